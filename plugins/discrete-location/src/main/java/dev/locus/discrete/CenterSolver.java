package dev.locus.discrete;

import dev.locus.api.CenterProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.ExactCenterSearch;
import dev.locus.search.model.Model;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The p-center over any sites, as a {@link ExactCenterSearch}. */
@Extension
public final class CenterSolver extends DiscreteSolver<CenterProblem> implements Solver<CenterProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CenterSolver(Settings settings) {
        super(
                "center",
                CenterProblem.class,
                "p-center over any sites, by search on the radius with set covers of a growing subset of the demand; exponential at worst",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd();
    }

    @Override
    Assessment assess(CenterProblem problem, double clients, double sites) {
        double active = Math.min(clients, 40.0 * Math.min(problem.p(), sites));
        return onTable(
                problem,
                clients,
                sites,
                Map.of("covers", active * sites),
                16 * active * sites + coverageBytes(active, sites),
                1);
    }
}
