package dev.locus.api;

import dev.locus.api.internal.Numbers;
import java.util.OptionalInt;

/** Place the fewest facilities that bring all demand within a plain distance. */
public final class CoverProblem extends PlacementProblem {
    /** The same way, added up from its other end, may come out longer by this much, relatively. */
    private static final double SUMMATION_TOLERANCE = 2e-10;

    private final double radius;

    private CoverProblem(Conditions conditions, double radius) {
        super(conditions);
        this.radius = requireRadius(radius);
    }

    /** Returns the problem with facilities at nodes. */
    public static CoverProblem of(Space space, double radius) {
        return new CoverProblem(Conditions.of(space, Sites.nodes()), radius);
    }

    /** Returns the same problem with other candidate sites. */
    public CoverProblem withSites(Sites sites) {
        return new CoverProblem(conditions.withSites(sites), radius);
    }

    /** Returns the same problem with these facilities already there. */
    public CoverProblem withExisting(Sites existing) {
        return new CoverProblem(conditions.withExisting(existing), radius);
    }

    /** Returns the same problem with other demand. Edges need a network whose nodes all weigh 1. */
    public CoverProblem withDemand(Demand demand) {
        return new CoverProblem(conditions.withDemand(demand), radius);
    }

    /** Returns the radius as given. */
    public double radius() {
        return radius;
    }

    /** Returns the largest distance that counts as within the radius: 1e-9 more, so that 0.1 + 0.2 is within 0.3. */
    public double reach() {
        return reachOf(radius);
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.empty();
    }

    @Override
    public String kind() {
        return "cover";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        double worst = worst(placement, false);
        return worst <= reach() * (1 + SUMMATION_TOLERANCE) + rounding
                ? Evaluation.of(placement.facilities().size())
                : Evaluation.violated("some demand is " + Numbers.text(worst) + " from the nearest facility");
    }
}
