package dev.locus.discrete;

import dev.locus.api.CompetitionProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.PooledSearch;
import dev.locus.search.model.Model;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The most weight that is won from rivals, or the fewest stores for a share, by {@link PooledSearch}. */
@Extension
public final class CompeteSolver extends DiscreteSolver<CompetitionProblem>
        implements Solver<CompetitionProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CompeteSolver(Settings settings) {
        super(
                "compete",
                CompetitionProblem.class,
                "market share over any sites, by swaps, and branching on a Lagrangian bound of tangents; exponential at worst",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.RIVALS);
    }

    @Override
    Assessment assess(CompetitionProblem problem, double clients, double sites) {
        return onPulls(problem, clients, sites);
    }
}
