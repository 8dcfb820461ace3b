package dev.locus.search.points;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Site;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The facilities that may be among the nearest to some place in a cluster. They get fewer on the way down the tree. */
record NearestFacilities(Geometry geometry, double[][] vectors, int[] left) {
    static NearestFacilities of(AggregatedPoints space, List<Site> sites) {
        return new NearestFacilities(
                space.geometry(),
                sites.stream().map(space::vector).toArray(double[][]::new),
                IntStream.range(0, sites.size()).toArray());
    }

    /** Keeps those that may be the nearest, or if {@code twoDeep} the second nearest, to a place in a part. */
    NearestFacilities within(Cluster part, boolean twoDeep) {
        if (left.length <= (twoDeep ? 2 : 1)) {
            return this;
        }
        double[] gaps = new double[left.length];
        double first = Double.POSITIVE_INFINITY;
        double second = first;
        for (int k = 0; k < left.length; k++) {
            gaps[k] = geometry.gap(vectors[left[k]], part.centre(), 0);
            second = Math.min(second, Math.max(first, gaps[k]));
            first = Math.min(first, gaps[k]);
        }
        double limit = ((twoDeep ? second : first) + 2 * part.radius()) * (1 + 1e-14);
        int[] kept = new int[left.length];
        int count = 0;
        for (int k = 0; k < left.length; k++) {
            kept[count] = left[k];
            count += gaps[k] <= limit ? 1 : 0;
        }
        return count == left.length ? this : new NearestFacilities(geometry, vectors, Arrays.copyOf(kept, count));
    }

    /** The nearest facility but one that is barred, or -1. */
    int nearest(double[] places, int offset, int barred) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int facility : left) {
            double gap = geometry.gap(vectors[facility], places, offset);
            if (gap < least && facility != barred) {
                least = gap;
                nearest = facility;
            }
        }
        return nearest;
    }

    /** Returns the nearest facility to each cell's centre at 2 x cell, and the second nearest after it; -1 for none. */
    int[] nearestTwo(Cluster root, Cells cells) {
        int[] pairs = new int[2 * cells.size()];
        fillPairs(root, cells, 0, pairs);
        return pairs;
    }

    private int fillPairs(Cluster cluster, Cells cells, int cell, int[] pairs) {
        if (cluster.weight() == 0) {
            return cell;
        }
        if (cluster.from() == cells.get(cell).from()
                && cluster.to() == cells.get(cell).to()) {
            pairs[2 * cell] = nearest(cluster.centre(), 0, -1);
            pairs[2 * cell + 1] = nearest(cluster.centre(), 0, pairs[2 * cell]);
            return cell + 1;
        }
        NearestFacilities fewer = within(cluster, true);
        return fewer.fillPairs(
                cluster.halves()[1], cells, fewer.fillPairs(cluster.halves()[0], cells, cell, pairs), pairs);
    }
}
