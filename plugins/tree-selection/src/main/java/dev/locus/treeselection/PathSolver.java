package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.CostModel;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;

/** What the three path solvers share: decompose, select a length, and find its ends. */
abstract class PathSolver extends NamedSolver<PathProblem, PathEnds> {
    PathSolver(String name, String method) {
        super("tree-selection/" + name, PathProblem.class, "k-th longest path in a tree, " + method);
    }

    /** Returns the estimate, given the bytes and the entries of the decomposition. */
    abstract Assessment assess(double bytes, double entries, double ends, double nodes);

    abstract double kthLongest(Decomposition paths, PathProblem problem, SolveContext<?> context);

    @Override
    public final Assessment assess(PathProblem problem, Profile profile) {
        double nodes = problem.space().size();
        double ends = profile.get(Detected.DEMANDS);
        return Needs.tree(problem.space(), profile)
                .or(() -> Decomposition.refusal(ends, nodes))
                .orElseGet(() -> assess(Decomposition.bytes(ends, nodes), ends * CostModel.log(nodes), ends, nodes));
    }

    @Override
    public final Answer<PathEnds> solve(PathProblem problem, SolveContext<PathEnds> context) {
        RootedTree tree = Needs.treeOf(problem);
        Decomposition paths = new Decomposition(tree, position -> tree.weights().get(position) > 0, context);
        double length = kthLongest(paths, problem, context);
        int[] ends = paths.ends(length);
        return Answer.optimal(PathEnds.of(problem.space(), tree.node(ends[0]), tree.node(ends[1])), length);
    }
}
