package dev.locus.tree2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;

/** What the four 2-median solvers share. Each adds its cost, and its way to offer the far medians. */
abstract class TwoMedianSolver extends NamedSolver<MedianProblem, Placement> {
    /** The near medians' three arrays. The engine's check needs less, and only after these are gone. */
    private static final int BYTES_PER_NODE = 20;

    /** A cost that is less than this share of the 1-median's has lost too many digits in the subtraction. */
    private static final double TRUSTED_SHARE = 1e-2;

    TwoMedianSolver(String name, String method) {
        super("tree-2median/" + name, MedianProblem.class, "2-median of a tree, " + method);
    }

    /** Returns the estimate, given the bytes of the near medians and the trunk. */
    abstract Assessment assess(double nodes, double bytes, Profile profile);

    /** Offers far medians for the cuts; among them must be that of an optimal cut. */
    abstract void offerFarMedians(Cuts cuts, SolveContext<?> context);

    static void checkNowAndThen(int done, SolveContext<?> context) {
        if ((done & 0xFFFF) == 0) {
            context.checkpoint();
        }
    }

    @Override
    public final Assessment assess(MedianProblem problem, Profile profile) {
        return OneMedianSolver.refusal(problem, 2, profile)
                .orElseGet(() -> assess(
                        problem.space().size(),
                        (double) BYTES_PER_NODE * problem.space().size() + 32.0 * profile.get(Detected.TRUNK),
                        profile));
    }

    @Override
    public final Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        RootedTree tree = Needs.treeOf(problem);
        double alone = OneMedianSolver.costAtRoot(tree);
        context.report(Answer.feasible(Placement.atSites(problem.space(), tree.node(tree.root())), alone)
                .withBound(0));
        Answer<Placement> best = bestPair(problem, alone, context);
        Placement medians = best.solution().orElseThrow();
        // Savings run up to a few times the cost, so whole numbers are exact only well below 2^53.
        boolean exact = tree.lengths().isWhole() && tree.weights().isWhole() && alone < 0x1p50;
        double cost = best.objective().orElseThrow();
        boolean accurate = cost > TRUSTED_SHARE * alone && (alone < 0x1p50 || cost > 0x1p54);
        return exact || accurate
                ? best
                : Answer.optimal(medians, problem.evaluate(medians).objective().orElseThrow());
    }

    private Answer<Placement> bestPair(MedianProblem problem, double alone, SolveContext<Placement> context) {
        Cuts cuts = new Cuts(Needs.treeOf(problem), context);
        offerFarMedians(cuts, context);
        return Answer.optimal(cuts.best(problem.space()), alone - cuts.bestSaving());
    }
}
