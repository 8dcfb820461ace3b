package dev.locus.linfcenter;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The paper's center points at one radius: on each axis as far from the low end as possible, or as far from the high end. */
final class Corners {
    private final double radius;
    /** Axis k has its two directions at 2k and 2k + 1. */
    private final Direction[] directions;

    private final int[] rearmost;

    Corners(Demands demands, int[] points, double radius) {
        this.radius = radius;
        directions = new Direction[2 * demands.dimension()];
        Arrays.setAll(directions, i -> new Direction(demands, i / 2, i % 2 == 0 ? 1 : -1, points[0]));
        rearmost = Arrays.stream(directions)
                .mapToInt(direction -> direction.rearmost(points, radius))
                .toArray();
    }

    /** How far a point is from the corner with a side index, in the directions in which it can be out of reach. */
    double distance(int point, IntPredicate isHigh) {
        double distance = Double.NEGATIVE_INFINITY;
        for (int axis = 0; 2 * axis < directions.length; axis++) {
            int i = isHigh.test(axis) ? 2 * axis + 1 : 2 * axis;
            distance = Math.max(distance, directions[i].overshoot(point, rearmost[i], radius));
        }
        return distance;
    }

    /** Whether the low corner is nowhere below the high one, so that one facility serves all the points. */
    boolean coincide() {
        Demands demands = directions[0].demands();
        return IntStream.range(0, demands.dimension()).allMatch(axis -> {
            double apart = demands.difference(axis, rearmost[2 * axis + 1], rearmost[2 * axis]);
            return demands.touching(rearmost[2 * axis], rearmost[2 * axis + 1], Math.max(0, apart)) <= radius;
        });
    }
}
