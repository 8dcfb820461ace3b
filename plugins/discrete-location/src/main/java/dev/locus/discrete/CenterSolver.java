package dev.locus.discrete;

import dev.locus.api.CenterProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.center.CenterSearch;
import dev.locus.discrete.internal.cost.SpaceCosts;
import dev.locus.discrete.internal.mip.Effort;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The p-center over any sites, as a {@link CenterSearch}. */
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
    double addWork(CenterProblem problem, double clients, double sites, Map<String, Double> work) {
        double watched = Math.min(clients, 40.0 * Math.min(problem.p(), sites));
        work.put("pairs", clients * sites);
        work.put("covers", watched * sites);
        work.put("clients", clients);
        return 16 * watched * sites + coverageBytes(watched, sites);
    }

    @Override
    Answer<Placement> solve(CenterProblem problem, SpaceCosts costs, Effort effort, SolveContext<Placement> context) {
        int p = Math.min(problem.p(), costs.sites());
        return fromReachingStart(
                problem, costs, p, effort, context, start -> new CenterSearch(costs, p, effort, context).run(start));
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.DISTANCE_LIMIT, Feature.FREE_RADIUS);
    }
}
