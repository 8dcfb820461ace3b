package dev.locus.search.exact;

import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.Ruler;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.search.cover.SetSystem;
import dev.locus.search.mip.Effort;
import dev.locus.search.mip.Mip;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Covers in which a demand counts its facilities, by a greedy start and a MIP. The columns are the candidates. The rows are the demand and,
 * under a distance limit, the demand once more: with no weight, the limit for its reach, and one facility still to find.
 */
public final class MultipleCovers {
    /** After this many plans that only rounding favoured, a sliver of a gap is left. */
    private static final int MOST_ILLUSIONS = 300;

    private final Model model;
    private final Effort effort;
    private final SolveContext<Placement> context;
    private final int[] nodes;
    private final SetSystem system;

    /** How many facilities each row counts before any new one opens. */
    private final int[] have;

    private final double[] weight;

    public MultipleCovers(Model given, Effort effort, SolveContext<Placement> context) {
        model = LimitRows.addedTo(given, context);
        this.effort = effort;
        this.context = context;
        nodes = model.demand();
        int count = nodes.length;
        int rows = model.aim() != Model.Aim.MOST_WEIGHT && model.curve().longest() < model.reach() ? 2 * count : count;
        int[] sites = IntStream.concat(Arrays.stream(model.sites()), Arrays.stream(model.existing()))
                .toArray();
        Ruler ruler = model.space().rulerTo(nodes, 0);
        int[][] rowsOf = new int[sites.length][];
        context.parallel(sites.length, site -> {
            context.checkpoint();
            double[] distances = ruler.from(sites[site]);
            rowsOf[site] = IntStream.range(0, rows)
                    .filter(row -> distances[row % count]
                            <= (row < count ? model.reach() : model.curve().longest()))
                    .toArray();
        });
        have = IntStream.range(0, rows)
                .map(row -> row < count ? 0 : model.times() - 1)
                .toArray();
        Arrays.stream(rowsOf, model.sites().length, sites.length)
                .flatMapToInt(Arrays::stream)
                .forEach(row -> have[row]++);
        system = SetSystem.ofColumns(Arrays.copyOf(rowsOf, model.sites().length), rows);
        weight = Arrays.copyOf(
                Arrays.stream(nodes).mapToDouble(model.space().weights()::get).toArray(), rows);
    }

    public Answer<Placement> solve() {
        int times = model.times();
        int[] lacking = IntStream.range(0, have.length)
                .filter(row -> have[row] + system.columnsOf(row).length < times)
                .toArray();
        if (lacking.length > 0 && model.aim() != Model.Aim.MOST_WEIGHT && model.share() == 1) {
            boolean near = lacking[0] >= nodes.length;
            return Answer.infeasible((times == 1 || near ? "no site is" : "fewer than " + times + " sites are")
                    + " within the " + (near ? "distance limit" : "radius") + " of "
                    + model.space().ids().get(nodes[lacking[0] % nodes.length])
                    + (lacking.length > 1 ? " and of " + (lacking.length - 1) + " more" : ""));
        }
        if (model.aim() == Model.Aim.BACKUP) {
            return backup();
        }
        Incumbent<Placement> incumbent =
                model.incumbent(model.openingCosts().map(Column::isWhole).orElse(false), context);
        if (model.aim() == Model.Aim.MOST_WEIGHT) {
            most(
                    model,
                    greedy(times, model.most(), true),
                    model.most(),
                    times,
                    0,
                    incumbent,
                    placement -> model.offer(placement, incumbent));
        } else if (model.share() == 1
                && model.openingCosts()
                        .filter(costs -> costs.min() == 1 && costs.max() == 1)
                        .isPresent()) {
            fewest(times, incumbent, placement -> model.offer(placement, incumbent));
        } else {
            Bisection.solve(model, incumbent, budget -> isShort(model.within(budget), incumbent), context);
        }
        return model.conclude(incumbent);
    }

