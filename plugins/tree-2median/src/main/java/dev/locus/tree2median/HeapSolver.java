package dev.locus.tree2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import java.util.Map;
import org.pf4j.Extension;

/**
 * Takes the cuts in order of weight from a priority queue and walks the trunk once, in O(n log leaves) (section 5). A cut
 * enters the queue when its last child leaves, so the queue never holds more than one cut per leaf.
 */
@Extension
public final class HeapSolver extends TwoMedianSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public HeapSolver() {
        super("heap", "by priority queue in O(n log leaves) (Oudjit and Stallmann, section 5)");
    }

    @Override
    Assessment assess(double nodes, double bytes, Profile profile) {
        int leaves = profile.get(Detected.LEAVES);
        return estimate(
                bytes + 4 * nodes + 12.0 * leaves,
                Map.of(
                        "nodes",
                        nodes,
                        "queue",
                        nodes * CostModel.log(leaves),
                        "leaves",
                        leaves * CostModel.log(leaves)));
    }

    @Override
    void offerFarMedians(Cuts cuts, SolveContext<?> context) {
        RootedTree tree = cuts.tree();
        int[] waitingChildren = new int[tree.size()];
        CutQueue ready = new CutQueue(context.profile().get(Detected.LEAVES));
        for (int cut = 0; cut < cuts.count(); cut++) {
            waitingChildren[tree.parent(cut)]++;
            if (!tree.hasChildren(cut)) {
                ready.add(cut, cuts.weight(cut));
            }
        }
        TrunkWalk walk = new TrunkWalk(cuts);
        for (int done = 0; done < cuts.count(); done++) {
            checkNowAndThen(done, context);
            int cut = ready.lightest();
            walk.offer(cut);
            int parent = tree.parent(cut);
            if (--waitingChildren[parent] == 0 && parent != tree.root()) {
                ready.replaceLightest(parent, cuts.weight(parent));
            } else {
                ready.removeLightest();
            }
        }
    }
}
