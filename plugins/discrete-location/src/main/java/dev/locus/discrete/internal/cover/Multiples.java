package dev.locus.discrete.internal.cover;

import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.discrete.internal.mip.Mip;
import dev.locus.support.cover.SetSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Covers in which a client counts its facilities. The rows are the demand, and the columns the candidates.
 *
 * @param have how many existing facilities each row has within reach
 */
public record Multiples(SetSystem system, int[] have, double[] weight, int[] nodeOf, int[] siteOf) {
    /** After so many solutions that only rounding favoured, a sliver of a gap is left. */
    private static final int MOST_ILLUSIONS = 300;

    public static Multiples of(PlacementProblem problem, double reach, SolveContext<?> context) {
        Space space = problem.space();
        int[] nodes = IntStream.range(0, space.size())
                .filter(node -> space.weights().get(node) > 0)
                .toArray();
        int[] sites = IntStream.concat(Arrays.stream(problem.sites()), Arrays.stream(problem.existing()))
                .toArray();
        Ruler ruler = space.rulerTo(nodes, 0);
        int[][] rowsOf = new int[sites.length][];
        context.parallel(sites.length, site -> {
            context.checkpoint();
            double[] distances = ruler.from(sites[site]);
            rowsOf[site] = IntStream.range(0, nodes.length)
                    .filter(row -> distances[row] <= reach)
                    .toArray();
        });
        int[] have = new int[nodes.length];
        Arrays.stream(rowsOf, problem.siteCount(), sites.length)
                .flatMapToInt(Arrays::stream)
                .forEach(row -> have[row]++);
        return new Multiples(
                SetSystem.ofColumns(Arrays.copyOf(rowsOf, problem.siteCount()), nodes.length),
                have,
                Arrays.stream(nodes).mapToDouble(space.weights()::get).toArray(),
                nodes,
                problem.sites());
    }

    /** Hears of each better choice, with a bound; the bound is NaN once the choice is proven. */
    public interface Listener {
        void improved(int[] columns, double bound);
    }

    public Placement placement(Space space, int[] columns) {
        return Placement.atSites(
                space, Arrays.stream(columns).map(column -> siteOf[column]).toArray());
    }

    /** The rows that all columns together do not cover so many times. */
    public int[] impossible(int times) {
        return IntStream.range(0, have.length)
                .filter(row -> have[row] + system.columnsOf(row).length < times)
                .toArray();
    }

