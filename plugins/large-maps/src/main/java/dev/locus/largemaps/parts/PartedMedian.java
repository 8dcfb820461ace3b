package dev.locus.largemaps.parts;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.model.Incumbent;
import dev.locus.search.points.AggregatedPoints;
import dev.locus.search.points.Geometry;
import dev.locus.search.points.Spread;
import dev.locus.search.refine.Objective;
import dev.locus.search.refine.Refinement;
import dev.locus.search.rule.Rules;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A p-median on points that come in parts. A few passes sum them up in aggregates. {@link Refinement} solves that copy, with
 * bounds that allow for how far each aggregate's points may be from its centre, and a last pass measures the answer.
 *
 * <p>Where every point is a site, the bound is the one for facilities anywhere, and each facility then moves to the nearest
 * point. Among many points that costs next to nothing.
 *
 * @param sites the coordinates of the candidate sites; without them, all points are sites
 * @param anywhere whether facilities may stand between the points
 * @param existing the coordinates of the existing facilities, of which there are some if p is 0
 * @param aggregates about how many aggregates the coarse problem has
 */
public record PartedMedian(
        Metric metric,
        int p,
        Optional<List<double[]>> sites,
        boolean anywhere,
        List<double[]> existing,
        int aggregates) {
    private static final int CELLS_PER_FACILITY = 2000;

    /** The search stops at this share of the gap that is asked for, because it sees a little less than the true cost. */
    private static final double MARGIN = 0.9;

    /**
     * An answer.
     *
     * @param opened the new facilities' coordinates
     * @param service what those and, after them, the existing facilities do
     * @param stopped whether a limit ended the search
     */
    public record Solution(List<double[]> opened, Service.Tally service, double bound, boolean stopped) {
        /** No engine checks this answer, so a bound that it beats is caught here. */
        public Solution {
            if (bound > service.cost() * (1 + 1e-9)) {
                throw new IllegalStateException("the answer, " + service.cost() + ", beats its bound " + bound);
            }
        }

        /** Returns whether the bound meets the cost. */
        public boolean isOptimal() {
            return service.cost() - bound <= Incumbent.CLOSE_ENOUGH * service.cost();
        }
    }

    /** Solves it. The time limit, which starts now, ends the search but leaves it a tenth; the passes always run to their end. */
    public Solution solve(Parts parts, int threads, OptionalDouble gap, Optional<Duration> timeLimit) {
        if (p == 0) {
            Service.Tally today = measure(parts, List.of());
            return new Solution(List.of(), today, today.cost(), false);
        }
        LocalContext budget = new LocalContext(
                threads, gap.stream().map(asked -> MARGIN * asked).findAny(), timeLimit);
        Geometry geometry = new Geometry(pointsAt(List.of(new double[][] {{0, 0}})));
        Coarsening copy = Coarsening.of(parts, geometry, aggregates);
        if (copy.aggregates().stream().allMatch(aggregate -> aggregate.weight() == 0)) {
            return new Solution(List.of(), new Service(new double[existing.size()][]).empty(), 0, false);
        }
        boolean free = anywhere || (sites.isEmpty() && !copy.isExact());
        AggregatedPoints space = space(parts, copy, geometry, free, budget);
        Objective objective =
                new SpreadMedian(space, byNode(copy, aggregate -> geometry.length(2 * aggregate.extent())));
        Incumbent<List<Site>> incumbent = new Incumbent<>(Incumbent.Scale.ofCosts(false), best -> {});
        List<Site> spread = space.spread(p);
        incumbent.offer(spread, objective.of(spread, space.distancesTo(spread)));
        boolean stopped = false;
        budget.arm();
        try {
            new Refinement(objective, p, CELLS_PER_FACILITY, TripLimit.NONE, incumbent, budget)
                    .run(Optional.empty(), () -> false);
        } catch (SolveStoppedException limit) {
            stopped = true;
        }
        List<double[]> found = incumbent.plan().orElseThrow().stream()
                .map(site -> space.location(site).coordinates())
                .toList();
        List<double[]> opened = free && !anywhere ? nearestPoints(parts, found) : found;
        return new Solution(opened, measure(parts, opened), incumbent.bound(), stopped);
    }

    /** The nodes are the aggregates, and after them the candidate sites. */
    private AggregatedPoints space(Parts parts, Coarsening copy, Geometry geometry, boolean free, LocalContext budget) {
        List<double[]> candidates = sites.orElse(List.of());
        PointSet nodes =
                pointsAt(Stream.concat(copy.aggregates().stream().map(DemandAggregate::sample), candidates.stream())
                        .toList());
        double[] centres = Stream.concat(
                        copy.aggregates().stream().map(DemandAggregate::centre),
                        candidates.stream().map(geometry::vector))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        BitSet open = new BitSet();
        open.set(sites.isPresent() ? copy.aggregates().size() : 0, nodes.size());
        Optional<Sums> today = existing.isEmpty()
                ? Optional.empty()
                : Optional.of(parts.sum(new Today(copy.grids(), new Service(existing.toArray(double[][]::new)))));
        double[] served = byNode(
                copy,
                aggregate -> today.filter(sums -> aggregate.weight() > 0)
                        .map(sums -> sums.get(aggregate.slot()) / aggregate.weight())
                        .orElse(Double.POSITIVE_INFINITY));
        Arrays.fill(served, copy.aggregates().size(), served.length, Double.POSITIVE_INFINITY);
        int[] numbers = IntStream.range(0, nodes.size()).toArray();
        Places places = new Places(
                numbers,
                numbers,
                byNode(copy, DemandAggregate::weight),
                served,
                new BitSet(),
                open,
                Optional.empty(),
                Rules.none(nodes.size()),
                false);
        return AggregatedPoints.ofAggregates(
                nodes, places, new Spread(centres, byNode(copy, DemandAggregate::extent)), free, budget);
    }

    /** Returns a figure of each aggregate, and 0 for each candidate site. */
    private double[] byNode(Coarsening copy, ToDoubleFunction<DemandAggregate> figure) {
        return Arrays.copyOf(
                copy.aggregates().stream().mapToDouble(figure).toArray(),
                copy.aggregates().size() + sites.map(List::size).orElse(0));
    }

    private PointSet pointsAt(List<double[]> places) {
        List<Column> axes = IntStream.range(0, 2)
                .mapToObj(k ->
                        Column.wrap(places.stream().mapToDouble(at -> at[k]).toArray()))
                .toList();
        return PointSet.of(metric, axes, Column.filled(places.size(), 1));
    }

    private static List<double[]> nearestPoints(Parts parts, List<double[]> places) {
        Service.Tally served = parts.sum(new Service(places.toArray(double[][]::new)));
        return IntStream.range(0, places.size())
                .mapToObj(served::nearest)
                .filter(point -> point.length > 0)
                .toList();
    }

    private Service.Tally measure(Parts parts, List<double[]> opened) {
        return parts.sum(
                new Service(Stream.concat(opened.stream(), existing.stream()).toArray(double[][]::new)));
    }
}
