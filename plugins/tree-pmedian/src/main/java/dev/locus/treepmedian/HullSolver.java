package dev.locus.treepmedian;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import org.pf4j.Extension;

/**
 * Tamir's programme without its tables: each {@link Part} keeps only the {@link Hull} of the ways to serve it. Hulls are small
 * on bushy trees and grow along long chains, so the time ranges from about O(p n) up to O(p n²) on a ladder.
 */
@Extension
public final class HullSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public HullSolver() {
        super(
                "tree-pmedian/hulls",
                MedianProblem.class,
                "p-median of a tree by dynamic programming on convex hulls (after Shah and Farach-Colton)");
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        return Needs.tree(problem.space(), profile).orElseGet(() -> {
            double nodes = problem.space().size();
            double counts = 1.0 + Math.min(problem.p(), problem.siteCount());
            // The trunk is the tree's longest chain of heavy subtrees, along which the hulls are full and growing.
            double trunk = profile.get(Detected.TRUNK);
            double chain = Math.min(nodes, 2 * trunk);
            return estimate(
                    24 * nodes + 400 * counts * (chain + 100) + 300 * Math.min(nodes, 1e6),
                    Map.of(
                            "nodes",
                            nodes,
                            "merges",
                            nodes * counts,
                            "chains",
                            chain * counts,
                            "chain-hulls",
                            chain * Math.pow(chain, 0.85) * CostModel.log(counts)));
        });
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        RootedTree tree = Needs.treeOf(problem);
        Roles roles = new Roles(problem);
        double[] depth = new double[tree.size()];
        for (int v = tree.root() - 1; v >= 0; v--) {
            depth[v] = depth[tree.parent(v)] + tree.lengths().get(v);
        }
        double deepest = Arrays.stream(depth).max().orElseThrow();
        Column below = tree.subtreeWeights();
        HullBuilder builder = new HullBuilder();
        // The parts that wait for their top, which in postorder come and go as a stack.
        Deque<Part> waiting = new ArrayDeque<>();
        IntArrayList tops = IntArrayList.from(-1);
        for (int v = 0; ; v++) {
            Part part = Part.of(v, tree.weights().get(v), roles);
            if (tree.hasChildren(v)) {
                tops.removeLast();
                boolean addsNothing = tree.weights().get(v) == 0 && !roles.isSite(v) && !roles.hasExisting(v);
                part = addsNothing ? waiting.pop() : waiting.pop().and(part, problem.p(), builder, context);
            }
            if (v == tree.root()) {
                return answer(problem, part.inside());
            }
            int parent = tree.parent(v);
            // The margins cover the rounding of the sums.
            part.climb(
                    tree.lengths().get(v),
                    below.get(tree.root()) * (1 + 1e-8) - below.get(v),
                    (depth[parent] + deepest) * (1 + 1e-8));
            if (tops.get(tops.size() - 1) == parent) {
                part = waiting.pop().and(part, problem.p(), builder, context);
            } else {
                tops.add(parent);
            }
            waiting.push(part);
        }
    }

    private static Answer<Placement> answer(MedianProblem problem, Hull[] inside) {
        double[] costs = Arrays.stream(inside)
                .mapToDouble(hull -> hull.isEmpty() ? Double.POSITIVE_INFINITY : hull.cost[hull.to - 1])
                .toArray();
        return Curve.answer(problem, costs, count -> inside[count].opened[inside[count].to - 1].positions());
    }
}
