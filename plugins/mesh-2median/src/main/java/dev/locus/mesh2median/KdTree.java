package dev.locus.mesh2median;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.PointSet;
import dev.locus.api.spi.SolveContext;
import java.util.stream.IntStream;

/**
 * A k-d tree whose cells know their weight and moments, so that a cell which one facility serves from outside is priced in
 * O(d). Moments are taken about a cell's own faces: every term is then positive, and nothing cancels.
 */
final class KdTree {
    // A cell is its weight and then, for each axis, these four numbers.
    private static final int LOW = 1;
    private static final int HIGH = 2;
    private static final int ABOUT_LOW = 3;
    private static final int ABOUT_HIGH = 4;
    private static final int PER_AXIS = 4;

    private final int dimension;
    private final int stride;
    private final double[] periods;
    /** Each point's coordinates and then its weight. */
    private final double[] points;
    /** In preorder. A cell's first child follows it. */
    private final double[] cells;
    /** For each cell: its first point, the end of its points, and the cell after its subtree. */
    private final int[] links;

    KdTree(PointSet given, int leafSize, SolveContext<?> context) {
        dimension = given.dimension();
        stride = 1 + PER_AXIS * dimension;
        periods = IntStream.range(0, dimension).mapToDouble(given::period).toArray();
        points = demandOf(given);
        DoubleArrayList made = new DoubleArrayList();
        IntArrayList linked = new IntArrayList();
        IntArrayList pending = IntArrayList.from(0, given.weights().positives());
        while (!pending.isEmpty()) {
            int to = pending.removeLast();
            int from = pending.removeLast();
            context.checkpoint();
            made.resize(made.size() + stride);
            linked.add(from, to, 0);
            int middle = split(made.buffer, made.size() - stride, from, to, leafSize);
            if (middle > from) {
                pending.add(middle, to, from, middle);
            }
        }
        cells = made.buffer;
        links = linked.toArray();
        for (int cell = links.length / 3 - 1; cell >= 0; cell--) {
            summarise(cell);
        }
    }

    private static double[] demandOf(PointSet given) {
        int width = given.dimension() + 1;
        double[] points = new double[Math.multiplyExact(width, given.weights().positives())];
        for (int k = 0; k < width; k++) {
            Column values = k < given.dimension() ? given.axis(k) : given.weights();
            for (int i = 0, at = k; i < given.size(); i++) {
                if (given.weights().get(i) > 0) {
                    points[at] = values.get(i);
                    at += width;
                }
            }
        }
        return points;
    }

