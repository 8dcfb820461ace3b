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

/** Radix-sorts the cuts by weight and walks the trunk once, in O(n log w / log n) for whole weights up to w (section 5). */
@Extension
public final class SortedSolver extends TwoMedianSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public SortedSolver() {
        super(
                "sorted",
                "for whole weights, by radix sort in O(n log max-weight / log n) (Oudjit and Stallmann, section 5)");
    }

    @Override
    Assessment assess(double nodes, double bytes, Profile profile) {
        if (!profile.get(Detected.WHOLE_WEIGHTS)) {
            return Assessment.notApplicable("needs whole weights");
        }
        double digits = Math.min(64, CostModel.log(nodes * profile.get(Detected.MAX_WEIGHT)))
                / Math.min(12, CostModel.log(nodes));
        // The cuts are then visited out of order, which costs more the less of the tree fits in the caches.
        double misses = nodes * CostModel.log(nodes / 16_384);
        return estimate(
                bytes + 24 * nodes, Map.of("nodes", nodes, "sort", nodes * Math.ceil(digits), "misses", misses));
    }

    @Override
    void offerFarMedians(Cuts cuts, SolveContext<?> context) {
        TrunkWalk walk = new TrunkWalk(cuts);
        int done = 0;
        for (int position : cuts.tree().subtreeWeights().ascendingOrder()) {
            checkNowAndThen(done++, context);
            if (position != cuts.tree().root()) {
                walk.offer(position);
            }
        }
    }
}