    /** Returns whether no plan within a budget covers enough. */
    private boolean isShort(Model asked, Incumbent<Placement> incumbent) {
        Incumbent<Placement> trial =
                new Incumbent<>(Incumbent.Scale.ofWeight(model.space().weights().sum(), false), best -> {});
        int needed = model.share() == 1 ? model.times() : 0;
        most(
                asked,
                greedy(model.times(), asked.most(), true),
                asked.most(),
                model.times(),
                needed,
                trial,
                placement -> model.offer(placement, incumbent));
        return trial.plan().isEmpty()
                ? trial.isProven()
                : needed == 0 && trial.bound() < model.space().weights().sum() - model.spareWeight();
    }

    /** A cover with more facilities would look better, so no bound is reported until the fewest are known. */
    private Answer<Placement> backup() {
        Incumbent<Placement> smallest = new Incumbent<>(Incumbent.Scale.ofCosts(true), best -> {});
        try {
            fewest(1, smallest, placement -> {});
        } catch (SolveStoppedException stopped) {
            if (smallest.plan().isEmpty()) {
                throw stopped;
            }
        }
        if (smallest.plan().isEmpty()) {
            return smallest.isProven() ? model.noPlan() : model.conclude(model.incumbent(false, context));
        }
        Placement cover = smallest.plan().get();
        if (!smallest.isProven()) {
            return Answer.feasible(
                            cover, model.problem().evaluate(cover).objective().orElseThrow())
                    .withDetail(
                            "warning",
                            "a cover with fewer facilities may exist; none has fewer than "
                                    + Numbers.text(smallest.bound()));
        }
        int[] start = Arrays.stream(model.sitesOf(cover))
                .map(site -> Arrays.binarySearch(model.sites(), site))
                .toArray();
        Incumbent<Placement> incumbent = model.incumbent(false, context);
        most(model, start, start.length, 2, 1, incumbent, placement -> model.offer(placement, incumbent));
        return model.conclude(incumbent);
    }

    private Placement placement(int[] columns) {
        return model.placement(
                Arrays.stream(columns).map(column -> model.sites()[column]).toArray());
    }

