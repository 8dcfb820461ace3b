package dev.locus.treeselection;

import dev.locus.api.Column;
import dev.locus.api.RootedTree;
import java.util.Arrays;

/**
 * What a {@link Trial} must stop at for any radius from some r up: the demand that no other implies, and where its ways to
 * the root meet. A facility that serves u serves v too if r / weight(u) + d(u, v) <= r / weight(v). Then u is the
 * heavier, so that stays true as the radius grows.
 *
 * @param stops positions, ascending, without the root
 * @param above the next stop above each, or the root
 * @param spans the distance to that
 */
record Skeleton(int[] stops, int[] above, double[] spans) {
    /** A demand is dropped only if it is implied by this much more than any rounding along the way. */
    private static final double MARGIN = 1e-6;

    /** Every node must be a site, so that branches without demand are of no use. */
    static Skeleton of(RootedTree tree, double radius) {
        Column weights = tree.weights();
        double[] slack = new double[tree.size()];
        int[] ways = new int[tree.size()];
        for (int v = 0; v < slack.length; v++) {
            slack[v] = weights.get(v) > 0 ? radius / weights.get(v) : Double.POSITIVE_INFINITY;
        }
        tree.spread(slack, ways);
        Arrays.fill(ways, 0);
        int count = 0;
        for (int v = 0; v < tree.root(); v++) {
            ways[v] += weights.get(v) > 0 && slack[v] * weights.get(v) >= radius * (1 - MARGIN) ? 2 : 0;
            ways[tree.parent(v)] += Math.min(1, ways[v]);
            count += ways[v] > 1 ? 1 : 0;
        }
        Skeleton skeleton = new Skeleton(new int[count], new int[count], new double[count]);
        for (int v = 0, k = 0; k < count; v++) {
            if (ways[v] > 1) {
                int at = v;
                do {
                    skeleton.spans[k] += tree.lengths().get(at);
                    at = tree.parent(at);
                } while (at != tree.root() && ways[at] == 1);
                skeleton.stops[k] = v;
                skeleton.above[k++] = at;
            }
        }
        return skeleton;
    }
}
