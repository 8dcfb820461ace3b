package dev.locus.discrete;

import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.cost.Costs;
import dev.locus.discrete.internal.cost.SpaceCosts;
import dev.locus.discrete.internal.cover.Coverage;
import dev.locus.discrete.internal.cover.MissedWeight;
import dev.locus.discrete.internal.median.Incumbent;
import dev.locus.discrete.internal.median.MedianSearch;
import dev.locus.discrete.internal.mip.Effort;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
    double addWork(MaxCoverProblem problem, double clients, double sites, Map<String, Double> work) {
        work.put("pairs", clients * sites);
        work.put("clients", clients);
        return coverageBytes(clients, sites) + 8 * clients * Math.min(problem.p(), sites);
    }

    @Override
    Answer<Placement> solve(MaxCoverProblem problem, SpaceCosts costs, Effort effort, SolveContext<Placement> context) {
        Coverage core = Coverage.within(costs, problem.reach(), context)
                .withoutDominatedColumns(context)
                .withEqualRowsMerged();
        double coverable = IntStream.range(0, costs.clients())
                .filter(i -> costs.least(i) <= problem.reach())
                .mapToDouble(costs::weight)
                .sum();
        // Added up afresh, because what is coverable less what is missed may have lost its digits.
        ToDoubleFunction<int[]> covered = columns -> {
            double[] nearest = costs.nearest(core.sitesOf(columns));
            return IntStream.range(0, nearest.length)
                    .filter(i -> nearest[i] <= problem.reach())
                    .mapToDouble(costs::weight)
                    .sum();
        };
        int p = Math.min(problem.p(), core.sites());
        Costs missing = new MissedWeight(core);
        Incumbent best = new Incumbent(
                missing, MedianSearch.seed(missing, new int[0], p, context), coverable, (columns, missed, bound) -> {
                    double objective = covered.applyAsDouble(columns);
                    context.report(Answer.feasible(costs.placement(core.sitesOf(columns)), objective)
                            .withBound(objective + (missed - bound)));
                });
        MedianSearch search = new MedianSearch(missing, p, best, context);
        search.start();
        boolean proven = search.finish(effort.beforeMip(), effort);
        Placement placement = costs.placement(core.sitesOf(best.sites()));
        double objective = covered.applyAsDouble(best.sites());
        return proven
                ? Answer.optimal(placement, objective)
                : Answer.feasible(placement, objective).withBound(objective + (best.cost() - best.bound()));
    }
}
