package dev.locus.api;

import java.util.List;
import java.util.OptionalInt;

/** Place at most p facilities so that the most weight lies within a plain distance of one. */
public final class MaxCoverProblem extends PlacementProblem {
    private final int p;
    private final double radius;

    private MaxCoverProblem(Conditions conditions, int p, double radius) {
        super(conditions);
        this.p = requireFacilities(p);
        this.radius = requireRadius(radius);
    }

    /** Returns the problem with facilities at nodes. */
    public static MaxCoverProblem of(Space space, int p, double radius) {
        return new MaxCoverProblem(Conditions.of(space, Sites.nodes()), p, radius);
    }

    /** Returns the same problem with other candidate sites. */
    public MaxCoverProblem withSites(Sites sites) {
        return new MaxCoverProblem(conditions.withSites(sites), p, radius);
    }

    /** Returns the same problem with these facilities already there. What they cover counts in the objective. */
    public MaxCoverProblem withExisting(Sites existing) {
        return new MaxCoverProblem(conditions.withExisting(existing), p, radius);
    }

    /** Returns the most new facilities. */
    public int p() {
        return p;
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
        return OptionalInt.of(p);
    }

    @Override
    public String kind() {
        return "max-cover";
    }

    @Override
    public boolean maximizes() {
        return true;
    }

    @Override
    Assignment serve(Placement placement) {
        List<Location> facilities = withExisting(placement);
        return new Assignment(
                space(),
                facilities,
                visitor -> space().visitNearest(facilities, block -> {
                    for (int i = 0; i < block.count(); i++) {
                        if (block.distance()[i] > reach()) {
                            block.facility()[i] = -1;
                        }
                    }
                    visitor.visit(block);
                }));
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        Sum covered = new Sum();
        space().visitNearest(
                        withExisting(placement),
                        block -> covered.addAll(
                                block.count(), i -> block.distance()[i] <= reach() + rounding ? block.weight(i) : 0));
        return Evaluation.of(covered.value());
    }
}