    /** Records the cell's bounds and halves its widest side. Returns where the upper half starts, or {@code from} for a leaf. */
    private int split(double[] made, int cell, int from, int to, int leafSize) {
        int width = dimension + 1;
        int widest = 0;
        double extent = 0;
        for (int k = 0; k < dimension; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int at = from * width + k; at < to * width; at += width) {
                low = points[at] < low ? points[at] : low;
                high = points[at] > high ? points[at] : high;
            }
            made[cell + PER_AXIS * k + LOW] = low;
            made[cell + PER_AXIS * k + HIGH] = high;
            widest = high - low > extent ? k : widest;
            extent = Math.max(extent, high - low);
        }
        if (to - from <= leafSize || extent == 0) {
            return from;
        }
        double low = made[cell + PER_AXIS * widest + LOW];
        return partition(from, to, widest, Math.max(Math.nextUp(low), low + extent / 2));
    }

    /** Swaps every point, whichever side it is on, because a branch here could not be predicted. */
    private int partition(int from, int to, int axis, double cut) {
        int width = dimension + 1;
        int lower = from * width;
        for (int at = lower; at < to * width; at += width) {
            int isBelow = (int) (Double.doubleToRawLongBits(points[at + axis] - cut + 0.0) >> 63);
            for (int k = 0; k < width; k++) {
                double moved = points[at + k];
                points[at + k] = points[lower + k];
                points[lower + k] = moved;
            }
            lower += width & isBelow;
        }
        return lower / width;
    }

    private void summarise(int cell) {
        int own = cell * stride;
        boolean leaf = 3 * (cell + 1) == links.length || links[3 * cell + 3] != links[3 * cell];
        links[3 * cell + 2] = leaf ? cell + 1 : after(after(cell + 1));
        for (int child = cell + 1; child < after(cell); child = after(child)) {
            int part = child * stride;
            cells[own] += cells[part];
            for (int k = 0; k < PER_AXIS * dimension; k += PER_AXIS) {
                cells[own + k + ABOUT_LOW] +=
                        cells[part + k + ABOUT_LOW] + cells[part] * (cells[part + k + LOW] - cells[own + k + LOW]);
                cells[own + k + ABOUT_HIGH] +=
                        cells[part + k + ABOUT_HIGH] + cells[part] * (cells[own + k + HIGH] - cells[part + k + HIGH]);
            }
        }
        for (int i = links[3 * cell]; leaf && i < links[3 * cell + 1]; i++) {
            double weight = points[i * (dimension + 1) + dimension];
            cells[own] += weight;
            for (int k = 0; k < dimension; k++) {
                double at = points[i * (dimension + 1) + k];
                cells[own + PER_AXIS * k + ABOUT_LOW] += weight * (at - cells[own + PER_AXIS * k + LOW]);
                cells[own + PER_AXIS * k + ABOUT_HIGH] += weight * (cells[own + PER_AXIS * k + HIGH] - at);
            }
        }
    }

    private int after(int cell) {
        return links[3 * cell + 2];
    }

    /** Returns the cost of facilities whose coordinates are given one facility after another. */
    double cost(double[] places) {
        boolean planar = dimension == 2 && Double.isInfinite(periods[0]);
        double cost = 0;
        for (int cell = 0; 3 * cell < links.length; ) {
            double whole = !planar
                    ? anyCell(cell * stride, places)
                    : places.length == 4 ? pairCell(cell * stride, places) : planarCell(cell * stride, places);
            if (whole >= 0) {
                cost += whole;
                cell = after(cell);
            } else {
                if (after(cell) == cell + 1) {
                    int from = links[3 * cell];
                    int to = links[3 * cell + 1];
                    cost += !planar
                            ? anyLeaf(from, to, places)
                            : places.length == 4 ? pairLeaf(from, to, places) : planarLeaf(from, to, places);
                }
                cell++;
            }
        }
        return cost;
    }

    /** The cost of a whole cell, or -1 if it must be opened. This is {@link #anyCell} unrolled for the usual case. */
    private double pairCell(int cell, double[] places) {
        double left = cells[cell + LOW];
        double right = cells[cell + HIGH];
        double bottom = cells[cell + PER_AXIS + LOW];
        double top = cells[cell + PER_AXIS + HIGH];
        // How much farther the first facility is than the second is monotone on each axis, so the corners decide.
        double a = Math.abs(left - places[0]) - Math.abs(left - places[2]);
        double b = Math.abs(right - places[0]) - Math.abs(right - places[2]);
        double c = Math.abs(bottom - places[1]) - Math.abs(bottom - places[3]);
        double d = Math.abs(top - places[1]) - Math.abs(top - places[3]);
        double mean = a + b + c + d;
        if (Math.abs(mean) < Math.abs(a - b) + Math.abs(c - d)) {
            return -1;
        }
        double x = mean < 0 ? places[0] : places[2];
        double y = mean < 0 ? places[1] : places[3];
        if ((x > left && x < right) || (y > bottom && y < top)) {
            return -1;
        }
        return along(cell, 0, Math.abs(left - x), x <= left ? Double.POSITIVE_INFINITY : x - right)
                + along(cell, PER_AXIS, Math.abs(bottom - y), y <= bottom ? Double.POSITIVE_INFINITY : y - top);
    }

    /** The same for any number of facilities in the plane. */
    private double planarCell(int cell, double[] places) {
        double left = cells[cell + LOW];
        double right = cells[cell + HIGH];
        double bottom = cells[cell + PER_AXIS + LOW];
        double top = cells[cell + PER_AXIS + HIGH];
        int holder = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < places.length; at += 2) {
            double distance = Math.abs(left - places[at]) + Math.abs(bottom - places[at + 1]);
            holder = distance < least ? at : holder;
            least = distance < least ? distance : least;
        }
        double x = places[holder];
        double y = places[holder + 1];
        if ((x > left && x < right) || (y > bottom && y < top)) {
            return -1;
        }
        for (int at = 0; at < places.length; at += 2) {
            double a = Math.abs(left - places[at]) - Math.abs(left - x);
            double b = Math.abs(right - places[at]) - Math.abs(right - x);
            double c = Math.abs(bottom - places[at + 1]) - Math.abs(bottom - y);
            double d = Math.abs(top - places[at + 1]) - Math.abs(top - y);
            if (a + b + c + d < Math.abs(a - b) + Math.abs(c - d)) {
                return -1;
            }
        }
        return along(cell, 0, Math.abs(left - x), x <= left ? Double.POSITIVE_INFINITY : x - right)
                + along(cell, PER_AXIS, Math.abs(bottom - y), y <= bottom ? Double.POSITIVE_INFINITY : y - top);
    }

    /** Distances order as their bits do, and the least of those takes no branch. */
    private double planarLeaf(int from, int to, double[] places) {
        double cost = 0;
        for (int at = 3 * from; at < 3 * to; at += 3) {
            long least = bitsOfDistance(at, places, 0);
            for (int facility = 2; facility < places.length; facility += 2) {
                long less = bitsOfDistance(at, places, facility) - least;
                least += less & (less >> 63);
            }
            cost += points[at + 2] * Double.longBitsToDouble(least);
        }
        return cost;
    }

    private long bitsOfDistance(int point, double[] places, int facility) {
        return Double.doubleToRawLongBits(
                Math.abs(points[point] - places[facility]) + Math.abs(points[point + 1] - places[facility + 1]));
    }

    private double pairLeaf(int from, int to, double[] places) {
        double cost = 0;
        for (int at = 3 * from; at < 3 * to; at += 3) {
            double first = Math.abs(points[at] - places[0]) + Math.abs(points[at + 1] - places[1]);
            double second = Math.abs(points[at] - places[2]) + Math.abs(points[at + 1] - places[3]);
            cost += points[at + 2] * Math.min(first, second);
        }
        return cost;
    }

    /** The cost along one axis from a facility outside the cell, through whichever face is nearer to it. */
    private double along(int cell, int axis, double toLow, double toHigh) {
        return toLow < toHigh
                ? cells[cell] * toLow + cells[cell + axis + ABOUT_LOW]
                : cells[cell] * toHigh + cells[cell + axis + ABOUT_HIGH];
    }

    private double anyCell(int cell, double[] places) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int facility = 0; facility < places.length; facility += dimension) {
            double distance = 0;
            for (int k = 0; k < dimension; k++) {
                distance += gap(
                        (cells[cell + PER_AXIS * k + LOW] + cells[cell + PER_AXIS * k + HIGH]) / 2,
                        places[facility + k],
                        k);
            }
            nearest = distance < least ? facility : nearest;
            least = distance < least ? distance : least;
        }
        double cost = 0;
        for (int k = 0; k < dimension; k++) {
            double low = cells[cell + PER_AXIS * k + LOW];
            double high = cells[cell + PER_AXIS * k + HIGH];
            double at = places[nearest + k];
            double opposite = at < periods[k] / 2 ? at + periods[k] / 2 : at - periods[k] / 2;
            if ((at > low && at < high) || (opposite > low && opposite < high)) {
                return -1;
            }
            cost += along(cell, PER_AXIS * k, gap(low, at, k), gap(high, at, k));
        }
        for (int rival = 0; rival < places.length; rival += dimension) {
            if (rival != nearest && mayBeNearer(cell, places, rival, nearest)) {
                return -1;
            }
        }
        return cost;
    }

    /** The holder's distance is linear across the cell, so a rival gains most at a face or right where it stands. */
    private boolean mayBeNearer(int cell, double[] places, int rival, int holder) {
        double gain = 0;
        for (int k = 0; k < dimension; k++) {
            double low = cells[cell + PER_AXIS * k + LOW];
            double high = cells[cell + PER_AXIS * k + HIGH];
            double own = places[rival + k];
            double other = places[holder + k];
            gain += own > low && own < high
                    ? gap(own, other, k)
                    : Math.max(gap(low, other, k) - gap(low, own, k), gap(high, other, k) - gap(high, own, k));
        }
        return gain > 0;
    }

    private double anyLeaf(int from, int to, double[] places) {
        double cost = 0;
        for (int at = from * (dimension + 1); at < to * (dimension + 1); at += dimension + 1) {
            double least = Double.POSITIVE_INFINITY;
            for (int facility = 0; facility < places.length; facility += dimension) {
                double distance = 0;
                for (int k = 0; k < dimension; k++) {
                    distance += gap(points[at + k], places[facility + k], k);
                }
                least = Math.min(least, distance);
            }
            cost += points[at + dimension] * least;
        }
        return cost;
    }

    private double gap(double a, double b, int axis) {
        double gap = Math.abs(a - b);
        return gap + gap <= periods[axis] ? gap : periods[axis] - gap;
    }
}
