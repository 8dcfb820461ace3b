package dev.locus.api;

import java.util.OptionalInt;

/** Place at most p facilities so that the largest weight × distance to the nearest facility is least. */
public final class CenterProblem extends PlacementProblem {
    private final int p;

    private CenterProblem(Conditions conditions, int p) {
        super(conditions);
        this.p = requireFacilities(p);
    }

    /** Returns the problem with facilities anywhere among l1 and linf points, and otherwise at nodes. */
    public static CenterProblem of(Space space, int p) {
        return new CenterProblem(Conditions.usual(space), p);
    }

    /** Returns the same problem with other candidate sites. */
    public CenterProblem withSites(Sites sites) {
        return new CenterProblem(conditions.withSites(sites), p);
    }

    /** Returns the same problem with these facilities already there. */
    public CenterProblem withExisting(Sites existing) {
        return new CenterProblem(conditions.withExisting(existing), p);
    }

    /** Returns the same problem with other demand. Edges need a network whose nodes all weigh 1. */
    public CenterProblem withDemand(Demand demand) {
        return new CenterProblem(conditions.withDemand(demand), p);
    }

    /** Returns the most new facilities. */
    public int p() {
        return p;
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.of(p);
    }

    @Override
    public String kind() {
        return "center";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        return unlessUnreached(
                worst(placement, true), rounding * space().weights().max());
    }
}
