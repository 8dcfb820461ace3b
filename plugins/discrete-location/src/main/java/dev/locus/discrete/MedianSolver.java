package dev.locus.discrete;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.cost.SpaceCosts;
import dev.locus.discrete.internal.median.Incumbent;
import dev.locus.discrete.internal.median.MedianSearch;
import dev.locus.discrete.internal.median.Neighbours;
import dev.locus.discrete.internal.mip.Effort;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The p-median over any sites: swaps, then a {@link MedianSearch}. */
@Extension
public final class MedianSolver extends DiscreteSolver<MedianProblem> implements Solver<MedianProblem, Placement> {

    private static final double TIMED_PAIRS = 2e8;

    /** Creates the solver. */
    @Inject
    public MedianSolver(Settings settings) {
        super(
                "median",
                MedianProblem.class,
                "p-median over any sites, by swaps, Lagrangian fixing and Benders cuts (after Duran-Mateluna, Ales and Elloumi); exponential at worst",
                settings);
    }

    @Override
    double addWork(MedianProblem problem, double clients, double sites, Map<String, Double> work) {
        double p = Math.min(problem.p(), problem.find(OpeningCosts.class).isPresent() ? Math.sqrt(sites) : sites);
        work.put("pairs", clients * sites);
        work.put("steps", clients * sites / Math.max(1, p));
        work.put("clients", clients);
        // Where the lists cannot hold a facility's share of the sites the bound stays short, and past the sizes that
        // were timed, proofs grow faster than the table.
        double hardness = Math.pow(Math.max(1, sites / Math.max(1, p) / Neighbours.longest(clients)), 4)
                * Math.max(1, clients * sites / TIMED_PAIRS);
        work.replaceAll((term, amount) -> amount * hardness);
        // The lists, and their restricted copies along one branch; then the open sites' columns.
        return 30 * clients * Math.min(sites, Math.min(Neighbours.longest(clients), 48 + 6 * sites / Math.max(1, p)))
                + 8 * clients * p;
    }

    @Override
    Answer<Placement> solve(MedianProblem problem, SpaceCosts costs, Effort effort, SolveContext<Placement> context) {
        int p = Math.min(problem.p(), costs.sites());
        return fromReachingStart(problem, costs, p, effort, context, start -> {
            Incumbent best = new Incumbent(
                    costs,
                    MedianSearch.seed(
                            costs, costs.sitesOf(context.start()).orElse(start), costs.arePriced() ? 1 : p, context),
                    Double.POSITIVE_INFINITY,
                    (sites, cost, bound) -> context.report(
                            Answer.feasible(costs.placement(sites), cost).withBound(bound)));
            MedianSearch search = new MedianSearch(costs, p, best, context);
            search.start();

            boolean proven = search.finish((long) (effort.beforeMip() * search.patience()), effort);
            return proven
                    ? Answer.optimal(costs.placement(best.sites()), best.cost())
                    : Answer.feasible(costs.placement(best.sites()), best.cost())
                            .withBound(best.bound());
        });
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.DISTANCE_LIMIT, Feature.FREE_RADIUS, Feature.OPENING_COSTS);
    }
}
