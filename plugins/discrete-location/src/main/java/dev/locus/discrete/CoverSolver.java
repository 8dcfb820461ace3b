package dev.locus.discrete;

import dev.locus.api.CoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.cost.SpaceCosts;
import dev.locus.discrete.internal.cover.Coverage;
import dev.locus.discrete.internal.cover.SetCover;
import dev.locus.discrete.internal.mip.Effort;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.OptionalDouble;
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
    double addWork(CoverProblem problem, double clients, double sites, Map<String, Double> work) {
        work.put("pairs", clients * sites);
        work.put("clients", clients);
        return coverageBytes(clients, sites);
    }

    @Override
    Answer<Placement> solve(CoverProblem problem, SpaceCosts costs, Effort effort, SolveContext<Placement> context) {
        return costs.outOfReach(problem.reach(), OptionalDouble.of(problem.radius()))
                .orElseGet(() -> {
                    int[] sites = new SetCover(Coverage.within(costs, problem.reach(), context), effort, context)
                            .fewest((found, count, bound) ->
                                    context.report(Answer.feasible(costs.placement(found), count)
                                            .withBound(bound)));
                    return Answer.optimal(costs.placement(sites), sites.length);
                });
    }
}
