package dev.locus.mesh2median;

import dev.locus.api.PointSet;
import java.util.stream.IntStream;

/**
 * How far a cost from prefix sums can be trusted. Those sums are as large as all weight times the whole extent, while the
 * cost may be far smaller, as with two tight clusters far apart.
 *
 * @param error the most that such a cost may be off
 * @param whole whether the inputs are whole, so that an exact answer is promised
 */
record Precision(double error, boolean whole) {

    static Precision of(PointSet points, Axis x, Axis y) {
        boolean whole = isWhole(points);
        double largest = x.total() * (x.extent() + y.extent());
        double rounding = whole && largest < 0x1p50 ? 0 : largest * Axis.ROUNDING;
        return new Precision(rounding + 2 * x.total() * (x.snapping() + y.snapping()), whole);
    }

    static boolean isWhole(PointSet points) {
        return points.weights().isWhole()
                && IntStream.range(0, points.dimension())
                        .allMatch(k -> points.axis(k).isWhole() && Math.rint(points.period(k)) == points.period(k));
    }

    boolean suffices(double cost) {
        return error == 0 || (error < 1e-10 * cost && !(whole && cost < 0x1p53));
    }
}
