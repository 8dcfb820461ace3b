package dev.locus.search.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Straight lines below a function of distance that never falls, each for a range of distances. Nothing else need be known of the function.
 *
 * <p>It is tabulated on a grid whose steps are a fixed share of the distance. The function is at most one step's rise below the polygon
 * through those points. Over a range of width w, the polygon is at most w x V / 4 below its chord, where V adds up all increases of its
 * slope. So for a smooth function the line is off by about the square of the width.
 */
public final class LinesBelow {
    /** The grid covers this many halvings of the longest distance. */
    private static final int OCTAVES = 16;

    private final int shift;
    private final long offset;
    private final double[] at;
    private final double[] value;

    /** The increases of slope before each point, and from it on. Each sum keeps the digits of the end where it starts. */
    private final double[] bendsBefore;

    private final double[] bendsAfter;

    /**
     * The line height + slope x distance.
     *
     * @param error about how far it is below the function
     */
    public record Line(double height, double slope, double error) {
        public double at(double distance) {
            return height + slope * distance;
        }
    }

    /** Tabulates a function up to a distance, as finely as pays for a number of places. */
    public LinesBelow(DoubleUnaryOperator function, double longest, int places) {
        int bits = Math.max(3, Math.min(11, 31 - Integer.numberOfLeadingZeros(places)));
        shift = 52 - bits;
        int points = OCTAVES << bits;
        offset = (Double.doubleToLongBits(Math.max(1e-200, longest)) >> shift) + 2 - points;
        at = new double[points];
        Arrays.setAll(at, k -> k == 0 ? 0 : Double.longBitsToDouble((k + offset) << shift));
        value = Arrays.stream(at).map(function).toArray();
        bendsBefore = new double[points];
        bendsAfter = new double[points];
        for (int k = 1; k + 1 < points; k++) {
            int back = points - 1 - k;
            bendsBefore[k + 1] = bendsBefore[k] + Math.max(0, slope(k) - slope(k - 1));
            bendsAfter[back] = bendsAfter[back + 1] + Math.max(0, slope(back) - slope(back - 1));
        }
    }

    private double slope(int step) {
        return (value[step + 1] - value[step]) / (at[step + 1] - at[step]);
    }

    private int stepOf(double distance) {
        return (int) Math.max(
                0, Math.min(at.length - 1, (Double.doubleToRawLongBits(distance + 0.0) >> shift) - offset));
    }

    /** Returns a line that does not fall and is nowhere above the function from one distance to another. */
    public Line between(double nearest, double furthest) {
        int first = stepOf(nearest);
        int last = stepOf(furthest) + 1;
        if (last == at.length) {
            return new Line(value[first], 0, value[last - 1] - value[first]);
        }
        double rise = value[last] - value[first];
        double width = at[last] - at[first];
        double bends = Math.min(
                bendsBefore[last] * (1 + 1e-11) - bendsBefore[first + 1],
                bendsAfter[first + 1] * (1 + 1e-11) - bendsAfter[last]);
        double longestStep = Math.max(at[first + 1] - at[first], at[last] - at[last - 1]);
        double margin = longestStep * (slope(first) + bends) + width * bends / 4;
        if (!(margin < rise / 2)) {
            return new Line(value[first], 0, rise / 2);
        }
        double slope = rise / width;
        double rounding = 1e-12 * (Math.abs(value[first]) + slope * at[last]);
        return new Line(
                value[first] - slope * at[first] - margin - rounding,
                slope,
                width * bends / 4
                        + Math.abs(value[(first + last) >>> 1]
                                - value[first]
                                - slope * (at[(first + last) >>> 1] - at[first])));
    }
}
