package dev.locus.testkit;

import dev.locus.api.BackupProblem;
import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.DispersionProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Space;
import dev.locus.api.rule.Closures;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The problems with constraints, solved from their definitions on every subset of the sites and of the facilities that may close. */
final class Subsets {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final int MOST_SITES = 10;
    private static final int MOST_PARTS = 7;
    private static final double MOST_ALLOCATIONS = 300_000;

    private final PlacementProblem problem;
    private final double[][] distance;

    /** The demand, with each split one once for each unit of its load: with whole loads and capacities, some optimum splits no unit. */
    private final int[] parts;

    private Subsets(PlacementProblem problem) {
        this.problem = problem;
        distance = Distances.between(problem.space());
        parts = IntStream.range(0, problem.space().size())
                .filter(node -> problem.space().weights().get(node) > 0)
                .flatMap(node -> IntStream.generate(() -> node).limit(units(node)))
                .toArray();
    }

    /** Returns the optimum, infinity if there is no solution, and NaN for a problem that is too large. */
    static double optimum(PlacementProblem problem) {
        Subsets all = new Subsets(problem);
        Optional<Capacities> capacities = problem.find(Capacities.class);
        int[] sites = problem.sites();
        if (sites.length > MOST_SITES
                || problem.allowsAnywhere()
                || (capacities.isPresent()
                        && (all.parts.length > MOST_PARTS
                                || sites.length > 6
                                || Math.pow(sites.length + problem.existing().length + 1.0, all.parts.length)
                                        > MOST_ALLOCATIONS))) {
            return Double.NaN;
        }
        double best = NONE;
        for (int[] closed : all.closings()) {
            int[] staying = Arrays.stream(problem.existing())
                    .filter(site -> Arrays.binarySearch(closed, site) < 0)
                    .toArray();
            int most = problem.facilityLimit().orElse(sites.length)
                    + (problem.closures().filter(Closures::isMoving).isPresent() ? closed.length : 0);
            for (int size = 0;
                    size <= Math.min(sites.length, most) && !(problem instanceof BackupProblem && best < NONE);
                    size++) {
                for (int[] opened : subsets(sites, size)) {
                    best = Math.min(
                            best,
                            all.cost(
                                    opened,
                                    IntStream.concat(Arrays.stream(opened), Arrays.stream(staying))
                                            .toArray()));
                }
            }
        }
        return Math.abs(best);
    }

    private static List<int[]> subsets(int[] all, int size) {
        return IntStream.range(0, 1 << all.length)
                .filter(subset -> Integer.bitCount(subset) == size)
                .mapToObj(subset -> IntStream.range(0, all.length)
                        .filter(k -> (subset >> k & 1) == 1)
                        .map(k -> all[k])
                        .toArray())
                .toList();
    }

    private List<int[]> closings() {
        Closures rule = problem.closures().orElse(Closures.closing(0));
        int[] closable = Arrays.stream(problem.existing())
                .filter(site -> !rule.keeps(site) && rule.count() > 0)
                .toArray();
        return IntStream.rangeClosed(rule.isMoving() ? 0 : rule.count(), rule.count())
                .boxed()
                .flatMap(count -> subsets(closable, count).stream())
                .toList();
    }

    /** The objective, negated if it is maximised. The open facilities are the opened ones and then those that stay. */
    private double cost(int[] opened, int[] open) {
        if (problem.rows().stream().anyMatch(row -> row.violation(opened).isPresent())
                || (problem.spacing().isPresent()
                        && leastBetween(opened, open) < problem.spacing().getAsDouble())) {
            return NONE;
        }
        if (problem instanceof DispersionProblem dispersion) {
            return opened.length != dispersion.p()
                    ? NONE
                    : -Math.min(DispersionProblem.UNCONNECTED, leastBetween(open, open));
        }
        if (problem instanceof CompetitionProblem market) {
            return competing(market, opened, open);
        }
        double trips = problem.find(Capacities.class).isPresent()
                ? allocate(0, opened.length, open, new double[open.length], new double[parts.length])
                : total(Arrays.stream(parts)
                        .mapToDouble(node -> unlimited(node, open))
                        .toArray());
        Optional<Column> costs = problem instanceof CoverProblem
                ? problem.siteCosts()
                : problem.find(OpeningCosts.class).map(OpeningCosts::bySite);
        return trips
                + costs.map(bySite ->
                                Arrays.stream(opened).mapToDouble(bySite::get).sum())
                        .orElse(problem instanceof CoverProblem ? opened.length : 0.0);
    }

