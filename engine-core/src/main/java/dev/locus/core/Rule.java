package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.core.internal.routing.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Sends the problems that meet all its conditions to one solver. */
public final class Rule {
    private final String solver;
    private final @Nullable String problem;
    private final List<Map.Entry<String, Object>> conditions;

    private Rule(String solver, @Nullable String problem, List<Map.Entry<String, Object>> conditions) {
        this.solver = solver;
        this.problem = problem;
        this.conditions = List.copyOf(conditions);
    }

    /** Returns a rule that sends a solver every problem that it applies to. */
    public static Rule use(String solver) {
        return new Rule(requireNonNull(solver), null, List.of());
    }

    /** Returns the same rule for one kind of problem only, such as {@code median}. */
    public Rule forProblem(String kind) {
        return new Rule(solver, requireNonNull(kind), conditions);
    }

    /**
     * Returns the same rule with one more condition on a detected property. The condition is the value that the property
     * must have or, for numbers, comparisons such as {@code "<= 100"} or {@code "> 10, < 1e6"}.
     */
    public Rule when(String property, Object condition) {
        List<Map.Entry<String, Object>> more = new ArrayList<>(conditions);
        more.add(Map.entry(property, condition));
        return new Rule(solver, problem, more);
    }

    Policy.Route route() {
        return new Policy.Route(solver, Optional.ofNullable(problem), conditions, toString());
    }

    @Override
    public String toString() {
        StringJoiner parts = new StringJoiner(", ");
        Optional.ofNullable(problem).ifPresent(kind -> parts.add("problem " + kind));
        conditions.forEach(condition -> parts.add(condition.getKey() + " " + condition.getValue()));
        return parts.add("use " + solver).toString();
    }
}
