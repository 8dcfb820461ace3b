package dev.locus.search.points;

import java.util.Arrays;

/**
 * For nodes that each stand for many points: where those lie. Bounds then hold for the points themselves, while
 * distances are only estimates, taken at the centres.
 *
 * @param centres each node's centre of weight, as one vector after another
 * @param extents for each node, a gap from its centre within which all its points lie
 */
public record Spread(double[] centres, double[] extents) {
    /** Every node is one point. */
    static final Spread NONE = new Spread(new double[0], new double[0]);

    boolean isNone() {
        return extents.length == 0;
    }

    double extent(int node) {
        return isNone() ? 0 : extents[node];
    }

    /** The largest extent among a range of some nodes. */
    double widest(int[] nodes, int from, int to) {
        double widest = 0;
        for (int i = from; i < to && !isNone(); i++) {
            widest = Math.max(widest, extents[nodes[i]]);
        }
        return widest;
    }

    double[] centresOf(int[] nodes, int dimension) {
        double[] vectors = new double[nodes.length * dimension];
        Arrays.setAll(vectors, at -> centres[nodes[at / dimension] * dimension + at % dimension]);
        return vectors;
    }
}