    private double competing(CompetitionProblem market, int[] opened, int[] open) {
        int[] rivals = market.rivals();
        double won = 0;
        double lost = 0;
        for (int node : parts) {
            IntToDoubleFunction pull =
                    site -> distance[site][node] < NONE ? market.decay().at(distance[site][node]) : 0;
            double ours = Arrays.stream(open)
                    .mapToDouble(site -> market.attraction().get(site) * pull.applyAsDouble(site))
                    .sum();
            double theirs = IntStream.range(0, rivals.length)
                    .mapToDouble(k -> market.rivalAttractions().get(k) * pull.applyAsDouble(rivals[k]))
                    .sum();
            won += problem.space().weights().get(node) * (ours == 0 ? 0 : ours / (ours + theirs));
            lost += problem.space().weights().get(node) * (ours == 0 ? 1 : theirs / (ours + theirs));
        }
        return market.maximizes()
                ? -won
                : lost > spareWeight()
                        ? NONE
                        : market.siteCosts()
                                .map(bySite -> Arrays.stream(opened)
                                        .mapToDouble(bySite::get)
                                        .sum())
                                .orElse((double) opened.length);
    }

    private double spareWeight() {
        double share = problem.share().orElseThrow();
        return share == 1 ? 0 : problem.space().weights().sum() * (1 - share * (1 - 5e-10));
    }

    private double leastBetween(int[] some, int[] others) {
        Space space = problem.space();
        return Arrays.stream(some)
                .boxed()
                .flatMapToDouble(one -> Arrays.stream(others)
                        .filter(other -> other != one)
                        .mapToDouble(other ->
                                Math.min(distance[one][space.nodeOf(other)], distance[other][space.nodeOf(one)])))
                .min()
                .orElse(NONE);
    }

    /** Joins what each part's trip costs for a unit of weight. */
    private double total(double[] costs) {
        if (problem.share().isPresent()) {
            double spare = spareWeight();
            return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(costs))
                    .filter(within -> IntStream.range(0, parts.length)
                                    .filter(k -> costs[k] > within)
                                    .mapToDouble(this::weight)
                                    .sum()
                            <= spare)
                    .min()
                    .orElse(NONE);
        }
        return problem instanceof CenterProblem
                ? IntStream.range(0, parts.length)
                        .mapToDouble(k -> problem.space().weights().get(parts[k]) * costs[k])
                        .max()
                        .orElse(0)
                : IntStream.range(0, parts.length)
                        .mapToDouble(k -> weight(k) * costs[k])
                        .reduce(0, Double::sum);
    }

    private double weight(int part) {
        return problem.space().weights().get(parts[part]) / (double) units(parts[part]);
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
        if (problem instanceof MaxCoverProblem cover && cover.busy().isPresent()) {
            return Math.pow(cover.busy().getAsDouble(), (double) Arrays.stream(nearest)
                            .filter(length -> length <= cover.reach())
                            .count())
                    - 1;
        }
        if (problem instanceof BackupProblem backup) {
            return nearest[0] > backup.reach() ? NONE : nearest[1] <= backup.reach() ? -1 : 0;
        }
        return trip(nearest[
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

    private double trip(double length) {
        if (problem instanceof MaxCoverProblem cover) {
            return -cover.gain(length);
        }
        if (problem instanceof CoverProblem cover) {
            return length <= cover.reach() ? 0 : NONE;
        }
        return (problem instanceof MedianProblem median ? median.rate() : 1)
                * problem.tripCost().of(length);
    }

    private long units(int node) {
        double load = problem.find(Capacities.class)
                .filter(Capacities::isSplit)
                .map(limits -> limits.loads(problem.space()).get(node))
                .orElse(0.0);
        return load == 0 ? 1 : load == Math.rint(load) ? (long) Math.min(100, load) : 100;
    }

    /** Tries every facility, and none, for each part from the next on. */
    private double allocate(int next, int opened, int[] open, double[] taken, double[] costs) {
        Capacities capacities = problem.find(Capacities.class).orElseThrow();
        if (next == parts.length) {
            return IntStream.range(0, opened).anyMatch(k -> taken[k] < capacities.leastLoad(open[k]))
                    ? NONE
                    : total(costs);
        }
        double load = capacities.loads(problem.space()).get(parts[next]) / (double) units(parts[next]);
        costs[next] = limit() < NONE ? NONE : trip(NONE);
        double best = costs[next] < NONE || problem.share().isPresent()
                ? allocate(next + 1, opened, open, taken, costs)
                : NONE;
        for (int k = 0; k < open.length; k++) {
            double length = distance[open[k]][parts[next]];
            if (problem instanceof MedianProblem median
                    && length > median.cutoff().orElse(NONE)) {
                continue;
            }
            costs[next] = trip(length);
            boolean serves =
                    length <= Math.min(limit(), Double.MAX_VALUE) && costs[next] < (problem.maximizes() ? 0 : NONE);

            if (serves && taken[k] + load <= capacities.capacity(open[k])) {
                taken[k] += load;
                best = Math.min(best, allocate(next + 1, opened, open, taken, costs));
                taken[k] -= load;
            }
        }
        return best;
    }
}
