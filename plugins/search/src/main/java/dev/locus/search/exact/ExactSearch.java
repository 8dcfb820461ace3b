package dev.locus.search.exact;

import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.cover.Coverage;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.table.Candidates;
import dev.locus.search.table.Costs;
import dev.locus.search.table.SpaceCosts;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Solves a model without capacities to a proof, on the table of all its costs. */
public final class ExactSearch {
    private final Model model;
    private final SpaceCosts costs;
    private final Effort effort;
    private final SolveContext<Placement> context;
    private final Optional<Placement> hint;

    /** Measures the table. The hint is a solution to start from, which need not be valid. */
    public ExactSearch(Model model, Optional<Placement> hint, Effort effort, SolveContext<Placement> context) {
        this.model = model;
        this.hint = hint;
        this.effort = effort;
        this.context = context;
        costs = new SpaceCosts(
                model,
                SpaceCosts.storedBytes(model.space().weights().positives(), Candidates.siteCount(model.problem())) > 0,
                context);
    }

    public Answer<Placement> solve() {
        if (model.isGraded()) {
            return costs.outOfReach().orElseGet(() -> model.withoutHopelessWeights(this::mostGain));
        }
        if (model.aim() == Model.Aim.MOST_WEIGHT) {
            return model.withoutHopelessWeights(this::mostWeight);
        }
        return costs.outOfReach().filter(refusal -> model.share() == 1).orElseGet(() -> {
            if (model.aim() == Model.Aim.TOTAL_COST) {
                return model.rules().isEmpty() ? fromReachingStart(this::leastCost) : leastCost(new int[0]);
            }
            if (model.hasSideConditions()) {
                return model.aim() == Model.Aim.CHEAPEST_COVER && model.share() == 1
                        ? leastCost(new int[0])
                        : leastThreshold();
            }
            return model.aim() == Model.Aim.WORST_COST
                    ? fromReachingStart(start ->
                            new ExactCenterSearch(costs, most(), effort, context).run(start, costs.sitesOf(hint)))
                    : fewest();
        });
    }

    private int most() {
        return Math.min(model.most(), costs.sites());
    }

    /** Solves from a start that reaches every client, or explains why there is none. */
    private Answer<Placement> fromReachingStart(Function<int[], Answer<Placement>> solve) {
        if (!costs.hasGaps()) {
            return solve.apply(new int[0]);
        }
        SetCover reach = new SetCover(Coverage.of(costs, context), effort, context);
        return reach.within(most())
                .map(solve)
                .orElseGet(() -> costs.tooFewFacilities(most(), reach.bestAttempt(most())));
    }

    /** A median, or a cover as a median in which trips are free or forbidden. */
    private Answer<Placement> leastCost(int[] reaching) {
        boolean startsValid = model.rules().isEmpty() && model.aim() == Model.Aim.TOTAL_COST;
        Incumbent<int[]> incumbent = Incumbent.reporting(
                new Incumbent.Scale(
                        0,
                        startsValid ? Double.POSITIVE_INFINITY : costs.ceiling(),
                        costs.isWhole(),
                        Double.POSITIVE_INFINITY),
                costs::placement,
                context);
        int[] hinted = costs.sitesOf(hint);
        if (startsValid && costs.hasGaps()) {
            incumbent.offer(reaching, costs.totalCost(reaching));
        }
        int[] start = hinted.length == 0
                ? reaching
                : incumbent.plan().isPresent() || !startsValid
                        ? hinted
                        : Arrays.stream(hinted).limit(most()).toArray();
        MedianSearch search = new MedianSearch(costs, costs.rulesOf(model), most(), start, incumbent, effort, context);
        search.run(hint.flatMap(Placement::multipliers)
                .filter(known -> known.size() == model.space().size())
                .map(known -> IntStream.range(0, costs.clients())
                        .mapToDouble(i -> Math.max(0, known.get(costs.node(i))) * costs.weight(i))
                        .toArray()));
        return incumbent.plan().isEmpty()
                ? model.noPlan()
                : incumbent.answer(sites -> search.multipliers()
                        .map(this::byNode)
                        .map(costs.placement(sites)::withMultipliers)
                        .orElseGet(() -> costs.placement(sites)));
    }

    private Column byNode(double[] multipliers) {
        double[] byNode = new double[model.space().size()];
        IntStream.range(0, costs.clients())
                .forEach(i -> byNode[costs.node(i)] = Math.min(1e200, multipliers[i] / costs.weight(i)));
        return Column.wrap(byNode);
    }

    private Answer<Placement> fewest() {
        int[] sites = new SetCover(Coverage.of(costs, context), effort, context)
                .fewest((found, bound) -> context.report(
                        Answer.feasible(costs.placement(found), found.length).withBound(bound)));
        return Answer.optimal(costs.placement(sites), sites.length);
    }

