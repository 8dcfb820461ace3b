package dev.locus.search.assign;

import dev.locus.api.Evaluation;
import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Solves a model under capacities to a proof. Each aim is a {@link CapacitatedSearch} with its own costs, or a bisection over those. */
public final class ExactCapacities {
    private static final double FORBIDDEN = Double.POSITIVE_INFINITY;

    private final Model model;
    private final Effort effort;
    private final SolveContext<Placement> context;
    private final double[][] distances;
    private final double[] weights;
    private final int[] start;

    /** Measures all distances. */
    public ExactCapacities(Model model, Effort effort, SolveContext<Placement> context) {
        this.model = model;
        this.effort = effort;
        this.context = context;
        distances = CapacitatedTable.distances(model, context);
        weights = Arrays.stream(model.demand())
                .mapToDouble(model.space().weights()::get)
                .toArray();
        start = context.hint().stream()
                .flatMapToInt(hint -> Arrays.stream(model.sitesOf(hint)))
                .map(site -> Arrays.binarySearch(model.sites(), site))
                .toArray();
    }

    public Answer<Placement> solve() {
        double cutoff = model.problem() instanceof MedianProblem median
                ? median.cutoff().orElse(FORBIDDEN)
                : FORBIDDEN;
        double reach = Math.min(cutoff, Math.min(model.reach(), model.curve().longest()));
        // Under a cutoff, demand that a trip would cost no less than staying away stays away, and so is nobody's load.
        double away =
                model.aim() == Model.Aim.TOTAL_COST ? model.curve().costIfAllowed(Double.POSITIVE_INFINITY) : FORBIDDEN;
        double useful = away == FORBIDDEN || model.problem().features().contains(Feature.LEAST_LOADS)
                ? reach
                : Math.min(reach, model.curve().longestTripBelow(away));
        CapacitatedTable.Trips trips = (client, distance) -> distance > useful
                ? FORBIDDEN
                : model.isCover() ? 0 : weights[client] * model.curve().cost(distance);
        CapacitatedTable plain = CapacitatedTable.of(model, distances, trips, Optional.empty());
        int[] beyond = IntStream.range(0, model.servesAll() ? weights.length : 0)
                .filter(client -> Arrays.stream(plain.cost()).allMatch(costs -> Double.isInfinite(costs[client])))
                .map(client -> plain.nodeOf()[client])
                .toArray();
        if (beyond.length > 0) {
            return Unserved.answer(model.space(), beyond, Unserved.limitOf(model.problem()));
        }

        Answer<Placement> answer = model.aim() == Model.Aim.WORST_COST || model.share() < 1
                ? leastThreshold(trips)
                : model.aim() == Model.Aim.MOST_WEIGHT
                        ? model.withoutHopelessWeights(heaviest -> leastCost(missedGains(plain, heaviest)))
                        : leastCost(
                                model.servesAll()
                                        ? plain
                                        : CapacitatedTable.of(
                                                model,
                                                distances,
                                                trips,
                                                Optional.of(Arrays.stream(weights)
                                                        .map(weight -> weight * away)
                                                        .toArray())));
        return answer.status() == Status.INFEASIBLE
                        && model.rules().isEmpty()
                        && model.servesAll()
                        && !plain.hasLeastLoads()
                ? Answer.infeasible(
                        "the capacities would do in all, but the loads do not fit into the sites that may serve them; raise p or a capacity"
                                + (plain.split() ? "" : ", or let demand be split"))
                : answer;
    }

    /**
     * In a maximal cover a client pays what it gains less than at its best site. Trips that no plan has gain nothing, so that they do not swamp the
     * others: those to a site without room, and those that would gain more than the heaviest.
     */
    private CapacitatedTable missedGains(CapacitatedTable plain, double heaviest) {
        CapacitatedTable.Trips gains = (client, distance) -> {
            double gain = weights[client] * model.gain(distance);
            return gain <= (plain.split() ? 1e9 : 1) * heaviest ? gain : 0;
        };
        double[] best = IntStream.range(0, weights.length)
                .mapToDouble(client -> IntStream.range(0, distances.length)
                        .filter(site -> plain.mayServe(site, client))
                        .mapToDouble(site -> gains.cost(client, distances[site][client]))
                        .reduce(0, Math::max))
                .toArray();
        return CapacitatedTable.of(
                model,
                distances,
                (client, distance) -> model.gain(distance) == 0
                        ? FORBIDDEN
                        : Math.max(0, best[client] - gains.cost(client, distance)),
                Optional.of(best));
    }

