package dev.locus.discrete;

import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Feature;
import dev.locus.api.FreeRadius;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.capacity.DepotSearch;
import dev.locus.discrete.internal.capacity.Depots;
import dev.locus.discrete.internal.capacity.Plan;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.support.Needs;
import dev.locus.support.Shortfall;
import dev.locus.support.Unserved;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Medians, centers and both covers under capacities, each as a {@link DepotSearch} with its own costs. */
@Extension
public final class CapacitySolver extends SiteSolver<PlacementProblem> implements Solver<PlacementProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CapacitySolver(Settings settings) {
        super(
                "capacities",
                PlacementProblem.class,
                "median, center and covers under capacities, by Lagrangian knapsacks and branching; proofs reach a few hundred demands",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(
                Feature.CAPACITIES,
                Feature.OPENING_COSTS,
                Feature.DISTANCE_LIMIT,
                Feature.FREE_RADIUS,
                Feature.DIRECTED_EDGES,
                Feature.NO_NEW_FACILITY);
    }

    @Override
    Optional<Assessment> refusal(PlacementProblem problem) {
        return Needs.that(problem.find(Capacities.class).isPresent(), () -> "is for capacities");
    }

    @Override
    double bytesPerPair() {
        return 60;
    }

    @Override
    Answer<Placement> solve(PlacementProblem problem, Effort effort, SolveContext<Placement> context) {
        return Shortfall.of(problem).orElseGet(() -> search(problem, Depots.of(problem, context), effort, context));
    }

    private static Answer<Placement> search(
            PlacementProblem problem, Depots distances, Effort effort, SolveContext<Placement> context) {
        double[] weights = Arrays.stream(distances.nodeOf())
                .mapToDouble(problem.space().weights()::get)
                .toArray();
        double free = problem.find(FreeRadius.class).map(FreeRadius::radius).orElse(0.0);
        double reach = problem instanceof CoverProblem cover
                ? cover.reach()
                : problem instanceof MaxCoverProblem most
                        ? most.reach()
                        : problem.find(DistanceLimit.class)
                                .map(DistanceLimit::reach)
                                .orElse(Double.MAX_VALUE);
        boolean covers = problem instanceof CoverProblem || problem.maximizes();
        Depots trips = distances.priced((client, distance) -> distance > reach
                ? Double.POSITIVE_INFINITY
                : covers ? 0 : weights[client] * Math.max(0, distance - free));
        int[] beyond = IntStream.range(0, problem.maximizes() ? 0 : weights.length)
                .filter(client -> Arrays.stream(trips.cost()).allMatch(costs -> Double.isInfinite(costs[client])))
                .map(client -> trips.nodeOf()[client])
                .toArray();
        if (beyond.length > 0) {
            return Unserved.answer(problem.space(), beyond, Unserved.limitOf(problem));
        }
        Depots depots = problem.maximizes() ? trips.orLeftOut(weights) : covers ? trips.counted() : trips;
        double all = depots.allLeftOut();
        DepotSearch.Listener listener = (plan, bound) -> plan.ifPresent(found -> context.report(answer(
                problem,
                found.placement(depots, problem.space()),
                problem.maximizes() ? all * (1 + 1e-12) - bound : bound)));
        Optional<Plan> best = problem instanceof CenterProblem
                ? bisect(depots, effort, context, listener)
                : new DepotSearch(depots, context, listener).run(effort);
        return best.map(plan -> answer(problem, plan.placement(depots, problem.space()), Double.NaN))
                .orElseGet(() -> Answer.infeasible(
                        "the capacities would do in all, but the loads do not fit into the sites that may serve them; raise p or a capacity"
                                + (depots.split() ? "" : ", or let demand be split")));
    }

    /** The center is the least cost at which the pairs that cost no more allow any plan. */
    private static Optional<Plan> bisect(
            Depots depots, Effort effort, SolveContext<?> context, DepotSearch.Listener listener) {
        double[] radii = Arrays.stream(depots.cost())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Optional<Plan> best = Optional.empty();
        for (int low = 0, high = radii.length, trial = high - 1;
                low < high || (radii.length == 0 && best.isEmpty());
                trial = low + (high - low) * 2 / 3) {
            double radius = radii.length == 0 ? 0 : radii[trial];
            Optional<Plan> plan = new DepotSearch(
                            depots.priced((client, cost) -> cost <= radius ? 0 : Double.POSITIVE_INFINITY),
                            context,
                            (found, bound) -> {})
                    .run(effort);
            double reached = plan.map(found -> IntStream.range(0, found.sites().length)
                            .mapToDouble(k -> depots.cost()[found.sites()[k]][found.clients()[k]])
                            .max()
                            .orElse(0))
                    .orElse(Double.NaN);
            while (plan.isEmpty() && low < high && radii[low] <= radius) {
                low++;
            }
            while (low < high && radii[high - 1] >= reached) {
                high--;
            }
            best = plan.isPresent() ? plan : best;
            listener.improved(best, low < radii.length ? radii[low] : 0);
        }
        return best;
    }
}
