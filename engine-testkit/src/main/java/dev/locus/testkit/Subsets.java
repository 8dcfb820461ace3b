package dev.locus.testkit;

import dev.locus.api.BackupProblem;
import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.DispersionProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PlacementProblem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The problems with constraints, solved from their definitions on every subset of the sites. */
final class Subsets {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final int MOST_SITES = 10;
    private static final int MOST_PARTS = 7;

    private final PlacementProblem problem;
    private final double[][] distance;
    private final int[] demand;

    private Subsets(PlacementProblem problem) {
        this.problem = problem;
        distance = Distances.between(problem.space());
        demand = IntStream.range(0, problem.space().size())
                .filter(node -> problem.space().weights().get(node) > 0)
                .toArray();
    }

    /** Returns the optimum, infinity if there is no solution, and NaN for a problem that is too large. */
    static double optimum(PlacementProblem problem) {
        Subsets all = new Subsets(problem);
        int[] sites = problem.sites();
        if (sites.length > MOST_SITES
                || problem.allowsAnywhere()
                || (problem.find(Capacities.class).isPresent()
                        && (all.parts().length > MOST_PARTS || sites.length > 6))) {
            return Double.NaN;
        }
        double best = NONE;
        for (int size = 0;
                size <= Math.min(sites.length, problem.facilityLimit().orElse(sites.length))
                        && !(problem instanceof BackupProblem && best < NONE);
                size++) {
            for (int subset = 0; subset < 1 << sites.length; subset++) {
                int chosen = subset;
                if (Integer.bitCount(subset) == size) {
                    best = Math.min(
                            best,
                            all.cost(IntStream.range(0, sites.length)
                                    .filter(k -> (chosen >> k & 1) == 1)
                                    .map(k -> sites[k])
                                    .toArray()));
                }
            }
        }
        return Math.abs(best);
    }

    /** The objective, negated if it is maximised. */
    private double cost(int[] opened) {
        int[] open = IntStream.concat(Arrays.stream(opened), Arrays.stream(problem.existing()))
                .toArray();
        if (problem.rows().stream().anyMatch(row -> row.violation(opened).isPresent())) {
            return NONE;
        }
        if (problem instanceof DispersionProblem dispersion) {
            return opened.length != dispersion.p()
                    ? NONE
                    : -Arrays.stream(open)
                            .boxed()
                            .flatMapToDouble(one -> Arrays.stream(open)
                                    .filter(other -> other != one)
                                    .mapToDouble(other ->
                                            distance[one][problem.space().nodeOf(other)]))
                            .reduce(DispersionProblem.UNCONNECTED, Math::min);
        }
        double trips = problem.find(Capacities.class)
                .map(limits -> allocate(
                        parts(),
                        0,
                        open,
                        Arrays.stream(open).mapToDouble(limits::capacity).toArray()))
                .orElseGet(() -> Arrays.stream(demand)
                        .mapToDouble(node -> unlimited(node, open))
                        .reduce(0, this::join));
        return trips
                + (problem instanceof CoverProblem
                        ? opened.length
                        : problem.find(OpeningCosts.class)
                                .map(costs -> Arrays.stream(opened)
                                        .mapToDouble(costs.bySite()::get)
                                        .sum())
                                .orElse(0.0));
    }

    private double join(double one, double other) {
        return problem instanceof CenterProblem ? Math.max(one, other) : one + other;
    }

    private double unlimited(int node, int[] open) {
        double[] nearest = DoubleStream.concat(
                        Arrays.stream(open).mapToDouble(site -> distance[site][node]),
                        DoubleStream.of(NONE, NONE, NONE))
                .sorted()
                .toArray();
        if (nearest[0] > limit()) {
            return NONE;
        }
        if (problem instanceof BackupProblem backup) {
            return nearest[0] > backup.reach()
                    ? NONE
                    : nearest[1] <= backup.reach() ? -problem.space().weights().get(node) : 0;
        }
        return trip(
                node,
                nearest[
                        Math.min(
                                        nearest.length,
                                        problem.find(MultipleCover.class)
                                                .map(MultipleCover::times)
                                                .orElse(1))
                                - 1]);
    }

    private double limit() {
        return problem.find(DistanceLimit.class).map(DistanceLimit::reach).orElse(NONE);
    }

    private double trip(int node, double length) {
        double weight = problem.space().weights().get(node);
        if (problem instanceof MaxCoverProblem cover) {
            return length <= cover.reach() ? -weight : 0;
        }
        if (problem instanceof CoverProblem cover) {
            return length <= cover.reach() ? 0 : NONE;
        }
        return length > limit() ? NONE : weight * problem.tripCost().of(length);
    }

    /** The demand, with each split one once for each unit of its load: with whole loads and capacities, some optimum splits no unit. */
    private int[] parts() {
        return Arrays.stream(demand)
                .flatMap(node -> IntStream.generate(() -> node).limit(units(node)))
                .toArray();
    }

    private long units(int node) {
        Capacities limits = problem.find(Capacities.class).orElseThrow();
        double load = limits.loads(problem.space()).get(node);
        return !limits.isSplit() || load == 0 ? 1 : load == Math.rint(load) ? (long) Math.min(100, load) : 100;
    }

    private double allocate(int[] parts, int next, int[] open, double[] room) {
        if (next == parts.length) {
            return 0;
        }
        int node = parts[next];
        double load = problem.find(Capacities.class)
                        .orElseThrow()
                        .loads(problem.space())
                        .get(node)
                / (double) units(node);
        double best = problem.maximizes()
                ? allocate(parts, next + 1, open, room)
                : trip(node, NONE) == NONE
                        ? NONE
                        : join(
                                trip(node, NONE) / (problem instanceof CenterProblem ? 1 : (double) units(node)),
                                allocate(parts, next + 1, open, room));
        for (int k = 0; k < open.length; k++) {
            double trip = (distance[open[k]][node] > Math.min(limit(), Double.MAX_VALUE)
                            ? NONE
                            : trip(node, distance[open[k]][node]))
                    / (problem instanceof CenterProblem ? 1 : (double) units(node));
            if (load <= room[k] && trip < (problem.maximizes() ? 0 : best)) {
                room[k] -= load;
                best = Math.min(best, join(trip, allocate(parts, next + 1, open, room)));
                room[k] += load;
            }
        }
        return best;
    }
}
