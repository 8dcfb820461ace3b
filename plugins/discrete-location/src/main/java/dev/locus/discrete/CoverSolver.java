package dev.locus.discrete;

import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.SetCover;
import dev.locus.search.model.Model;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The fewest facilities for a radius, as a {@link SetCover}. */
@Extension
public final class CoverSolver extends DiscreteSolver<CoverProblem> implements Solver<CoverProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CoverSolver(Settings settings) {
        super(
                "cover",
                CoverProblem.class,
                "fewest facilities for a radius over any sites, by reductions, local search and a MIP; exponential at worst",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd();
    }

    @Override
    Assessment assess(CoverProblem problem, double clients, double sites) {
        return onTable(problem, clients, sites, Map.of(), coverageBytes(clients, sites), 1);
    }
}
