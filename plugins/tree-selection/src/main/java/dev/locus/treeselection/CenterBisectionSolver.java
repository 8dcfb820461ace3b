package dev.locus.treeselection;

import dev.locus.api.CenterProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.Map;
import org.pf4j.Extension;

/**
 * The fast path for p centers: narrows the radius with the linear {@link Trial}, two radii at a time. A failed trial raises
 * the lower end to a critical radius, so the search ends exactly on the optimum when the lower end itself suffices.
 */
@Extension
public final class CenterBisectionSolver extends NamedSolver<CenterProblem, Placement>
        implements Solver<CenterProblem, Placement> {
    /** On a smaller tree a trial is quicker than handing it to another thread. */
    private static final int SHARED_FROM_NODES = 20_000;

    /** Creates the solver. */
    public CenterBisectionSolver() {
        super(
                "tree-selection/center-bisection",
                CenterProblem.class,
                "p-center of a tree by search on the radius, O(n) a test and usually a few dozen tests; any sites, demand and weights");
    }

    @Override
    public Assessment assess(CenterProblem problem, Profile profile) {
        double nodes = problem.space().size();
        double facilities = RadiusSearch.placementBytes(problem) / 400;
        return Needs.tree(problem.space(), profile)
                .orElseGet(() -> estimate(
                        TreeLayout.bytes(problem) + RadiusSearch.placementBytes(problem),
                        Map.of("nodes", nodes, "facilities", facilities)));
    }

    @Override
    public Answer<Placement> solve(CenterProblem problem, SolveContext<Placement> context) {
        RadiusSearch search = new RadiusSearch(problem, context);
        double high = search.layout().ampleRadius();
        boolean tryLow = true;
        while (true) {
            double low = search.bound();
            if (low > 0 && high <= 2 * low) {
                search.layout().thinFor(low);
            }
            double[] radii = tryLow || high <= low * search.layout().rounding()
                    ? new double[] {low, between(low, high, 1 / 3.0)}
                    : new double[] {between(low, high, 1 / 3.0), between(low, high, 2 / 3.0)};
            Trial[] trials = new Trial[2];
            if (problem.space().size() >= SHARED_FROM_NODES) {
                context.parallel(2, i -> trials[i] = search.test(radii[i]));
            } else {
                Arrays.setAll(trials, i -> search.test(radii[i]));
            }
            if (radii[0] == low && trials[0].suffices()) {
                return search.optimum(low, trials[0]);
            }
            for (int i = 1; i >= 0; i--) {
                high = search.note(trials[i]) ? radii[i] : high;
            }
            // A lower end that has stopped moving is likely to be the optimum.
            tryLow = search.bound() == low && high <= 2 * low;
        }
    }

    /** Divides the orders of magnitude while the ends are far apart. */
    private static double between(double low, double high, double share) {
        return low > 0 && high > 4 * low
                ? Math.exp(Math.log(low) * (1 - share) + Math.log(high) * share)
                : low + Math.max(0, high - low) * share;
    }
}
