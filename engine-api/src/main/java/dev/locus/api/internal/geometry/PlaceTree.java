package dev.locus.api.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A k-d tree that finds the nearest of many places. Of equally near ones it finds the first. One thread may use it. */
public final class PlaceTree {
    private static final int LEAF = 6;

    /** Adds one axis's difference to a total that grows with the distance. No total is below any one axis's. */
    public interface Norm {
        /** Returns the new total. */
        double add(double total, double difference);
    }

    private final double[][] places;
    private final Norm norm;
    /** The places in tree order. The middle of a range splits the rest of it along {@code axis[middle]}. */
    private final Integer[] order;

    private final int[] axis;
    private int nearest;
    private double least;

    /** Takes at least one place. */
    public PlaceTree(double[][] places, Norm norm) {
        this.places = places;
        this.norm = norm;
        order = IntStream.range(0, places.length).boxed().toArray(Integer[]::new);
        axis = new int[places.length];
        build(0, places.length);
    }

    private void build(int from, int to) {
        if (to - from > LEAF) {
            int widest = widestAxis(from, to);
            int middle = (from + to) >>> 1;
            Arrays.sort(order, from, to, Comparator.comparingDouble(place -> places[place][widest]));
            axis[middle] = widest;
            build(from, middle);
            build(middle + 1, to);
        }
    }

    private int widestAxis(int from, int to) {
        int widest = 0;
        double width = -1;
        for (int k = 0; k < places[0].length; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, places[order[i]][k]);
                high = Math.max(high, places[order[i]][k]);
            }
            widest = high - low > width ? k : widest;
            width = Math.max(width, high - low);
        }
        return widest;
    }

    /** Returns the number of the place nearest to a point. */
    public int nearestTo(double[] point) {
        least = Double.POSITIVE_INFINITY;
        offer(point, nearest); // Neighbours in a file are often neighbours on the map.
        search(point, 0, places.length);
        return nearest;
    }

    private void search(double[] point, int from, int to) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                offer(point, order[i]);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double beyond = point[axis[middle]] - places[order[middle]][axis[middle]];
        search(point, beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
        if (norm.add(0, beyond) <= least) {
            offer(point, order[middle]);
            search(point, beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
        }
    }

    private void offer(double[] point, int place) {
        double total = 0;
        for (int k = 0; k < point.length; k++) {
            total = norm.add(total, point[k] - places[place][k]);
        }
        if (total < least || (total == least && place < nearest)) {
            least = total;
            nearest = place;
        }
    }
}