    /** A maximal cover is a median in which a client costs its weight unless it is covered. */
    private Answer<Placement> mostWeight(double heaviest) {
        IntPredicate counts = client -> costs.weight(client) <= heaviest;
        Coverage core = reduced(
                Coverage.within(
                        costs, client -> counts.test(client) ? 0 : Double.POSITIVE_INFINITY, costs::weight, context),
                model);
        double coverable = IntStream.range(0, costs.clients())
                .filter(client -> costs.least(client) == 0 && counts.test(client))
                .mapToDouble(costs::weight)
                .sum();
        Costs missing = new MissedWeight(core);
        Function<Incumbent<int[]>, Answer<Placement>> answer = best -> best.plan()
                .map(columns -> {
                    // It is added up afresh, because what is coverable less what is missed may have lost its digits.
                    double covered = weightWithin(costs.nearest(core.sitesOf(columns)));
                    return best.answerOfTheRest(costs.placement(core.sitesOf(columns)), covered);
                })
                .orElseGet(Answer::unknown);

        Incumbent<int[]> incumbent = new Incumbent<>(
                new Incumbent.Scale(0, 1 + 2 * coverable, missing.isWhole(), coverable),
                best -> context.report(answer.apply(best)));
        search(core, model, incumbent);
        return incumbent.plan().isEmpty() ? model.noPlan() : answer.apply(incumbent);
    }

    private Answer<Placement> mostGain(double heaviest) {
        MissedGain missed = MissedGain.of(costs, heaviest);
        double total = missed.total();
        Function<Incumbent<int[]>, Answer<Placement>> answer = best -> best.plan()
                .map(open -> best.answerOfTheRest(costs.placement(open), missed.gainOf(open)))
                .orElseGet(Answer::unknown);
        Incumbent<int[]> incumbent = new Incumbent<>(
                new Incumbent.Scale(0, total > 0 ? 2 * total : 1, missed.isWhole(), total),
                best -> context.report(answer.apply(best)));
        new MedianSearch(
                        missed,
                        costs.rulesOf(model),
                        most(),
                        Arrays.stream(costs.sitesOf(hint)).limit(most()).toArray(),
                        incumbent,
                        effort,
                        context)
                .run(Optional.empty());
        return incumbent.plan().isEmpty() ? model.noPlan() : answer.apply(incumbent);
    }

    private double weightWithin(double[] nearest) {
        return IntStream.range(0, nearest.length)
                .filter(i -> nearest[i] == 0)
                .mapToDouble(costs::weight)
                .sum();
    }

    /** Under rules a site that covers less than another may still be needed. */
    private Coverage reduced(Coverage coverage, Model asked) {
        return (asked.rules().isEmpty() ? coverage.withoutDominatedColumns(context) : coverage).withEqualRowsMerged();
    }

    private void search(Coverage core, Model asked, Incumbent<int[]> incumbent) {
        int[] start = Arrays.stream(costs.sitesOf(hint))
                .map(site -> Arrays.binarySearch(core.siteOf(), site))
                .filter(column -> column >= 0)
                .limit(asked.most())
                .toArray();
        new MedianSearch(
                        new MissedWeight(core),
                        costs.rulesOf(asked).on(core.siteOf()),
                        asked.most(),
                        start,
                        incumbent,
                        effort,
                        context)
                .run(Optional.empty());
    }

    /** A center under rules, or a share of the demand: each trial asks whether a maximal cover misses little enough. */
    private Answer<Placement> leastThreshold() {
        boolean center = model.aim() == Model.Aim.WORST_COST;
        Incumbent<Placement> incumbent = model.incumbent(
                center ? costs.isWhole() : model.openingCosts().orElseThrow().isWhole(), context);
        boolean all = model.share() == 1;
        boolean weighted = model.problem().share().isEmpty();
        Bisection.solve(
                model,
                incumbent,
                threshold -> {
                    Model asked = center ? model : model.within(threshold);
                    Coverage whole = Coverage.within(
                            costs,
                            i -> center ? Math.min(Double.MAX_VALUE, threshold / (weighted ? costs.weight(i) : 1)) : 0,
                            i -> all ? 1 : costs.weight(i),
                            context);
                    Coverage core = reduced(whole, asked);
                    double spare = model.spareWeight()
                            - (Arrays.stream(whole.weights()).sum()
                                    - Arrays.stream(core.weights()).sum());
                    if (spare < 0) {
                        return true;
                    }
                    Incumbent<int[]> trial = Incumbent.ofAnyWithin(spare, new MissedWeight(core).isWhole());
                    search(core, asked, trial);
                    trial.plan().ifPresent(columns -> model.offer(costs.placement(core.sitesOf(columns)), incumbent));
                    return trial.plan().isEmpty();
                },
                context);
        return model.conclude(incumbent);
    }
}
