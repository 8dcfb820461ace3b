package dev.locus.search.assign;

import dev.locus.api.Evaluation;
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
        double reach = Math.min(model.reach(), model.curve().longest());
        CapacitatedTable.Trips trips = (client, distance) -> distance > reach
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
                : leastCost(
                        model.servesAll()
                                ? plain
                                : CapacitatedTable.of(model, distances, trips, Optional.of(leftOut(plain))));
        return answer.status() == Status.INFEASIBLE && model.rules().isEmpty() && model.servesAll()
                ? Answer.infeasible(
                        "the capacities would do in all, but the loads do not fit into the sites that may serve them; raise p or a capacity"
                                + (plain.split() ? "" : ", or let demand be split"))
                : answer;
    }

    /** In a maximal cover, a client that cannot be served anyway costs nothing, so that its weight does not swamp the others'. */
    private double[] leftOut(CapacitatedTable plain) {
        return IntStream.range(0, weights.length)
                .mapToDouble(client -> weights[client]
                        * (!model.isCover()
                                ? model.curve().cost(Double.POSITIVE_INFINITY)
                                : plain.canServe(client) ? 1 : 0))
                .toArray();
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
                    return best.isProven()
                            ? Answer.optimal(placement, objective)
                            : Answer.feasible(placement, objective)
                                    .withBound(
                                            maximizes
                                                    ? Math.max(objective, total * (1 + 1e-12) - best.bound())
                                                    : Math.min(objective, best.bound()));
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
                    CapacitatedTable table = CapacitatedTable.of(
                            center ? model : model.within(threshold),
                            distances,
                            (client, distance) -> trips.cost(client, distance)
                                            <= (!center
                                                    ? 0
                                                    : weighted
                                                            ? threshold
                                                            : Math.min(Double.MAX_VALUE, threshold * weights[client]))
                                    ? 0
                                    : FORBIDDEN,
                            Optional.of(weights).filter(all -> model.share() < 1));
                    Incumbent<CapacitatedPlan> trial = Incumbent.ofAnyWithin(model.spareWeight(), table.isWhole());
                    new CapacitatedSearch(table, trial, context).run(start, effort);
                    trial.plan().ifPresent(plan -> model.offer(plan.placement(table, model), incumbent));
                    return trial.plan().isEmpty();
                },
                context);
        return model.conclude(incumbent);
    }
}
