package dev.locus.linfcenter;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Placement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A place as an offset from one of the points. The exact center is seldom a double, but its offset from the heaviest point
 * that it serves is one to full precision, so every test of service is right to a few ulps of the radius.
 *
 * @param offset along the points' own axes
 */
record Facility(int anchor, double[] offset) {

    /** The middle of the places that serve all of a group, which is not empty, within a radius. */
    static Facility serving(Demands demands, int[] group, double radius) {
        int anchor = group[0];
        for (int point : group) {
            anchor = demands.weight(point) > demands.weight(anchor) ? point : anchor;
        }
        double room = demands.weight(anchor) > 0 ? radius / demands.weight(anchor) : 0;
        double[] middle = new double[demands.dimension()];
        for (int k = 0; k < middle.length && Double.isFinite(room); k++) {
            double low = -room;
            double high = room;
            for (int point : group) {
                double at = demands.difference(k, point, anchor);
                double reach = demands.weight(point) > 0 ? radius / demands.weight(point) : Double.POSITIVE_INFINITY;
                low = at - reach > low ? at - reach : low;
                high = at + reach < high ? at + reach : high;
            }
            // At the critical radius the ends may cross by a light point's rounding, which the heaviest cannot afford.
            middle[k] = Math.max(-room, Math.min(room, low / 2 + high / 2));
        }
        return new Facility(
                anchor,
                demands.isTurned() ? new double[] {(middle[0] + middle[1]) / 2, (middle[0] - middle[1]) / 2} : middle);
    }

    /** One facility for each group that has members; a partition needs both, so there an empty group joins the other. */
    static List<Facility> servingEach(Demands demands, int[][] groups, double[] radii) {
        List<Facility> facilities = new ArrayList<>();
        for (int f = 0; f < groups.length; f++) {
            int own = groups[f].length > 0 ? f : 1 - f;
            facilities.add(serving(demands, groups[own], radii[own]));
        }
        return facilities;
    }

    /** Splits points into those that fail a test and those that pass it. */
    static int[][] split(int[] points, IntPredicate second) {
        BitSet passing = new BitSet();
        IntStream.range(0, points.length).filter(second).forEach(passing::set);
        return new int[][] {
            IntStream.range(0, points.length)
                    .filter(i -> !passing.get(i))
                    .map(i -> points[i])
                    .toArray(),
            passing.stream().map(i -> points[i]).toArray()
        };
    }

    static Placement placement(Demands demands, List<Facility> facilities) {
        return Placement.of(
                facilities.stream().map(facility -> facility.location(demands)).toList());
    }

    static Placement distinct(Demands demands, List<Facility> facilities) {
        return Placement.of(
                placement(demands, facilities).facilities().stream().distinct().toList());
    }

    double distance(Demands demands, int point) {
        double distance = 0;
        for (int k = 0; k < offset.length; k++) {
            Column axis = demands.points().axis(k);
            double gap = Math.abs(axis.get(point) - axis.get(anchor) - offset[k]);
            distance = demands.isTurned() ? distance + gap : Math.max(distance, gap);
        }
        return distance;
    }

    private Location location(Demands demands) {
        double[] place = new double[offset.length];
        Arrays.setAll(place, k -> demands.points().axis(k).get(anchor) + offset[k]);
        return Location.at(place);
    }
}
