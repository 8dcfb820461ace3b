package dev.locus.treepmedian;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import dev.locus.support.FirstAnswer;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/**
 * Tamir's programme without its tables: each {@link Part} keeps only the {@link Hull} of the ways to serve it. Hulls are small
 * on bushy trees. They grow along long chains, where the {@link Ascent} works on their ends alone.
 */
@Extension
public final class HullSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public HullSolver() {
        super(
                "tree-pmedian/hulls",
                MedianProblem.class,
                "p-median of a tree by dynamic programming on convex hulls, near O(p n) as measured and O(p n^2) at worst (after Shah and Farach-Colton)");
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.OPENING_COSTS);
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        return Needs.tree(problem.space(), profile).orElseGet(() -> {
            double nodes = problem.space().size();
            double counts = 1.0 + Math.min(Roles.limit(problem), problem.siteCount());
            // The nodes on long chains, where hulls are full: the trunk, or whatever the leaves and forks do not
            // account for.
            double chain = Math.max(profile.get(Detected.TRUNK), nodes - 4.0 * profile.get(Detected.LEAVES));
            return estimate(
                    40 * nodes + 120 * chain * CostModel.log(counts) + 40_000 * counts,
                    Map.of("nodes", nodes, "merges", nodes * counts, "chains", chain * counts * CostModel.log(chain)));
        });
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        FirstAnswer.report(problem, context);
        Hull[] inside = new Ascent(problem, context).wholeTree().inside();
        double[] costs = Arrays.stream(inside)
                .mapToDouble(hull -> hull.isEmpty() ? Double.POSITIVE_INFINITY : hull.cost[hull.to - 1])
                .toArray();
        return Curve.answer(problem, costs, count -> inside[count].opened[inside[count].to - 1].positions());
    }
}
