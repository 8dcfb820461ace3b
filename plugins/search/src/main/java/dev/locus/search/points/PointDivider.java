package dev.locus.search.points;

import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import java.util.Arrays;

/** Cuts each range of points across the middle of its widest axis, which keeps clusters round and parts towns from country. */
final class PointDivider implements ClusterTree.Divider {
    /** Below this depth ranges are halved by count, so that no scatter of magnitudes makes the tree deep. */
    private static final int DEEPEST_CUT = 60;

    private final Geometry geometry;
    private final Places given;
    private final Spread spread;
    private final int[] order;
    private final double[] vectors;
    private final int dimension;
    private final int leafSize;

    /** Takes the places' numbers among the given ones and their vectors, and reorders both alike. */
    PointDivider(Geometry geometry, Places given, Spread spread, int[] order, double[] vectors, int leafSize) {
        this.spread = spread;
        this.geometry = geometry;
        this.given = given;
        this.order = order;
        this.vectors = vectors;
        dimension = geometry.dimension();
        this.leafSize = leafSize;
    }

    @Override
    public ClusterTree.Division divide(int from, int to, int depth) {
        double[] low = new double[dimension];
        double[] high = new double[dimension];
        int widest = 0;
        for (int k = 0; k < dimension; k++) {
            double least = vectors[from * dimension + k];
            double most = least;
            for (int at = from * dimension + k; at < to * dimension; at += dimension) {
                least = vectors[at] < least ? vectors[at] : least;
                most = vectors[at] > most ? vectors[at] : most;
            }
            low[k] = least;
            high[k] = most;
            widest = most - least > high[widest] - low[widest] ? k : widest;
        }
        if (to - from <= leafSize || low[widest] == high[widest]) {
            return new ClusterTree.Division(-1, none -> leaf(from, to));
        }
        double cut = Math.min(Math.nextDown(high[widest]), low[widest] + (high[widest] - low[widest]) / 2);
        return new ClusterTree.Division(
                depth < DEEPEST_CUT ? partition(from, to, widest, cut) : (from + to) >>> 1,
                halves -> join(halves, low, high));
    }

    private int partition(int from, int to, int axis, double cut) {
        int first = from;
        for (int last = to - 1; ; swap(first++, last--)) {
            while (vectors[first * dimension + axis] <= cut) {
                first++;
            }
            while (vectors[last * dimension + axis] > cut) {
                last--;
            }
            if (first > last) {
                return first;
            }
        }
    }

    private void swap(int a, int b) {
        int place = order[a];
        order[a] = order[b];
        order[b] = place;
        for (int k = 0; k < dimension; k++) {
            double value = vectors[a * dimension + k];
            vectors[a * dimension + k] = vectors[b * dimension + k];
            vectors[b * dimension + k] = value;
        }
    }

    private Cluster leaf(int from, int to) {
        double[] centre = Arrays.copyOfRange(vectors, from * dimension, (from + 1) * dimension);
        double weight = 0;
        int sites = 0;
        for (int i = from; i < to; i++) {
            double own = given.weight()[order[i]];
            weight += own;
            sites += given.sites().get(order[i]) ? 1 : 0;
            moveTowards(centre, vectors, i * dimension, own > 0 ? own / weight : 0);
        }
        double radius = 0;
        for (int i = from; i < to; i++) {
            radius = Math.max(radius, geometry.gap(centre, vectors, i * dimension) + spread.extent(order[i]));
        }
        return new Cluster(from, to, weight, sites, radius, centre, -1, Cluster.LEAF);
    }

    private Cluster join(Cluster[] halves, double[] low, double[] high) {
        double weight = halves[0].weight() + halves[1].weight();
        double[] centre = halves[0].centre().clone();
        moveTowards(centre, halves[1].centre(), 0, weight > 0 ? halves[1].weight() / weight : 0.5);
        double[] corner = new double[dimension];
        Arrays.setAll(corner, k -> centre[k] - low[k] > high[k] - centre[k] ? low[k] : high[k]);
        double reach = 0;
        for (Cluster half : halves) {
            reach = Math.max(reach, geometry.gap(centre, half.centre(), 0) + half.radius());
        }
        double boxed = geometry.gap(centre, corner, 0) + spread.widest(order, halves[0].from(), halves[1].to());
        double radius = Math.max(Double.MIN_VALUE, Math.min(reach, boxed) * (1 + 1e-15));
        return new Cluster(
                halves[0].from(),
                halves[1].to(),
                weight,
                halves[0].sites() + halves[1].sites(),
                radius,
                centre,
                -1,
                halves);
    }

    private void moveTowards(double[] centre, double[] target, int offset, double share) {
        for (int k = 0; k < dimension; k++) {
            centre[k] += share * (target[offset + k] - centre[k]);
        }
    }
}
