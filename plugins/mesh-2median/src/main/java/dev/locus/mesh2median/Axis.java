package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.PointSet;
import java.util.Arrays;

/**
 * The occupied lines across one axis, with prefix sums. Places are measured from the first line, so that coordinates in the
 * millions lose nothing, and on a uniform mesh in whole steps.
 */
final class Axis {
    /** A bound on the relative rounding of the sums here, with room to spare. */
    static final double ROUNDING = 0x1p-46;

    private final Column values;
    private final Column lines;
    private final double step;
    private final double[] at;
    /** The weight on the lines before each, and in the last place the total. */
    private final double[] before;
    /** For each line, the sum of weight x distance over the demand before it. */
    private final double[] hinge;

    private final double weightError;
    private double snapping;

    /** Takes the spacing of a uniform mesh to count in steps, or 0 to keep the given unit. */
    Axis(PointSet points, int axis, double step) {
        this.values = points.axis(axis);
        this.lines = points.mesh().lines(axis);
        this.step = step;
        Column weights = points.mesh().lineWeights(axis);
        at = new double[lines.size()];
        before = new double[at.length + 1];
        hinge = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            at[i] = place(lines.get(i));
            snapping = step > 0 ? Math.max(snapping, Math.abs((lines.get(i) - lines.min()) / step - at[i])) : 0;
            before[i + 1] = before[i] + weights.get(i);
            hinge[i] = i == 0 ? 0 : hinge[i - 1] + before[i] * (at[i] - at[i - 1]);
        }
        boolean exact = points.weights().isWhole() && total() < 0x1p52;
        weightError = exact ? 0 : total() * 0x1p-52 * (points.size() + 4);
    }

    private double place(double coordinate) {
        return step > 0 ? Math.rint((coordinate - lines.min()) / step) : coordinate - lines.min();
    }

    int size() {
        return at.length;
    }

    double at(int line) {
        return at[line];
    }

    double ofPoint(int point) {
        return place(values.get(point));
    }

    /** The line's coordinate as it was given. */
    double coordinate(int line) {
        return lines.get(line);
    }

    double extent() {
        return at[at.length - 1];
    }

    /** The number of lines at or before a place. */
    int countUpTo(double place) {
        int found = Arrays.binarySearch(at, place);
        return found >= 0 ? found + 1 : -found - 1;
    }

    double total() {
        return before[at.length];
    }

    double weightBefore(int line) {
        return before[line];
    }

    double weightFrom(int line) {
        return total() - before[line];
    }

    /** How wrong a sum of weights may be; 0 if the weights are whole. */
    double weightError() {
        return weightError;
    }

    /** The farthest that a line lies from its whole step. */
    double snapping() {
        return snapping;
    }

    double hinge(int line) {
        return hinge[line];
    }

    /** The sum of weight x distance from a line over all demand, called G. */
    double spread(int line) {
        int last = at.length - 1;
        return 2 * hinge[line] - hinge[last] + total() * (at[last] - at[line]);
    }

    /** The first line that has at least this weight on or before it, or the last line. */
    int firstHolding(double weight, int from, int to) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (before[middle + 1] >= weight) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** No less than the largest gap between G and its chord from one line to another. It shrinks with the square of the range. */
    double sag(int from, int to) {
        double width = at[to] - at[from];
        if (to - from < 2 || width == 0) {
            return 0;
        }
        // G is twice the hinge plus a straight line, and is farthest below a chord where its slope passes the chord's.
        double slope = (hinge[to] - hinge[from]) / width;
        int lowest = firstHolding(slope, from, to);
        double gap = 2 * (slope * (at[lowest] - at[from]) - (hinge[lowest] - hinge[from]));
        // Rounding in the hinge grows with the whole axis, so a narrow range is bounded better by the weight inside it.
        double inside = before[to] - before[from + 1] + weightError;
        return Math.min(Math.max(0, gap) + ROUNDING * hinge[to], inside * (width + Math.ulp(at[to])) / 2);
    }
}
