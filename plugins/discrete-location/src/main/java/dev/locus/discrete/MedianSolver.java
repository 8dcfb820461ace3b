package dev.locus.discrete;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.exact.MedianSearch;
import dev.locus.search.model.Model;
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
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.OPENING_COSTS);
    }

    @Override
    Assessment assess(MedianProblem problem, double clients, double sites) {
        double p = Math.max(
                1, Math.min(problem.p(), problem.find(OpeningCosts.class).isPresent() ? Math.sqrt(sites) : sites));
        // Where the lists cannot hold a facility's share of the sites the bound stays short, and past the sizes that
        // were timed, proofs grow faster than the table.
        double hardness = Math.pow(Math.max(1, sites / p / Neighbours.longest(clients)), 4)
                * Math.max(1, clients * sites / TIMED_PAIRS);
        // The lists, and their restricted copies along one branch; then the local search's.
        double bytes = 30 * clients * Math.min(sites, Math.min(Neighbours.longest(clients), 48 + 6 * sites / p))
                + 400 * clients;
        return onTable(problem, clients, sites, Map.of("steps", clients * sites / p), bytes, hardness);
    }
}