    private int[] counts(int[] columns) {
        int[] counts = have.clone();
        Arrays.stream(columns)
                .forEach(column -> Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row]++));
        return counts;
    }

    /** Adds columns one by one, each for the most that it brings rows towards their count, while any does. */
    public int[] greedy(int[] start, int times, int most, boolean byWeight, SolveContext<?> context) {
        int[] counts = counts(start);
        BitSet chosen = new BitSet();
        Arrays.stream(start).forEach(chosen::set);
        IntToDoubleFunction gain = column -> chosen.get(column)
                ? 0
                : Arrays.stream(system.rowsOf(column))
                        .filter(row -> counts[row] < times)
                        .mapToDouble(row -> byWeight ? weight[row] * Math.pow(0.2, times - 1.0 - counts[row]) : 1)
                        .sum();
        double[] gains = IntStream.range(0, system.columns()).mapToDouble(gain).toArray();
        for (int count = start.length; count < most; count++) {
            context.checkpoint();
            int column = Column.wrap(gains).max() > 0
                    ? IntStream.range(0, gains.length)
                            .reduce((one, other) -> gains[other] > gains[one] ? other : one)
                            .orElseThrow()
                    : -1;
            if (column < 0) {
                break;
            }
            chosen.set(column);
            Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row]++);
            Arrays.stream(system.rowsOf(column))
                    .flatMap(row -> Arrays.stream(system.columnsOf(row)))
                    .distinct()
                    .forEach(other -> gains[other] = gain.applyAsDouble(other));
        }
        return chosen.stream().toArray();
    }

    /** Finds the fewest columns that cover every row so many times. There must be some that do. */
    public void fewest(int times, Effort effort, Listener listener, SolveContext<?> context) {
        int[] greedy = greedy(new int[0], times, system.columns(), false, context);
        int[] counts = counts(greedy);
        int[] best = Arrays.stream(greedy)
                .filter(column -> {
                    boolean needed = Arrays.stream(system.rowsOf(column)).anyMatch(row -> counts[row] <= times);
                    Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row] -= needed ? 0 : 1);
                    return needed;
                })
                .toArray();
        double needs =
                Arrays.stream(have).mapToDouble(own -> Math.max(0, times - own)).sum();
        double least = Math.max(
                Arrays.stream(have).map(own -> times - own).max().orElse(0),
                Math.ceil(needs
                        / IntStream.range(0, system.columns())
                                .map(column -> system.rowsOf(column).length)
                                .reduce(1, Math::max)));
        listener.improved(best, best.length <= least ? Double.NaN : least);
        if (best.length > least && effort.mayUseMip()) {
            Mip mip = new Mip(system.columns(), 1);
            requireAll(mip, times);
            Mip.Outcome outcome = mip.minimise(best, context);
            int[] found = outcome.chosen(system.columns())
                    .filter(columns -> columns.length < best.length)
                    .orElse(best);
            listener.improved(
                    found, outcome.wholeBound() >= found.length ? Double.NaN : Math.max(least, outcome.wholeBound()));
        }
    }

    private void requireAll(Mip mip, int times) {
        IntStream.range(0, have.length)
                .filter(row -> have[row] < times)
                .forEach(row -> mip.require(system.columnsOf(row), times - have[row], Double.POSITIVE_INFINITY));
    }

    private double weightOf(int[] counts, int times) {
        return IntStream.range(0, counts.length)
                .filter(row -> counts[row] >= times)
                .mapToDouble(row -> weight[row])
                .sum();
    }

    /**
     * Finds, from a start, at most so many columns that cover the most weight so many times, and every row at least some times. The
     * MIP sees weights in steps, rounded so as to favour any change, and each set of rows that only that favoured is ruled out.
     */
    public void most(
            int[] start, int size, int times, int atLeast, Effort effort, Listener listener, SolveContext<?> context) {
        int[] best = start;
        int[] open = IntStream.range(0, have.length)
                .filter(row -> have[row] < times
                        && have[row] + system.columnsOf(row).length >= times
                        && times - have[row] <= size)
                .toArray();
        double bound = weightOf(have, times)
                + Arrays.stream(open).mapToDouble(row -> weight[row]).sum();
        Column weights =
                Column.wrap(Arrays.stream(open).mapToDouble(row -> weight[row]).toArray());
        double unit = weights.hasEqualPositives()
                ? weights.max()
                : weights.isWhole() && Mip.isSmallAndWhole(weights.max())
                        ? 1
                        : Math.scalb(1.0, Math.getExponent(weights.max()) - 17);
        List<int[]> ruledOut = new ArrayList<>();
        for (boolean going = true; ; ) {
            int[] counts = counts(best);
            double value = weightOf(counts, times);
            boolean proven = bound <= value * (1 + 2e-10);
            listener.improved(best, proven ? Double.NaN : bound * (1 + 1e-12));
            if (proven || !going || ruledOut.size() == MOST_ILLUSIONS || !effort.mayUseMip()) {
                return;
            }
            double[] steps = Arrays.stream(open)
                    .mapToDouble(row ->
                            counts[row] >= times ? Math.floor(weight[row] / unit) : Math.ceil(weight[row] / unit))
                    .toArray();
            Mip.Outcome outcome =
                    model(size, times, atLeast, open, steps, ruledOut).minimise(best, context);
            double held = IntStream.range(0, open.length)
                    .filter(k -> counts[open[k]] >= times)
                    .mapToDouble(k -> steps[k])
                    .sum();
            bound = Math.min(bound, value + unit * Math.max(0, -outcome.wholeBound() - held));
            Optional<int[]> found = outcome.chosen(system.columns());
            going = found.isPresent();
            int[] reached = counts(found.orElse(best));
            ruledOut.add(IntStream.range(0, open.length)
                    .filter(k -> reached[open[k]] < times)
                    .map(k -> system.columns() + k)
                    .toArray());
            best = weightOf(reached, times) > value ? found.orElse(best) : best;
        }
    }

    private Mip model(int size, int times, int atLeast, int[] open, double[] steps, List<int[]> ruledOut) {
        Mip mip = new Mip(system.columns(), 0);
        mip.limitCount(size);
        requireAll(mip, atLeast);
        for (int k = 0; k < open.length; k++) {
            int[] columns = system.columnsOf(open[k]);
            int sure = Math.max(0, atLeast - have[open[k]]);
            double[] factors = Column.filled(columns.length + 1, 1).toArray();
            factors[columns.length] = have[open[k]] + sure - times;
            mip.require(
                    IntStream.concat(
                                    Arrays.stream(columns),
                                    IntStream.of(mip.add(new Mip.Variable(0, 1, true, -steps[k]))))
                            .toArray(),
                    factors,
                    sure,
                    Double.POSITIVE_INFINITY);
        }
        ruledOut.forEach(missed -> mip.require(missed, 1, Double.POSITIVE_INFINITY));
        return mip;
    }
}
