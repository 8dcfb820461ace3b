package dev.locus.tree2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import java.util.Map;
import org.pf4j.Extension;

/** Finds each far median by binary search along the trunk, in O(n log t) for a trunk of t nodes (section 6). */
@Extension
public final class TrunkSolver extends TwoMedianSolver implements Solver<MedianProblem, Placement> {
    private static final int NEARBY = 4;

    /** Creates the solver. */
    public TrunkSolver() {
        super("trunk", "by binary search along the trunk in O(n log trunk) (Oudjit and Stallmann, section 6)");
    }

    @Override
    Assessment assess(double nodes, double bytes, Profile profile) {
        int trunk = profile.get(Detected.TRUNK);
        return estimate(bytes, Map.of("nodes", nodes, "search", nodes * CostModel.log(trunk)));
    }

    @Override
    void offerFarMedians(Cuts cuts, SolveContext<?> context) {
        int step = 0;
        for (int cut = 0; cut < cuts.count(); cut++) {
            checkNowAndThen(cut, context);
            Arm arm = cuts.arm(cuts.side(cut));
            if (cuts.mayWin(cut, arm)) {
                step = lastHoldingMost(arm, cuts.weight(cut), step);
                cuts.offer(cut, arm, step);
            }
        }
    }

    /**
     * Figure 12, except that the else branch must exclude the middle or the search never ends. One cut after another often
     * weighs about the same, so the steps around the last one's are tried first.
     */
    private static int lastHoldingMost(Arm arm, double cutWeight, int last) {
        int from = Math.min(last, arm.steps() - 1) - NEARBY;
        int to = last + NEARBY;
        int near = from > 0 && arm.holdsMost(from, cutWeight) ? from : 0;
        int far = to < arm.steps() && !arm.holdsMost(to, cutWeight) ? to - 1 : arm.steps() - 1;
        while (near < far) {
            int middle = (near + far + 1) >>> 1;
            if (arm.holdsMost(middle, cutWeight)) {
                near = middle;
            } else {
                far = middle - 1;
            }
        }
        return near;
    }
}
