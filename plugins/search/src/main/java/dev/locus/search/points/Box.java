package dev.locus.search.points;

import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** All coordinates between two corners; on the globe, between two meridians and two parallels. */
final class Box implements Region {
    private final Geometry geometry;
    private final double[] low;
    private final double[] high;
    private final double[] middle;
    private final double[] centre;

    /** How far the box reaches from its centre along each axis. */
    private final double[] reach;

    private final double radius;

    Box(Geometry geometry, double[] low, double[] high) {
        this.geometry = geometry;
        this.low = low;
        this.high = high;
        middle = new double[low.length];
        reach = new double[geometry.dimension()];
        for (int k = 0; k < low.length; k++) {
            middle[k] = low[k] + (high[k] - low[k]) / 2;
            reach[k] = Math.max(middle[k] - low[k], high[k] - middle[k]);
        }
        centre = geometry.vector(middle);
        boolean single = Arrays.equals(low, high);
        if (geometry.isGlobe() && !single) {
            // By the haversine formula, with the widest parallel of the box.
            double widest = Math.cos(Math.toRadians(Math.max(0, Math.max(low[1], -high[1]))));
            reach[0] =
                    2 * Math.sin(Math.toRadians(reach[0] / 2)) * Math.sqrt(widest * Math.cos(Math.toRadians(middle[1])))
                            + 1e-15;
            reach[1] = 2 * Math.sin(Math.toRadians(reach[1] / 2)) + 1e-15;
        }
        radius =
                single ? 0 : Math.max(Double.MIN_VALUE, geometry.gap(new double[reach.length], reach, 0) * (1 + 1e-14));
    }

    /** Splits the box until each part has at most one of some coordinates, or cannot be split. */
    void divideAmong(List<double[]> marks, List<Region> parts) {
        int axis = widestAxis();
        if (marks.size() <= 1
                || !isDivisible(axis)
                || marks.stream().allMatch(mark -> Arrays.equals(mark, marks.get(0)))) {
            parts.add(this);
            return;
        }
        Map<Boolean, List<double[]>> above =
                marks.stream().collect(Collectors.partitioningBy(mark -> mark[axis] > middle[axis]));
        above.forEach((upper, own) -> half(axis, upper).divideAmong(own, parts));
    }

    private int widestAxis() {
        int widest = 0;
        for (int k = 1; k < low.length; k++) {
            widest = reach[k] > reach[widest] ? k : widest;
        }
        return widest;
    }

    private boolean isDivisible(int axis) {
        return low[axis] < middle[axis] && middle[axis] < high[axis] && !(geometry.isGlobe() && radius < 1e-13);
    }

    private Box half(int axis, boolean upper) {
        double[] corner = (upper ? low : high).clone();
        corner[axis] = middle[axis];
        return upper ? new Box(geometry, corner, high) : new Box(geometry, low, corner);
    }

    /** A box too small for doubles to split has no parts either, and keeps the bound of its radius. */
    @Override
    public List<Region> parts() {
        int axis = widestAxis();
        return isDivisible(axis) ? List.of(half(axis, false), half(axis, true)) : List.of();
    }

    @Override
    public Region sample() {
        return new Box(geometry, middle, middle);
    }

    @Override
    public Site site() {
        return Site.free(middle);
    }

    @Override
    public int sites() {
        return Integer.MAX_VALUE;
    }

    @Override
    public double[] centre() {
        return centre;
    }

    @Override
    public double radius() {
        return radius;
    }
}
