package dev.locus.core;

import dev.locus.api.Plan;
import java.util.Comparator;
import java.util.stream.Collectors;

/** No installed solver can take a problem. The message lists each solver's reason. */
public final class NoSolverException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Plan plan;

    /** Creates the error for a plan that has no choice. */
    public NoSolverException(Plan plan) {
        super(plan.candidates().stream()
                // A solver that applies and only lacks memory is what the user can do something about.
                .sorted(Comparator.comparing(row -> row.assessment().reason().isPresent()))
                .flatMap(row -> row.reason().stream().map(reason -> "\n  " + row.solver() + ": " + reason))
                .collect(Collectors.joining("", plan.reason(), "")));
        this.plan = plan;
    }

    /** Returns the plan, in which there is no choice. */
    public Plan plan() {
        return plan;
    }
}
