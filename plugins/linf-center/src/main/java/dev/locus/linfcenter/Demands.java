package dev.locus.linfcenter;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Assessment;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The points in a frame where distance is the largest difference along an axis. For the Manhattan plane that frame is
 * turned by 45 degrees. Differences are taken before turning, so that coordinates far from the origin lose nothing.
 */
final class Demands {
    private final PointSet points;
    private final Column weights;
    private final boolean turned;

    Demands(PlacementProblem problem) {
        points = (PointSet) problem.space();
        weights = points.weights();
        turned = points.metric() == Metric.L1 && points.dimension() == 2;
    }

    static Optional<Assessment> refusal(PlacementProblem problem) {
        return Needs.points(problem.space())
                .or(() -> metricRefusal((PointSet) problem.space()))
                .or(() -> Needs.anywhere(problem))
                .or(() -> Needs.noExisting(problem));
    }

    private static Optional<Assessment> metricRefusal(PointSet points) {
        boolean manhattan = points.metric() == Metric.L1;
        return Needs.that(!points.isTorus(), () -> "does not take a torus")
                .or(() -> Needs.that(
                        points.metric() == Metric.LINF
                                || Needs.isLine(points)
                                || (manhattan && points.dimension() == 2),
                        () -> manhattan
                                ? "takes the metric l1 in the plane only; found " + points.dimension() + " dimensions"
                                : "needs the metric linf, l1 in the plane, or points on a line; found "
                                        + points.metric()));
    }

    PointSet points() {
        return points;
    }

    int size() {
        return weights.size();
    }

    int dimension() {
        return points.dimension();
    }

    boolean isTurned() {
        return turned;
    }

    double weight(int point) {
        return weights.get(point);
    }

    /** The points that need service. */
    int[] positive() {
        return IntStream.range(0, size()).filter(i -> weights.get(i) > 0).toArray();
    }

    int heaviest() {
        int point = 0;
        while (weights.get(point) < weights.max()) {
            point++;
        }
        return point;
    }

    /** How far one point lies beyond another along an axis of the frame. */
    double difference(int axis, int point, int from) {
        if (!turned) {
            return points.axis(axis).get(point) - points.axis(axis).get(from);
        }
        double dx = points.axis(0).get(point) - points.axis(0).get(from);
        double dy = points.axis(1).get(point) - points.axis(1).get(from);
        return axis == 0 ? dx + dy : dx - dy;
    }

    /** The radius at which two points' boxes touch, if they are so far apart. */
    double touching(int one, int other, double distance) {
        double light = Math.min(weight(one), weight(other));
        double heavy = Math.max(weight(one), weight(other));
        double product = distance * light * heavy;
        // One rounding where the product is exact, as in 108 / 13; the other form cannot overflow or vanish.
        return product < 0x1p53 && product > 0x1p-500
                ? product / (light + heavy)
                : distance * light / (1 + light / heavy);
    }

    /** The least radius at which one facility serves both points. */
    double pairRadius(int one, int other) {
        double distance = 0;
        for (int k = 0; k < dimension(); k++) {
            distance = Math.max(distance, Math.abs(difference(k, one, other)));
        }
        return touching(one, other, distance);
    }

    List<String> ids(int[] some) {
        return Arrays.stream(some).mapToObj(points.ids()::get).toList();
    }
}
