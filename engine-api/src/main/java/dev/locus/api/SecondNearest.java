package dev.locus.api;

import dev.locus.api.cost.TripCost;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Each node's nearest and second-nearest facility, for an objective that adds up what each demand pays at its nearest, or takes the largest of that.
 * One pass then prices a site in the place of every facility at once.
 */
final class SecondNearest {
    private static final Set<Feature> NOT_BY_THE_NEAREST =
            Set.of(Feature.CAPACITIES, Feature.MULTIPLE_COVER, Feature.SHARE, Feature.BUSY, Feature.RIVALS);

    private final Space space;
    private final boolean largest;
    private final int facilities;

    /** What a unit of weight pays at a distance. It never falls, and is infinite where the trip is not allowed. */
    private final DoubleUnaryOperator cost;

    private final int[] nearest;

    /** What a unit of each node's weight pays at its nearest facility, and at the next. */
    private final double[] first;

    private final double[] second;

    private SecondNearest(PlacementProblem problem, List<Location> open, DoubleUnaryOperator cost) {
        this.cost = cost;
        space = problem.space();
        largest = problem instanceof CenterProblem;
        facilities = open.size();
        nearest = new int[space.size()];
        first = new double[space.size()];
        second = new double[space.size()];
        space.visitNearest(
                open,
                block -> IntStream.range(0, block.count()).forEach(i -> {
                    nearest[block.node(i)] = block.facility()[i];
                    first[block.node(i)] = cost.applyAsDouble(block.distance()[i]);
                }));
        Arrays.fill(second, Double.POSITIVE_INFINITY);
        // The second-nearest's number differs from the nearest's in some bit, so it is the nearest of those that differ
        // there.
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(facilities - 1);
        IntStream.range(0, 2 * bits).parallel().forEach(half -> {
            IntPredicate inHalf = facility -> ((facility >> (half / 2)) & 1) == half % 2;
            space.visitNearest(
                    IntStream.range(0, facilities)
                            .filter(inHalf)
                            .mapToObj(open::get)
                            .toList(),
                    block -> lower(block, inHalf));
        });
        Arrays.setAll(second, node -> cost.applyAsDouble(second[node]));
    }

    private synchronized void lower(Nearest block, IntPredicate inHalf) {
        for (int i = 0; i < block.count(); i++) {
            int node = block.node(i);
            if (!inHalf.test(nearest[node]) && block.distance()[i] < second[node]) {
                second[node] = block.distance()[i];
            }
        }
    }

    /** Returns them for some open facilities, if the problem's objective is of that form. A gain counts as a negative cost. */
    static Optional<SecondNearest> of(PlacementProblem problem, List<Location> open) {
        if (open.isEmpty()
                || problem.demand() == Demand.EDGES
                || !Collections.disjoint(problem.features(), NOT_BY_THE_NEAREST)) {
            return Optional.empty();
        }
        double blur =
                open.stream().mapToDouble(problem.space()::roundingAt).max().orElse(0);
        double limit = problem.find(DistanceLimit.class)
                .map(own -> PlacementProblem.reachOf(own.limit()) + blur)
                .orElse(Double.POSITIVE_INFINITY);
        TripCost trip = problem.tripCost();
        DoubleUnaryOperator cost;
        if (problem instanceof MedianProblem median) {
            double rate = median.rate();
            cost = distance -> rate * trip.of(distance);
        } else if (problem instanceof CenterProblem) {
            cost = trip::of;
        } else if (problem instanceof MaxCoverProblem cover) {
            cost = distance -> -cover.gain(Math.max(0, distance - blur));
        } else if (problem instanceof CoverProblem cover) {
            cost = distance -> distance - blur <= cover.reach() ? 0 : Double.POSITIVE_INFINITY;
        } else {
            return Optional.empty();
        }
        return Optional.of(new SecondNearest(
                problem, open, distance -> distance > limit ? Double.POSITIVE_INFINITY : cost.applyAsDouble(distance)));
    }

    /** Returns what {@link #replacedBy} is measured against: the largest cost, or 0 where costs add up and only their changes count. */
    double objective() {
        return IntStream.range(0, largest ? first.length : 0)
                .filter(node -> space.weights().get(node) > 0)
                .mapToDouble(node -> space.weights().get(node) * first[node])
                .max()
                .orElse(0);
    }

    /** Returns, for each facility, the objective once it has made way for a site, or for none. */
    double[] replacedBy(Optional<Location> site) {
        double[] distance = new double[site.isPresent() ? first.length : 0];
        site.ifPresent(at -> space.distancesFrom(at.site().orElseThrow(), distance));
        double[] own = new double[facilities];
        double shared = 0;
        for (int node = 0; node < first.length; node++) {
            double weight = space.weights().get(node);
            if (weight > 0) {
                double offered = site.isPresent() ? cost.applyAsDouble(distance[node]) : Double.POSITIVE_INFINITY;
                double kept = offered < first[node] ? offered : first[node];
                double moved = offered < second[node] ? offered : second[node];
                shared = largest ? Math.max(shared, weight * kept) : shared + weight * (kept - first[node]);
                int facility = nearest[node];
                if (facility >= 0) {
                    own[facility] =
                            largest ? Math.max(own[facility], weight * moved) : own[facility] + weight * (moved - kept);
                }
            }
        }
        for (int facility = 0; facility < facilities; facility++) {
            own[facility] = largest ? Math.max(shared, own[facility]) : shared + own[facility];
        }
        return own;
    }
}
