package dev.locus.discrete;

import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The most weight within a radius: after reductions, a median problem in which a client costs its weight unless it is covered. */
@Extension
public final class MaxCoverSolver extends DiscreteSolver<MaxCoverProblem>
        implements Solver<MaxCoverProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public MaxCoverSolver(Settings settings) {
        super(
                "max-cover",
                MaxCoverProblem.class,
                "maximal cover over any sites, by reductions, swaps, Lagrangian bounds and a MIP; exponential at worst",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(Feature.BUSY, Feature.BACKUP);
    }

    @Override
    Assessment assess(MaxCoverProblem problem, double clients, double sites) {
        if (problem.busy().isPresent()) {
            return onPulls(problem, clients, sites);
        }
        if (problem.features().contains(Feature.DECAY) || problem.features().contains(Feature.DISTANCE_LIMIT)) {
            return asMedian(problem, clients, sites, Math.max(1, Math.min(problem.p(), sites)));
        }
        return onTable(
                problem,
                clients,
                sites,
                Map.of(),
                coverageBytes(clients, sites) + 8 * clients * Math.min(problem.p(), sites),
                1);
    }
}
