package dev.locus.api;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a problem makes of a solution: its objective, or the condition that it breaks. */
public final class Evaluation {
    private static final double RELATIVE_TOLERANCE = 1e-9;

    private final OptionalDouble objective;
    private final double slack;
    private final @Nullable String violation;

    private Evaluation(OptionalDouble objective, double slack, @Nullable String violation) {
        this.objective = objective;
        this.slack = slack;
        this.violation = violation;
    }

    /** Returns the evaluation of a valid solution. One whose objective is not finite counts as a violation. */
    public static Evaluation of(double objective) {
        return of(objective, 0);
    }

    /** Returns the same, where the exact objective may differ by a slack because the solution had to be rounded. */
    public static Evaluation of(double objective, double slack) {
        Space.requireAmount("the slack", slack);
        return Double.isFinite(objective)
                ? new Evaluation(OptionalDouble.of(objective), slack, null)
                : violated("its objective is " + objective);
    }

    /** Returns the evaluation of a valid solution to a problem that has no objective. */
    public static Evaluation valid() {
        return new Evaluation(OptionalDouble.empty(), 0, null);
    }

    /** Returns the evaluation of a solution that breaks a condition. */
    public static Evaluation violated(String condition) {
        return new Evaluation(OptionalDouble.empty(), 0, requireNonNull(condition));
    }

    /** Returns the objective, if the solution is valid and the problem has one. */
    public OptionalDouble objective() {
        return objective;
    }

    /** Returns the condition that the solution breaks, if any. */
    public Optional<String> violation() {
        return Optional.ofNullable(violation);
    }

    /** Returns whether a claimed objective is this one, to within 1e-9 relatively plus the slack. */
    public boolean agreesWith(double claimed) {
        return objective.isPresent()
                && Math.abs(claimed - objective.getAsDouble())
                        <= RELATIVE_TOLERANCE * Math.abs(objective.getAsDouble()) + slack;
    }
}
