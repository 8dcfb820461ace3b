package dev.locus.discrete;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.MedianSearch;
import dev.locus.search.model.Model;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The p-median over any sites: swaps, then a {@link MedianSearch}. */
@Extension
public final class MedianSolver extends DiscreteSolver<MedianProblem> implements Solver<MedianProblem, Placement> {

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
        return asMedian(problem, clients, sites, p);
    }
}
