package dev.locus.api;

import java.util.Optional;
import java.util.OptionalDouble;

/** What one open facility of a plan is worth to it, and which site would best take its place. */
public final class Worth {
    private final OptionalDouble loss;
    private final Optional<Location> substitute;
    private final double substituteLoss;
    private final boolean everySiteTried;

    Worth(OptionalDouble loss, Optional<Location> substitute, double substituteLoss, boolean everySiteTried) {
        this.loss = loss;
        this.substitute = substitute;
        this.substituteLoss = substituteLoss;
        this.everySiteTried = everySiteTried;
    }

    /**
     * Returns how much worse the objective is without it, while all others stay; infinity if the plan then breaks a condition. It is empty
     * where that would take a solve, as under capacities, or minutes.
     */
    public OptionalDouble loss() {
        return loss;
    }

    /** Returns, for a new facility, the best other site that keeps every condition in its place, if one was looked for and found. */
    public Optional<Location> substitute() {
        return substitute;
    }

    /** Returns how much worse the objective is with the substitute. That is below 0 if the plan is not the best. */
    public double substituteLoss() {
        return substituteLoss;
    }

    /** Returns whether the substitute is the best of all sites, rather than of those nearest to the facility. */
    public boolean isEverySiteTried() {
        return everySiteTried;
    }
}
