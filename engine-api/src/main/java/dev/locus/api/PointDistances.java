package dev.locus.api;

import java.util.Arrays;

/** Measures from one place to many points of a set. One simple loop per axis lets the JIT vectorise. */
final class PointDistances {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    private final PointSet points;
    private final Lazy<double[][]> unitVectors = new Lazy<>(this::toUnitVectors);

    PointDistances(PointSet points) {
        this.points = points;
    }

    /** Writes the distances from a place to a range of points. */
    void measure(double[] place, int first, int count, double[] out) {
        Metric metric = points.metric();
        Rounding rounding = points.rounding();
        Arrays.fill(out, 0, count, 0);
        if (metric == Metric.GEO) {
            measureArcs(place, first, count, out);
            return;
        }
        for (int k = 0; k < place.length; k++) {
            double[] axis = points.axis(k).array();
            if (metric == Metric.L2) {
                addSquares(axis, first, place[k], out, count);
            } else if (metric == Metric.LINF) {
                keepLargerGaps(axis, first, place[k], out, count);
            } else {
                addGaps(axis, first, place[k], points.period(k), out, count);
            }
        }
        if (metric == Metric.L2) {
            for (int i = 0; i < count; i++) {
                out[i] = Math.sqrt(out[i]);
            }
            for (int i = 0; rounding != Rounding.NONE && i < count; i++) {
                out[i] = rounding.apply(out[i]);
            }
        }
    }

    private static void addSquares(double[] axis, int first, double at, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double gap = axis[first + i] - at;
            out[i] += gap * gap;
        }
    }

    private static void keepLargerGaps(double[] axis, int first, double at, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = Math.max(out[i], Math.abs(axis[first + i] - at));
        }
    }

    private static void addGaps(double[] axis, int first, double at, double period, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double gap = Math.abs(axis[first + i] - at);
            out[i] += gap + gap <= period ? gap : period - gap;
        }
    }

    /** Half the arc is the angle whose tangent is |a - b| / |a + b|, which is accurate near and far. */
    private void measureArcs(double[] place, int first, int count, double[] out) {
        double[] from = unitVector(place[0], place[1]);
        double[][] vectors = unitVectors.get();
        for (int i = 0; i < count; i++) {
            double apart = 0;
            double together = 0;
            for (int k = 0; k < 3; k++) {
                double to = vectors[k][first + i];
                apart += (to - from[k]) * (to - from[k]);
                together += (to + from[k]) * (to + from[k]);
            }
            out[i] = 2 * EARTH_RADIUS_KM * Math.atan(Math.sqrt(apart / together));
        }
    }

    private double[][] toUnitVectors() {
        double[][] vectors = new double[3][points.size()];
        for (int i = 0; i < points.size(); i++) {
            double[] vector = unitVector(points.axis(0).get(i), points.axis(1).get(i));
            for (int k = 0; k < 3; k++) {
                vectors[k][i] = vector[k];
            }
        }
        return vectors;
    }

    private static double[] unitVector(double longitude, double latitude) {
        // One place has one vector, however it is written: at 180 or -180, or at a pole with any longitude.
        double turned = Math.IEEEremainder(longitude, 360);
        double east = Math.abs(latitude) == 90 ? 0 : Math.toRadians(turned == -180 ? 180 : turned);
        double north = Math.toRadians(latitude);
        double ring = StrictMath.cos(north);
        return new double[] {ring * StrictMath.cos(east), ring * StrictMath.sin(east), StrictMath.sin(north)};
    }
}
