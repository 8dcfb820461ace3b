package dev.locus.api.cost;

import java.util.Arrays;

/**
 * How a facility's pull falls with distance. It must be finite, 0 or more, and never rise as the distance grows. A trip that cannot be
 * made has no pull, whatever the law says.
 */
@FunctionalInterface
public interface Decay {
    /** Returns the pull at a distance. */
    double at(double distance);

    /** Returns max(0, 1 - d / end). */
    static Decay linear(double end) {
        requirePositive("the distance", end);
        return distance -> Math.max(0, 1 - distance / end);
    }

    /** Returns the law that halves with every such distance. */
    static Decay half(double halving) {
        requirePositive("the distance", halving);
        return distance -> Math.exp(-Math.log(2) * (distance / halving));
    }

    /** Returns the bell curve that has fallen to a half at a distance. */
    static Decay gauss(double halving) {
        requirePositive("the distance", halving);
        return distance -> Math.exp(-Math.log(2) * (distance / halving) * (distance / halving));
    }

    /** Returns the law that is 1 up to a distance, and (d / that distance) to the power -exponent beyond. */
    static Decay power(double exponent, double flat) {
        requirePositive("the exponent", exponent);
        requirePositive("the distance", flat);
        return distance -> distance <= flat ? 1 : Math.pow(distance / flat, -exponent);
    }

    /** Returns the value of the first of some rising distances that is at least d, to within 1e-9 of it; beyond the last, 0. */
    static Decay steps(double[] distances, double[] values) {
        if (distances.length == 0 || distances.length != values.length) {
            throw new IllegalArgumentException("there must be at least one step, and a value for each distance");
        }
        for (int k = 0; k < values.length; k++) {
            if (!(distances[k] >= 0 && values[k] >= 0 && Double.isFinite(distances[k] + values[k]))) {
                throw new IllegalArgumentException("each distance and value must be a number of 0 or more");
            }
            if (k > 0 && distances[k] <= distances[k - 1]) {
                throw new IllegalArgumentException("the distances must rise from step to step");
            }
            if (k > 0 && values[k] > values[k - 1]) {
                throw new IllegalArgumentException("the values must not rise with the distance");
            }
        }
        double[] ends = Arrays.stream(distances).map(end -> end * (1 + 1e-9)).toArray();
        double[] pulls = Arrays.copyOf(values, values.length + 1);
        return distance -> {
            int step = 0;
            while (step < ends.length && distance > ends[step]) {
                step++;
            }
            return pulls[step];
        };
    }

    private static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(what + " must be a number above 0");
        }
    }
}
