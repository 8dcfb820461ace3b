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
        for (int cut = 0; cut < cuts.count(); cut++) {
            checkNowAndThen(cut, context);
            Arm arm = cuts.arm(cuts.side(cut));
            cuts.offer(cut, arm, lastHoldingMost(arm, cuts.weight(cut)));
        }
    }

    /** Figure 12, except that the else branch must exclude the middle or the search never ends. */
    private static int lastHoldingMost(Arm arm, double cutWeight) {
        int near = 0;
        int far = arm.steps() - 1;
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
