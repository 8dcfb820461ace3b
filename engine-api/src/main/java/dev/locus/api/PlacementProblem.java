package dev.locus.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** A problem that asks for new facilities, among candidate sites and beside existing facilities. */
public abstract class PlacementProblem implements SpatialProblem<Placement> {
    /** A distance within this of a radius, relatively, is within the radius: 0.1 + 0.2 is within 0.3. */
    private static final double RADIUS_TOLERANCE = 1e-9;

    final Conditions conditions;

    PlacementProblem(Conditions conditions) {
        this.conditions = conditions;
    }

    @Override
    public final Space space() {
        return conditions.space();
    }

    /** Returns the most new facilities that a solution may have, if there is a limit. */
    public abstract OptionalInt facilityLimit();

    /** Returns whether facilities may stand between the sites too: inside edges, or at any coordinates. */
    public final boolean allowsAnywhere() {
        return conditions.anywhere();
    }

    /** Returns whether a new facility may stand at a site. */
    public final boolean isSite(int site) {
        return conditions.sites().get(site);
    }

    /** Returns the number of sites at which a new facility may stand. */
    public final int siteCount() {
        return conditions.sites().cardinality();
    }

    /** Returns those sites, ascending. */
    public final int[] sites() {
        return conditions.sites().stream().toArray();
    }

    /** Returns the sites of the facilities that are already there, ascending. They serve demand and cost nothing. */
    public final int[] existing() {
        return conditions.existing().isEmpty()
                ? new int[0]
                : conditions.existing().stream().toArray();
    }

    /** Returns what needs service. */
    public final Demand demand() {
        return conditions.demand();
    }

    /**
     * Returns which facility serves which demand: the nearest, except that a maximal cover leaves demand beyond its radius
     * unserved, and a partition picks the facility whose radius leaves more room.
     *
     * @throws IllegalArgumentException if a facility is not in this problem's space
     */
    public final Assignment assign(Placement placement) {
        for (Location facility : placement.facilities()) {
            space().objectionTo(facility).ifPresent(objection -> {
                throw new IllegalArgumentException(objection);
            });
        }
        return serve(placement);
    }

    Assignment serve(Placement placement) {
        List<Location> facilities = withExisting(placement);
        return new Assignment(space(), facilities, visitor -> space().visitNearest(facilities, visitor));
    }

    @Override
    public final Evaluation evaluate(Placement placement) {
        int count = placement.facilities().size();
        if (count > facilityLimit().orElse(count)) {
            return Evaluation.violated(
                    count + " facilities are more than the " + facilityLimit().getAsInt() + " allowed");
        }
        double rounding = 0;
        for (Location facility : placement.facilities()) {
            Optional<String> objection = space().objectionTo(facility);
            if (objection.isPresent()) {
                return Evaluation.violated(objection.get());
            }
            if (!allowsAnywhere()
                    && (facility.site().isEmpty() || !isSite(facility.site().getAsInt()))) {
                return Evaluation.violated(facility + " is not a candidate site");
            }
            rounding = Math.max(rounding, space().roundingAt(facility));
        }
        return measure(placement, rounding);
    }

    @Override
    public final Optional<Placement> guess() {
        return Optional.of(Placement.atSites(space(), Guess.sites(this)));
    }

    /** Evaluates facilities that stand in allowed places, each up to {@code rounding} from where it was meant to be. */
    abstract Evaluation measure(Placement placement, double rounding);

    final List<Location> withExisting(Placement placement) {
        List<Location> all = new ArrayList<>(placement.facilities());
        for (int site : existing()) {
            all.add(space().site(site));
        }
        return all;
    }

    /** Returns the largest distance from any demand to its facility, with or without its weight. */
    final double worst(Placement placement, boolean weighted) {
        List<Location> facilities = withExisting(placement);
        if (demand() == Demand.EDGES) {
            return EdgeDemand.worstDistance((Network) space(), facilities);
        }
        double[] worst = {0};
        space().visitNearest(facilities, block -> worst[0] = worstOf(block, weighted, worst[0]));
        return worst[0];
    }

    private static double worstOf(Nearest block, boolean weighted, double soFar) {
        double worst = soFar;
        double[] distance = block.distance();
        for (int i = 0; i < block.count(); i++) {
            double weight = block.weight(i);
            double cost = weighted ? weight * distance[i] : distance[i];
            if (cost > worst && weight > 0) {
                worst = cost;
            }
        }
        return worst;
    }

    static Evaluation unlessUnreached(double objective, double slack) {
        return Double.isFinite(objective)
                ? Evaluation.of(objective, slack)
                : Evaluation.violated("some demand has no facility in reach");
    }

    static int requireFacilities(int p) {
        if (p < 1) {
            throw new IllegalArgumentException("p is " + p + "; it must be 1 or more");
        }
        return p;
    }

    /** It stays well below infinity, which is the distance of what cannot be reached. */
    static double reachOf(double radius) {
        return Math.min(radius * (1 + RADIUS_TOLERANCE), Double.MAX_VALUE / 4);
    }

    static double requireRadius(double radius) {
        Space.requireAmount("radius", radius);
        return radius + 0.0;
    }
}
