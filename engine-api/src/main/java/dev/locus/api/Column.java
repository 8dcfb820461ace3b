package dev.locus.api;

import dev.locus.api.internal.math.RadixSort;
import dev.locus.api.spi.Numbers;
import java.util.Arrays;

/** An immutable sequence of finite numbers, with the summary that validation and routing need. */
public final class Column {
    private final double[] values;
    private final double min;
    private final double max;
    private final double sum;
    private final double leastPositive;
    private final int positives;
    private final boolean whole;

    private Column(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        double total = 0;
        int count = 0;
        boolean fractional = false;
        for (double value : values) {
            // Comparisons, not Math.min: they are almost never taken, and NaN is caught through the total.
            if (value < low) {
                low = value;
            }
            if (value > high) {
                high = value;
            }
            if (value > 0) {
                count++;
                if (value < least) {
                    least = value;
                }
            }
            total += value;
            fractional |= value != Math.rint(value);
        }
        if (!Double.isFinite(total)) {
            throw notFinite(values);
        }
        this.values = values;
        this.min = values.length == 0 ? 0 : low;
        this.max = values.length == 0 ? 0 : high;
        this.sum = total;
        this.leastPositive = count == 0 ? 0 : least;
        this.positives = count;
        this.whole = !fractional;
    }

    private Column(double[] values, Column like) {
        this.values = values;
        min = like.min;
        max = like.max;
        sum = like.sum;
        leastPositive = like.leastPositive;
        positives = like.positives;
        whole = like.whole;
    }

    private static IllegalArgumentException notFinite(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                return new IllegalArgumentException("value " + i + " is " + values[i] + "; values must be finite");
            }
        }
        return new IllegalArgumentException("the sum of the values would overflow a double; use a larger unit");
    }

    /** Returns a column with a copy of the values. */
    public static Column of(double... values) {
        return new Column(values.clone());
    }

    /** Returns a column that takes the array over without a copy. The caller must not change it afterwards. */
    public static Column wrap(double[] values) {
        return new Column(values);
    }

    /** Returns a column that repeats one value. */
    public static Column filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return new Column(values);
    }

    /** Returns the number of values. */
    public int size() {
        return values.length;
    }

    /** Returns one value. */
    public double get(int index) {
        return values[index];
    }

    /** Returns the least value, or 0 if there is none. */
    public double min() {
        return min;
    }

    /** Returns the largest value, or 0 if there is none. */
    public double max() {
        return max;
    }

    /** Returns the sum of the values. */
    public double sum() {
        return sum;
    }

    /** Returns how many values are above zero. */
    public int positives() {
        return positives;
    }

    /** Returns whether no value has a fraction. */
    public boolean isWhole() {
        return whole;
    }

    /** Returns whether all values above zero are the same. */
    public boolean hasEqualPositives() {
        return positives == 0 || leastPositive == max;
    }

    /** Returns a copy of the values. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns the indices in ascending order of their values, equal values in index order. Takes linear time. */
    public int[] ascendingOrder() {
        return RadixSort.order(values, whole && max - min < 0x1p53, min);
    }

    /** The same values in another order, whose summary is the same but for the rounding of the sum. */
    Column inOrder(int[] permutation) {
        if (min == max) {
            return this;
        }
        double[] moved = new double[values.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i] = values[permutation[i]];
        }
        return new Column(moved, this);
    }

    /** The values themselves, for this package's hot loops, which only read them. */
    double[] array() {
        return values;
    }

    Column requireNonNegative(String what) {
        if (min < 0) {
            int index = 0;
            while (values[index] >= 0) {
                index++;
            }
            throw new IllegalArgumentException(
                    what + " " + index + " is " + Numbers.text(values[index]) + "; " + what + "s must be 0 or more");
        }
        return this;
    }

    Column requireSize(int size, String what) {
        if (values.length != size) {
            throw new IllegalArgumentException("expected " + size + " " + what + "; found " + values.length);
        }
        return this;
    }
}
