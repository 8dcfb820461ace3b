package dev.locus.search.exact;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.PooledWorths;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.model.Pooling;
import dev.locus.search.model.Saturation;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.PullTable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Solves a model in which pulls add up, as those of stores among rivals and of busy facilities do, by {@link SiteBranching}. */
public final class PooledSearch {
    /** What a second facility counts for in the search for backup, where the first counts for the rest of 1. */
    private static final double SECOND = 1.0 / 16;

    private final Model model;
    private final SolveContext<Placement> context;

    public PooledSearch(Model model, SolveContext<Placement> context) {
        this.model = LimitRows.addedTo(model, context);
        this.context = context;
    }

    public Answer<Placement> solve() {
        return model.aim() == Model.Aim.MOST_WEIGHT ? model.withoutHopelessWeights(this::mostWon) : cheapest();
    }

    private Answer<Placement> mostWon(double heaviest) {
        PullTable table = new PullTable(model, model.pooling(), heaviest, context);
        double total = table.sum(table::top);
        Function<Incumbent<int[]>, Answer<Placement>> answer = best -> best.plan()
                .map(open -> best.answerOfTheRest(placement(open), table.won(open)))
                .orElseGet(Answer::unknown);
        Incumbent<int[]> incumbent = new Incumbent<>(
                new Incumbent.Scale(0, total > 0 ? 2 * total : 1, false, total),
                best -> context.report(answer.apply(best)));
        search(table, model, table::cost, context.hint(), incumbent, Long.MAX_VALUE);
        return incumbent.plan().isEmpty() ? model.noPlan() : answer.apply(incumbent);
    }

    /** Each trial asks whether the stores within a budget can lose little enough. */
    private Answer<Placement> cheapest() {
        PullTable table = new PullTable(model, model.pooling(), Double.POSITIVE_INFINITY, context);
        double spare = model.spareWeight() - table.sum(client -> 1 - table.top(client));
        if (spare < 0) {
            return Answer.infeasible("with a store at every site, ours would win only "
                    + Numbers.share(
                            table.sum(table::top), model.space().weights().sum())
                    + " of the demand; ask for a smaller `share`");
        }
        Incumbent<Placement> incumbent =
                model.incumbent(model.openingCosts().orElseThrow().isWhole(), context);
        Bisection.solve(
                model,
                incumbent,
                budget -> {
                    Incumbent<int[]> trial = Incumbent.ofAnyWithin(spare, false);
                    search(table, model.within(budget), table::cost, incumbent.plan(), trial, Long.MAX_VALUE);
                    trial.plan().ifPresent(open -> model.offer(placement(open), incumbent));
                    return trial.plan().isEmpty();
                },
                context);
        return model.conclude(incumbent);
    }

    /**
     * Looks among the plans that cover as much as a given one for those that cover most twice, for up to a number of steps. Returns whether
     * it has seen them all.
     */
    public boolean findBackup(Placement best, Consumer<Placement> found, long budget) {
        PullTable table = new PullTable(
                model,
                Pooling.ofCounts(model.space(), model.reach(), Saturation.backup(SECOND)),
                Double.POSITIVE_INFINITY,
                context);
        ToDoubleFunction<int[]> once = open -> {
            double[] counts = table.pullWith(open);
            return table.sum(client -> Math.min(1, counts[client]));
        };
        double least = once.applyAsDouble(columnsOf(best)) * (1 - 1e-12);
        Incumbent<int[]> incumbent = new Incumbent<>(
                new Incumbent.Scale(0, 1 + 2 * table.sum(table::top), false, Double.POSITIVE_INFINITY),
                own -> own.plan().map(this::placement).ifPresent(found));
        return search(
                table,
                model,
                open -> once.applyAsDouble(open) < least ? Double.POSITIVE_INFINITY : table.cost(open),
                Optional.of(best),
                incumbent,
                budget);
    }

    private int[] columnsOf(Placement placement) {
        return Arrays.stream(model.sitesOf(placement))
                .map(site -> Arrays.binarySearch(model.sites(), site))
                .toArray();
    }

    private Placement placement(int[] columns) {
        return model.placement(
                Arrays.stream(columns).map(column -> model.sites()[column]).toArray());
    }

    private boolean search(
            PullTable table,
            Model asked,
            ToDoubleFunction<int[]> cost,
            Optional<Placement> hint,
            Incumbent<int[]> incumbent,
            long budget) {
        SiteChoice choice = new SiteChoice(
                new double[table.sites()], asked.most(), asked.rules().on(model.sites()));
        SiteBranching<PooledWorths.Lists> tree = new SiteBranching<>(choice, table, cost, incumbent, context);
        int[] start = hint.map(this::columnsOf).orElse(new int[0]);
        tree.offer(start);
        int[] improved = new SwapSearch(table, choice.rules(), choice.most(), start, context)
                .improve(
                        IntStream.range(0, table.sites()).toArray(),
                        SiteBranching.SWAP_PASSES,
                        new double[0],
                        table.cost(new int[0]) / Math.max(1, choice.most()));
        tree.offer(improved);
        // The first lines are the tangents at that plan, and a multiplier moves in proportion to how far its line has
        // risen.
        Saturation saturation = table.saturation();
        double[] pull = table.pullWith(improved);
        double[] multipliers = new double[pull.length];
        double[] scale = new double[pull.length];
        for (int i = 0; i < pull.length; i++) {
            double floor = saturation.of(table.base()[i]);
            double room = table.top(i) - floor;
            double gained = saturation.of(pull[i]) - floor;
            double risen = room > 0 ? gained * gained / room : 0;
            multipliers[i] = table.weights()[i] * Math.max(0, room - risen);
            scale[i] = table.weights()[i] * (risen * (1.1 - Math.sqrt(risen)) + 0.02 * room);
        }
        tree.scaleSteps(scale);
        boolean ended = pull.length == 0 && choice.rules().isEmpty();
        if (!ended) {
            Optional<?> unused =
                    tree.start(new PooledWorths.Lists(table, new Fixings(table.sites()), context), multipliers);
            ended = tree.search(budget);
        }
        if (ended) {
            incumbent.close();
        }
        return ended;
    }
}
