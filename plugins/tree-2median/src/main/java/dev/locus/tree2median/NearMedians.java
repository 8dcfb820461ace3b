package dev.locus.tree2median;

import dev.locus.api.Column;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.SolveContext;

/**
 * For every edge, the median of the subtree below it and what that subtree saves by it, in O(n) (section 4, figure 9).
 *
 * <p>A subtree's median lies between its top and the median of its heaviest child, so each median climbs on from there
 * and no edge is climbed twice. Savings are against serving everything from the 1-median. Unlike figure 9 as printed,
 * each climbing step adds to the cost, and leaves are cuts too.
 */
final class NearMedians {
    private static final int CHECK_EVERY = 1 << 16;

    private final double[] depth;
    private final double[] saving;
    /** Until a position is reached this is its heaviest child so far; from then on its median. */
    private final int[] median;

    NearMedians(RootedTree tree, SolveContext<?> context) {
        depth = depths(tree);
        saving = new double[tree.size()];
        median = new int[tree.size()];
        for (int first = 0; first < tree.root(); first += CHECK_EVERY) {
            context.checkpoint();
            climb(tree, first, Math.min(tree.root(), first + CHECK_EVERY));
        }
    }

    private static double[] depths(RootedTree tree) {
        double[] depth = new double[tree.size()];
        for (int v = tree.root() - 1; v >= 0; v--) {
            depth[v] = depth[tree.parent(v)] + tree.lengths().get(v);
        }
        return depth;
    }

    private void climb(RootedTree tree, int from, int to) {
        Column below = tree.subtreeWeights();
        Column length = tree.lengths();
        for (int v = from; v < to; v++) {
            double weight = below.get(v);
            int at = v;
            double saved = depth[v] * weight;
            if (tree.hasChildren(v)) {
                int heaviest = median[v];
                at = median[heaviest];
                // Lemma 7: the weight that joins goes down to the child's median instead of up to the root.
                saved = saving[heaviest] + (2 * depth[v] - depth[at]) * (weight - below.get(heaviest));
                // Lemma 8. Climbing on ties too gives the highest median, which the distance solver relies on.
                for (; at != v && 2 * below.get(at) <= weight; at = tree.parent(at)) {
                    saved += length.get(at) * (weight - 2 * below.get(at));
                }
            }
            median[v] = at;
            saving[v] = saved;
            int parent = tree.parent(v);
            // The initial 0 is a real child only of the parent of position 0.
            if (tree.parent(median[parent]) != parent || weight > below.get(median[parent])) {
                median[parent] = v;
            }
        }
    }

    int median(int cut) {
        return median[cut];
    }

    double saving(int cut) {
        return saving[cut];
    }

    double depth(int position) {
        return depth[position];
    }
}
