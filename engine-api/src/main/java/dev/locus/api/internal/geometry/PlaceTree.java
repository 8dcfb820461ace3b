package dev.locus.api.internal.geometry;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A k-d tree that finds the nearest of many places. Of equally near ones it finds the first. One thread may use it. */
public final class PlaceTree {
    private static final int LEAF = 6;

    /** Adds one axis's difference to a total that grows with the distance. No total is below any one axis's. */
    public interface Norm {
        /** Returns the new total. */
        double add(double total, double difference);
    }

    private final Norm norm;
    private final int dimension;

    /** The places in tree order. The middle of a range splits the rest of it along {@code axis[middle]}. */
    private final int[] order;

    /** Their coordinates in that order, one place after another. */
    private final double[] coordinates;

    private final int[] axis;

    /** Where in the order the nearest place so far is. */
    private int nearest;

    private double least;

    /** Takes at least one place. */
    public PlaceTree(double[][] places, Norm norm) {
        this.norm = norm;
        dimension = places[0].length;
        order = IntStream.range(0, places.length).toArray();
        coordinates = Arrays.stream(places).flatMapToDouble(Arrays::stream).toArray();
        axis = new int[places.length];
        build(0, places.length, new SplittableRandom(1));
    }

    private void build(int from, int to, SplittableRandom random) {
        if (to - from > LEAF) {
            int middle = (from + to) >>> 1;
            axis[middle] = widestAxis(from, to);
            select(from, to - 1, middle, random);
            build(from, middle, random);
            build(middle + 1, to, random);
        }
    }

    /** Hoare's selection along the axis of the middle, between a first and a last place. */
    private void select(int first, int last, int middle, SplittableRandom random) {
        int along = axis[middle];
        for (int low = first, high = last; low < high; ) {
            double pivot = coordinates[random.nextInt(low, high + 1) * dimension + along];
            int up = low;
            int down = high;
            while (up <= down) {
                while (coordinates[up * dimension + along] < pivot) {
                    up++;
                }
                while (coordinates[down * dimension + along] > pivot) {
                    down--;
                }
                if (up <= down) {
                    swap(up++, down--);
                }
            }
            low = down < middle ? up : low;
            high = up > middle ? down : high;
        }
    }

    private void swap(int one, int other) {
        int place = order[one];
        order[one] = order[other];
        order[other] = place;
        for (int k = 0; k < dimension; k++) {
            double value = coordinates[one * dimension + k];
            coordinates[one * dimension + k] = coordinates[other * dimension + k];
            coordinates[other * dimension + k] = value;
        }
    }

    private int widestAxis(int from, int to) {
        int widest = 0;
        double width = -1;
        for (int k = 0; k < dimension; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int at = from * dimension + k; at < to * dimension; at += dimension) {
                low = coordinates[at] < low ? coordinates[at] : low;
                high = coordinates[at] > high ? coordinates[at] : high;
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
        search(point, 0, order.length);
        return order[nearest];
    }

    private void search(double[] point, int from, int to) {
        if (to - from <= LEAF) {
            for (int i = from; i < to; i++) {
                offer(point, i);
            }
            return;
        }
        int middle = (from + to) >>> 1;
        double beyond = point[axis[middle]] - coordinates[middle * dimension + axis[middle]];
        search(point, beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
        if (norm.add(0, beyond) <= least) {
            offer(point, middle);
            search(point, beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
        }
    }

    private void offer(double[] point, int at) {
        double total = 0;
        for (int k = 0; k < dimension; k++) {
            total = norm.add(total, point[k] - coordinates[at * dimension + k]);
        }
        if (total < least || (total == least && order[at] < order[nearest])) {
            least = total;
            nearest = at;
        }
    }
}
