package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import java.util.Optional;
import java.util.Set;

/** No demand may be further than a plain distance from its facility, or where it needs several, from the nearest. */
public final class DistanceLimit extends Constraint {
    static final Option<Distance> OPTION =
            Option.distance("max-distance", "D", "Nobody may be further than this from their facility.");

    private final double limit;

    private DistanceLimit(double limit) {
        this.limit = PlacementProblem.requireRadius(limit);
    }

    /** Returns the constraint. */
    public static DistanceLimit of(double limit) {
        return new DistanceLimit(limit);
    }

    /** Returns the limit as given. */
    public double limit() {
        return limit;
    }

    /** Returns the largest distance that counts as within the limit: 1e-9 more. */
    public double reach() {
        return PlacementProblem.reachOf(limit);
    }

    @Override
    public Feature feature() {
        return Feature.DISTANCE_LIMIT;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "cover", "max-cover", "backup");
    }

    @Override
    void requireFit(PlacementProblem problem) {
        boolean cutOff = problem.find(Cutoff.class).isPresent();
        if ((cutOff || problem.kind().equals("max-cover"))
                && problem.find(Capacities.class).isPresent()) {
            throw new IllegalArgumentException("`max-distance` serves all demand, and under capacities "
                    + (cutOff ? "`cutoff`" : "`p`") + " leaves some out; give only one");
        }
    }

    @Override
    boolean bendsDistance() {
        return true;
    }

    @Override
    Optional<String> violation(PlacementProblem problem, Placement placement, double rounding) {
        return PlacementProblem.beyond(problem.worst(placement, false), reach(), rounding);
    }

    static Optional<DistanceLimit> posed(Study study, Arguments arguments) {
        return arguments.find(OPTION).map(given -> of(given.in(study)));
    }
}
