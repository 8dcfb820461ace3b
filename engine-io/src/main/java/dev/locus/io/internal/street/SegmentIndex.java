package dev.locus.io.internal.street;

import java.util.BitSet;

/** Finds the nearest point on any of some segments, by a tree of bounding boxes. A unit across counts for so many upwards. */
final class SegmentIndex {
    private static final int LEAF = 8;

    private final Streets streets;
    private final double aspect;
    private final int[] order;

    /** The left, bottom, right and top of the tree's node k, whose children are 2k and 2k + 1. */
    private final double[] boxes;

    /** A share of the way along a segment, and how far that is from a place, in upward units. */
    record Foot(int segment, double share, double distance) {}

    SegmentIndex(Streets streets, BitSet among, double aspect) {
        this.streets = streets;
        this.aspect = aspect;
        order = among.stream().toArray();
        boxes = new double[4 * 4 * (order.length / LEAF + 2)];
        build(1, 0, order.length);
    }

    private double at(int end, int axis) {
        return streets.at.get(2 * streets.node(end) + axis) * (axis == 0 ? aspect : 1);
    }

    private void build(int node, int from, int to) {
        for (int axis = 0; axis < 2; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                low = Math.min(low, Math.min(at(2 * order[k], axis), at(2 * order[k] + 1, axis)));
                high = Math.max(high, Math.max(at(2 * order[k], axis), at(2 * order[k] + 1, axis)));
            }
            boxes[4 * node + axis] = low;
            boxes[4 * node + 2 + axis] = high;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            select(
                    from,
                    to - 1,
                    middle,
                    boxes[4 * node + 2] - boxes[4 * node] > boxes[4 * node + 3] - boxes[4 * node + 1] ? 0 : 1);
            build(2 * node, from, middle);
            build(2 * node + 1, middle, to);
        }
    }

    /** Hoare's selection, by where the segments start. */
    private void select(int first, int last, int rank, int axis) {
        for (int low = first, high = last; low < high; ) {
            double pivot = at(2 * order[rank], axis);
            int left = low;
            int right = high;
            while (left <= right) {
                if (at(2 * order[left], axis) < pivot) {
                    left++;
                } else if (at(2 * order[right], axis) > pivot) {
                    right--;
                } else {
                    int moved = order[left];
                    order[left++] = order[right];
                    order[right--] = moved;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
    }

    /** How far a place is outside the box of all segments. */
    double outside(double x, double y) {
        return gap(1, x * aspect, y);
    }

    Foot nearest(double x, double y) {
        return nearest(1, 0, order.length, x * aspect, y, new Foot(-1, 0, Double.POSITIVE_INFINITY));
    }

    private double gap(int node, double x, double y) {
        double across = Math.max(0, Math.max(boxes[4 * node] - x, x - boxes[4 * node + 2]));
        double up = Math.max(0, Math.max(boxes[4 * node + 1] - y, y - boxes[4 * node + 3]));
        return Math.sqrt(across * across + up * up);
    }

    private Foot nearest(int node, int from, int to, double x, double y, Foot known) {
        if (gap(node, x, y) >= known.distance()) {
            return known;
        }
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            return gap(2 * node, x, y) <= gap(2 * node + 1, x, y)
                    ? nearest(2 * node + 1, middle, to, x, y, nearest(2 * node, from, middle, x, y, known))
                    : nearest(2 * node, from, middle, x, y, nearest(2 * node + 1, middle, to, x, y, known));
        }
        Foot best = known;
        for (int k = from; k < to; k++) {
            double startX = at(2 * order[k], 0) - x;
            double startY = at(2 * order[k], 1) - y;
            double runX = at(2 * order[k] + 1, 0) - x - startX;
            double runY = at(2 * order[k] + 1, 1) - y - startY;
            double square = runX * runX + runY * runY;
            double share = square == 0 ? 0 : Math.max(0, Math.min(1, -(startX * runX + startY * runY) / square));
            double distance = Math.sqrt(Math.pow(startX + share * runX, 2) + Math.pow(startY + share * runY, 2));
            best = distance < best.distance() ? new Foot(order[k], share, distance) : best;
        }
        return best;
    }
}
