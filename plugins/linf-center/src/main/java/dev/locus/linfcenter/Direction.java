package dev.locus.linfcenter;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.List;

/**
 * One way along an axis. Its facility stands as far that way as it can while still serving the rearmost demand.
 *
 * @param origin the point that coordinates are measured from
 */
record Direction(Demands demands, int axis, int sign, int origin) {

    Direction opposite() {
        return new Direction(demands, axis, -sign, origin);
    }

    double at(int point) {
        return sign * demands.difference(axis, point, origin);
    }

    /** The lines that hold this direction's facility back at some radius from one up. None is steeper than the lowest there. */
    Envelope rear(int[] points, double from) {
        int lowest = rearmost(points, from);
        int[] rivals = Arrays.stream(points)
                .filter(point -> point == lowest || demands.weight(point) > demands.weight(lowest))
                .toArray();
        Envelope rear = new Envelope(rivals.length);
        for (int point : rivals) {
            rear.add(at(point), 1 / demands.weight(point), point);
        }
        return rear;
    }

    /** Adds a range of points to those that the facility must reach. */
    void addFar(Envelope far, int[] points, int from, int to) {
        for (int i = from; i < to; i++) {
            far.add(-at(points[i]), 1 / demands.weight(points[i]), points[i]);
        }
    }

    /**
     * The least radius in a bracket at which the facility reaches all the far points: a weighted 1-center on the line, by
     * prune and search in linear time. It uses both envelopes up.
     */
    double leastRadius(Envelope rear, Envelope far, Bracket given, SolveContext<?> context) {
        if (far.size() == 0) {
            return given.low();
        }
        Bracket bracket = given;
        while (rear.size() > 1 || far.size() > 1) {
            context.checkpoint();
            bracket = bracket.prune(List.of(rear, far), radius -> rear.reaches(far, radius));
        }
        double distance = sign * demands.difference(axis, far.point(0), rear.point(0));
        return given.clamp(demands.touching(far.point(0), rear.point(0), Math.max(0, distance)));
    }

    /** The point that holds the facility back at a radius. */
    int rearmost(int[] points, double radius) {
        int rearmost = points[0];
        for (int point : points) {
            if (sign * demands.difference(axis, point, rearmost)
                    < radius / demands.weight(rearmost) - radius / demands.weight(point)) {
                rearmost = point;
            }
        }
        return rearmost;
    }

    /** How far a point lies beyond the facility that the rearmost point pins down. */
    double overshoot(int point, int rearmost, double radius) {
        return sign * demands.difference(axis, point, rearmost) - radius / demands.weight(rearmost);
    }
}
