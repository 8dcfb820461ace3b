package dev.locus.tree2median;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/**
 * Goldman's 1-median, in O(n). His algorithm is how a {@link RootedTree} finds its root, so what is left is the cost:
 * each edge is crossed by exactly the weight below it. If the root is no site, one more scan prices the others.
 */
@Extension
public final class OneMedianSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public OneMedianSolver() {
        super("tree-2median/one-median", MedianProblem.class, "1-median of a tree in O(n) (Goldman)");
    }

    static Optional<Assessment> refusal(MedianProblem problem, int p, Profile profile) {
        return Needs.network(problem.space())
                .or(() -> Needs.facilities(p, problem.p()))
                .or(() -> Needs.noExisting(problem))
                .or(() -> Needs.that(
                        p == 1 || problem.siteCount() == problem.space().size(), () -> "needs every node to be a site"))
                .or(() -> Needs.tree(problem.space(), profile));
    }

    static double costAtRoot(RootedTree tree) {
        Column below = tree.subtreeWeights();
        Column length = tree.lengths();
        double cost = 0;
        // Adding in runs keeps the rounding of ten million terms far below the promised 1e-9.
        for (int first = 0; first < tree.root(); first += 1024) {
            double run = 0;
            for (int v = first; v < Math.min(tree.root(), first + 1024); v++) {
                run += length.get(v) * below.get(v);
            }
            cost += run;
        }
        return cost;
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        double nodes = problem.space().size();
        return refusal(problem, 1, profile).orElseGet(() -> estimate(20 * nodes, Map.of("nodes", nodes)));
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        RootedTree tree = Needs.treeOf(problem);
        int best = tree.root();
        double cost = costAtRoot(tree);
        if (!problem.isSite(tree.node(best))) {
            double[] excess = excessOverRoot(tree);
            best = IntStream.range(0, tree.root())
                    .filter(v -> problem.isSite(tree.node(v)))
                    .reduce((one, other) -> excess[other] < excess[one] ? other : one)
                    .orElseThrow();
            cost += excess[best];
        }
        return Answer.optimal(Placement.atSites(problem.space(), tree.node(best)), cost);
    }

    /** A step down an edge nears the weight below it and leaves the rest, which is at least as much. */
    private static double[] excessOverRoot(RootedTree tree) {
        Column below = tree.subtreeWeights();
        double total = below.get(tree.root());
        double[] excess = new double[tree.size()];
        for (int v = tree.root() - 1; v >= 0; v--) {
            excess[v] = excess[tree.parent(v)] + tree.lengths().get(v) * (total - 2 * below.get(v));
        }
        return excess;
    }
}