    private Answer<Placement> leastCost(CapacitatedTable table) {
        boolean maximizes = model.aim() == Model.Aim.MOST_WEIGHT;
        double total =
                maximizes ? Arrays.stream(table.cost()[table.sites() - 1]).sum() : Double.POSITIVE_INFINITY;
        Function<Incumbent<CapacitatedPlan>, Answer<Placement>> answer = best -> best.plan()
                .map(plan -> {
                    Placement placement = plan.placement(table, model);
                    Evaluation evaluation = model.problem().evaluate(placement);
                    double objective = evaluation
                            .objective()
                            .orElseThrow(() -> new IllegalStateException(
                                    evaluation.violation().orElse("")));
                    return maximizes
                            ? best.answerOfTheRest(placement, objective)
                            : best.isProven()
                                    ? Answer.optimal(placement, objective)
                                    : Answer.feasible(placement, objective)
                                            .withBound(Math.min(objective, best.bound()));
                })
                .orElseGet(Answer::unknown);
        Incumbent<CapacitatedPlan> incumbent = new Incumbent<>(
                new Incumbent.Scale(0, table.ceiling(), table.isWhole(), total),
                best -> context.report(answer.apply(best)));
        new CapacitatedSearch(table, incumbent, context).run(start, effort);
        return incumbent.plan().isEmpty() ? model.noPlan() : answer.apply(incumbent);
    }

    /** The least radius, or the least budget, at which some plan leaves no more weight out than it may. */
    private Answer<Placement> leastThreshold(CapacitatedTable.Trips trips) {
        boolean center = model.aim() == Model.Aim.WORST_COST;
        boolean weighted = model.problem().share().isEmpty();
        // Demand that a center's share leaves out may still go further, and make up a least load.
        boolean fillsUp = center && model.problem().features().contains(Feature.LEAST_LOADS);
        Incumbent<Placement> incumbent = model.incumbent(
                center
                        ? model.space().weights().isWhole()
                                && Arrays.stream(distances)
                                        .flatMapToDouble(Arrays::stream)
                                        .map(model.curve()::cost)
                                        .allMatch(cost -> cost == Math.rint(cost))
                        : model.openingCosts().orElseThrow().isWhole(),
                context);
        Bisection.solve(
                model,
                incumbent,
                threshold -> {
                    IntToDoubleFunction most = client -> !center
                            ? 0
                            : weighted ? threshold : Math.min(Double.MAX_VALUE, threshold * weights[client]);
                    double[] leftOut = IntStream.range(0, weights.length)
                            .mapToDouble(client -> center
                                            && weights[client] * model.curve().costIfAllowed(Double.POSITIVE_INFINITY)
                                                    <= most.applyAsDouble(client)
                                    ? 0
                                    : model.share() < 1 ? weights[client] : FORBIDDEN)
                            .toArray();
                    CapacitatedTable table = CapacitatedTable.of(
                            center ? model : model.within(threshold),
                            distances,
                            (client, distance) -> trips.cost(client, distance) <= most.applyAsDouble(client)
                                    ? 0
                                    : fillsUp && trips.cost(client, distance) < FORBIDDEN ? leftOut[client] : FORBIDDEN,
                            Optional.of(leftOut).filter(any -> !model.servesAll()));
                    Incumbent<CapacitatedPlan> trial = Incumbent.ofAnyWithin(model.spareWeight(), table.isWhole());
                    new CapacitatedSearch(table, trial, context).run(start, effort);
                    trial.plan().ifPresent(plan -> model.offer(plan.placement(table, model), incumbent));
                    return trial.plan().isEmpty();
                },
                context);
        return model.conclude(incumbent);
    }
}