    private int[] counts(int[] columns) {
        int[] counts = have.clone();
        Arrays.stream(columns)
                .forEach(column -> Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row]++));
        return counts;
    }

    /** Adds columns one by one, each for the most that it brings rows towards their count, while any does. */
    private int[] greedy(int times, int most, boolean byWeight) {
        int[] counts = have.clone();
        BitSet chosen = new BitSet();
        IntToDoubleFunction gain = column -> chosen.get(column)
                ? 0
                : Arrays.stream(system.rowsOf(column))
                        .filter(row -> counts[row] < times)
                        .mapToDouble(row -> byWeight ? weight[row] * Math.pow(0.2, times - 1.0 - counts[row]) : 1)
                        .sum();
        double[] gains = IntStream.range(0, system.columns()).mapToDouble(gain).toArray();
        for (int count = 0; count < most && Arrays.stream(gains).anyMatch(left -> left > 0); count++) {
            context.checkpoint();
            int column = ActiveClients.leastOf(gains.length, other -> -gains[other]);
            chosen.set(column);
            Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row]++);
            Arrays.stream(system.rowsOf(column))
                    .flatMap(row -> Arrays.stream(system.columnsOf(row)))
                    .distinct()
                    .forEach(other -> gains[other] = gain.applyAsDouble(other));
        }
        return chosen.stream().toArray();
    }

    /** Finds the fewest columns that cover every row a number of times. */
    private void fewest(int times, Incumbent<Placement> incumbent, Consumer<Placement> found) {
        Rules rules = model.rules().on(model.sites());
        Consumer<int[]> offer = columns -> {
            found.accept(placement(columns));
            incumbent.offer(placement(columns), columns.length);
        };
        int[] greedy = greedy(times, system.columns(), false);
        int[] counts = counts(greedy);
        Optional<int[]> start = Optional.of(Arrays.stream(greedy)
                        .filter(column -> {
                            boolean needed =
                                    Arrays.stream(system.rowsOf(column)).anyMatch(row -> counts[row] <= times);
                            Arrays.stream(system.rowsOf(column)).forEach(row -> counts[row] -= needed ? 0 : 1);
                            return needed;
                        })
                        .toArray())
                .filter(rules::allows);
        start.ifPresent(offer);
        double needs =
                Arrays.stream(have).mapToDouble(own -> Math.max(0, times - own)).sum();
        incumbent.prove(Math.max(
                Arrays.stream(have).map(own -> times - own).max().orElse(0),
                needs
                        / IntStream.range(0, system.columns())
                                .map(column -> system.rowsOf(column).length)
                                .reduce(1, Math::max)));
        if (!incumbent.isProven() && effort.mayUseMip()) {
            Mip mip = new Mip(system.columns(), 1);
            requireAll(mip, times);
            Mip.Outcome outcome = mip.minimise(rules, start.orElse(new int[0]), effort, context);
            outcome.chosen(system.columns()).ifPresent(offer);
            incumbent.prove(outcome.wholeBound());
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
     * Finds up to {@code size} columns that cover the most weight {@code times} times, and every row {@code atLeast} times. The MIP sees
     * weights in whole steps, rounded so as to favour any change, and each set of rows that only the rounding favoured is ruled out.
     */
    private void most(
            Model asked,
            int[] start,
            int size,
            int times,
            int atLeast,
            Incumbent<Placement> incumbent,
            Consumer<Placement> found) {
        Rules rules = asked.rules().on(model.sites());
        int[] open = IntStream.range(0, nodes.length)
                .filter(row -> have[row] < times
                        && have[row] + system.columnsOf(row).length >= times
                        && times - have[row] <= size)
                .toArray();
        Column weights =
                Column.wrap(Arrays.stream(open).mapToDouble(row -> weight[row]).toArray());
        double unit = weights.hasEqualPositives()
                ? weights.max()
                : weights.isWhole() && Mip.isSmallAndWhole(weights.max())
                        ? 1
                        : Math.scalb(1.0, Math.getExponent(weights.max()) - 17);
        incumbent.prove((weightOf(have, times) + weights.sum()) * (1 + 1e-12));
        int[] best = new int[0];
        Optional<int[]> next = Optional.of(start)
                .filter(columns ->
                        rules.allows(columns) && Arrays.stream(counts(columns)).allMatch(count -> count >= atLeast));
        for (List<int[]> ruledOut = new ArrayList<>(); ; ) {
            if (next.isPresent() && weightOf(counts(next.get()), times) > incumbent.objective()) {
                best = next.get();
                found.accept(placement(best));
                incumbent.offer(placement(best), weightOf(counts(best), times));
            }
            if (incumbent.isProven()
                    || (next.isEmpty() && !ruledOut.isEmpty())
                    || ruledOut.size() == MOST_ILLUSIONS
                    || !effort.mayUseMip()) {
                return;
            }
            int[] counts = counts(best);
            double[] steps = Arrays.stream(open)
                    .mapToDouble(row ->
                            counts[row] >= times ? Math.floor(weight[row] / unit) : Math.ceil(weight[row] / unit))
                    .toArray();
            Mip.Outcome outcome =
                    programme(size, times, atLeast, open, steps, ruledOut).minimise(rules, best, effort, context);
            double held = IntStream.range(0, open.length)
                    .filter(k -> counts[open[k]] >= times)
                    .mapToDouble(k -> steps[k])
                    .sum();
            incumbent.prove(
                    outcome.bound() == Double.POSITIVE_INFINITY
                            ? Double.NEGATIVE_INFINITY
                            : (weightOf(counts, times) + unit * Math.max(0, -outcome.wholeBound() - held))
                                    * (1 + 1e-12));
            next = outcome.chosen(system.columns());
            int[] reached = counts(next.orElse(best));
            ruledOut.add(IntStream.range(0, open.length)
                    .filter(k -> reached[open[k]] < times)
                    .map(k -> system.columns() + k)
                    .toArray());
        }
    }

    private Mip programme(int size, int times, int atLeast, int[] open, double[] steps, List<int[]> ruledOut) {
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
