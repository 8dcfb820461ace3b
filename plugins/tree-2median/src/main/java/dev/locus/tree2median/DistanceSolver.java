package dev.locus.tree2median;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.Map;
import org.pf4j.Extension;

/**
 * Looks far medians up by distance, in O(n d) for whole edge lengths up to d (section 7).
 *
 * <p>The point halfway between two optimal medians lies on their cut edge (lemma 2). So the far median is as far from
 * some half-step of that edge as the near one is, which leaves 2d + 1 depths to try. A wrong guess only costs more.
 */
@Extension
public final class DistanceSolver extends TwoMedianSolver implements Solver<MedianProblem, Placement> {
    private static final double LONGEST_ARM = 1 << 30;

    /** Creates the solver. */
    public DistanceSolver() {
        super(
                "distance",
                "for short whole lengths, by distance look-up in O(n max-length) (Oudjit and Stallmann, section 7)");
    }

    @Override
    Assessment assess(double nodes, double bytes, Profile profile) {
        Column lengths = ((Network) ((MedianProblem) profile.problem()).space()).lengths();
        if (!profile.get(Detected.WHOLE_LENGTHS)) {
            int edge = 0;
            while (lengths.get(edge) == Math.rint(lengths.get(edge))) {
                edge++;
            }
            return Assessment.notApplicable("needs whole edge lengths; found " + Unserved.text(lengths.get(edge)));
        }
        double longest = profile.get(Detected.MAX_LENGTH);
        double table = Math.min(lengths.sum(), longest * profile.get(Detected.TRUNK));
        if (table > LONGEST_ARM) {
            return Assessment.notApplicable("needs short edges; found one of length " + Unserved.text(longest));
        }
        // A cut's depths fall on the arm only if it hangs from the trunk or close to the root.
        double tried = 2 * longest * Math.min(nodes, profile.get(Detected.TRUNK));
        return estimate(bytes + 4 * table, Map.of("nodes", nodes, "depths", tried, "table", table));
    }

    @Override
    void offerFarMedians(Cuts cuts, SolveContext<?> context) {
        int[][] stepAtDepth = {stepsByDepth(cuts.arm(0)), stepsByDepth(cuts.arm(1))};
        NearMedians near = cuts.near();
        for (int cut = 0; cut < cuts.count(); cut++) {
            int[] steps = stepAtDepth[cuts.side(cut)];
            double least = near.depth(near.median(cut)) - 2 * near.depth(cut);
            int from = (int) Math.max(0, least);
            int to = (int)
                    Math.min(steps.length - 1, least + 2 * cuts.tree().lengths().get(cut));
            checkNowAndThen(to - from > 1000 ? 0 : cut, context);
            for (int depth = from; depth <= to; depth++) {
                if (steps[depth] >= 0) {
                    cuts.offer(cut, cuts.arm(cuts.side(cut)), steps[depth]);
                }
            }
        }
    }

    /** Steps joined by zero lengths share a depth and save the same, so any of them will do. */
    private static int[] stepsByDepth(Arm arm) {
        int[] steps = new int[(int) arm.depth(arm.steps() - 1) + 1];
        Arrays.fill(steps, -1);
        for (int step = arm.steps() - 1; step >= 0; step--) {
            steps[(int) arm.depth(step)] = step;
        }
        return steps;
    }
}
