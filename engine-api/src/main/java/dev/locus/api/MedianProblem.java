package dev.locus.api;

import java.util.OptionalInt;

/** Place at most p facilities so that the sum of weight × distance to the nearest facility is least. */
public final class MedianProblem extends PlacementProblem {
    private final int p;

    private MedianProblem(Conditions conditions, int p) {
        super(conditions);
        this.p = requireFacilities(p);
    }

    /** Returns the problem with facilities anywhere among l1 and linf points, and otherwise at nodes. */
    public static MedianProblem of(Space space, int p) {
        return new MedianProblem(Conditions.usual(space), p);
    }

    /** Returns the same problem with other candidate sites. */
    public MedianProblem withSites(Sites sites) {
        return new MedianProblem(conditions.withSites(sites), p);
    }

    /** Returns the same problem with these facilities already there. */
    public MedianProblem withExisting(Sites existing) {
        return new MedianProblem(conditions.withExisting(existing), p);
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
        return "median";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        Sum cost = new Sum();
        space().visitNearest(
                        withExisting(placement),
                        block -> cost.addAll(
                                block.count(), i -> block.weight(i) > 0 ? block.weight(i) * block.distance()[i] : 0));
        return unlessUnreached(cost.value(), rounding * space().weights().sum());
    }
}
