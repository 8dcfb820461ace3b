package dev.locus.search.points;

import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.search.model.LinesBelow;
import java.util.Arrays;

/**
 * How points are measured. Each is a vector, the <em>gap</em> between two is a norm, and their distance is a rising function of
 * the gap. On the globe the vectors are on the unit sphere and the gap is the chord, so the date line and the poles are not special.
 */
public final class Geometry {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    /** The arc's slope grows without limit towards the antipode, so tangents touch it no later than at this chord. */
    private static final double LAST_TANGENT = 1.9;

    private final Metric metric;
    private final Rounding rounding;
    private final int dimension;
    private final boolean round;
    private final boolean globe;

    public Geometry(PointSet points) {
        metric = points.metric();
        rounding = points.rounding();
        globe = metric == Metric.GEO;
        dimension = isGlobe() ? 3 : points.dimension();
        round = metric == Metric.L2 || isGlobe();
    }

    public int dimension() {
        return dimension;
    }

    boolean isGlobe() {
        return globe;
    }

    boolean isRounded() {
        return rounding != Rounding.NONE;
    }

    /** The vector for coordinates. One place has one vector, however it is written. */
    public double[] vector(double[] coordinates) {
        if (!isGlobe()) {
            return coordinates;
        }
        double turned = Math.IEEEremainder(coordinates[0], 360);
        double east = Math.abs(coordinates[1]) == 90 ? 0 : Math.toRadians(turned == -180 ? 180 : turned);
        double north = Math.toRadians(coordinates[1]);
        double ring = StrictMath.cos(north);
        return new double[] {ring * StrictMath.cos(east), ring * StrictMath.sin(east), StrictMath.sin(north)};
    }

    /** The coordinates nearest to any vector. */
    double[] coordinates(double[] vector) {
        return isGlobe()
                ? new double[] {
                    Math.toDegrees(Math.atan2(vector[1], vector[0])),
                    Math.toDegrees(Math.atan2(vector[2], Math.hypot(vector[0], vector[1])))
                }
                : vector;
    }

    /** The gap from one vector to another that starts at an offset. */
    public double gap(double[] from, double[] to, int offset) {
        if (dimension == 2) {
            double x = to[offset] - from[0];
            double y = to[offset + 1] - from[1];
            return round
                    ? Math.sqrt(x * x + y * y)
                    : metric == Metric.L1 ? Math.abs(x) + Math.abs(y) : Math.max(Math.abs(x), Math.abs(y));
        }
        double total = 0;
        for (int k = 0; k < dimension; k++) {
            double along = Math.abs(to[offset + k] - from[k]);
            total = round ? total + along * along : metric == Metric.L1 ? total + along : Math.max(total, along);
        }
        return round ? Math.sqrt(total) : total;
    }

    /** The distance, as the problem measures it, between two vectors that are places. */
    double distance(double[] from, double[] to, int offset) {
        double gap = gap(from, to, offset);
        return isGlobe() && gap > LAST_TANGENT
                ? Math.PI * EARTH_RADIUS_KM - length(gap(new double[] {-from[0], -from[1], -from[2]}, to, offset))
                : length(gap);
    }

    /** The distance for a gap. */
    public double length(double gap) {
        return isGlobe()
                ? 2 * EARTH_RADIUS_KM * arcSine(Math.min(1, gap / 2))
                : isRounded() ? rounding.apply(gap) : gap;
    }

    /** At most the distance between any two places in balls whose centres have a gap and whose radii have a sum. */
    double least(double gap, double radii) {
        return length(Math.max(0, gap - radii - 1e-14 * (gap + radii)));
    }

    /** About how much of a cluster is within a distance of a place at a gap from its centre. */
    double shareWithin(double gap, double radius, double distance) {
        double room = distance - length(gap);
        double width = 1.4 * slope(0) * radius;
        if (Math.abs(room) >= width / 2) {
            return room >= 0 ? 1 : 0;
        }
        return (0.5 + room / width) * Math.min(1, 4 * distance / width * distance / width);
    }

    /** A line below a function for the distances between any two places in such balls. */
    LinesBelow.Line lineBelow(LinesBelow lines, double gap, double radii) {
        return lines.between(least(gap, radii), length((gap + radii) * (1 + 1e-14)) * (1 + 1e-7));
    }

    /** The slope of a line, through {@link #tangent}, that is nowhere above the distance as a function of the gap. */
    double slope(double gap) {
        double touch = Math.min(gap, LAST_TANGENT);
        return isGlobe() ? EARTH_RADIUS_KM / Math.sqrt(1 - touch * touch / 4) : 1;
    }

    /** That line's height at the gap. */
    double tangent(double gap) {
        if (isGlobe()) {
            return gap <= LAST_TANGENT ? length(gap) : length(LAST_TANGENT) + slope(gap) * (gap - LAST_TANGENT);
        }
        return rounding == Rounding.FLOOR ? gap - 1 : rounding == Rounding.NEAREST ? gap - 0.5 : gap;
    }

    /** Adds a multiple of a direction in which the gap from one vector to another falls fastest. */
    void addPull(double[] from, double[] to, int offset, double gap, double amount, double[] sum) {
        double perGap = gap > 0 ? amount / gap : 0;
        for (int k = 0; k < dimension; k++) {
            double along = to[offset + k] - from[k];
            if (round) {
                sum[k] += perGap * along;
            } else if (metric == Metric.L1) {
                sum[k] += amount * Math.signum(along);
            } else if (Math.abs(along) == gap) {
                sum[k] += amount * Math.signum(along);
                return;
            }
        }
    }

    /** The most that a pull gains, as a dot product, by a move from a centre to a place within a radius. */
    double mostGain(double[] pull, double[] centre, double radius) {
        if (!isGlobe()) {
            return dualNorm(pull) * radius;
        }
        // The move m ends on the sphere, so centre.m = (1 - |centre|^2 - |m|^2) / 2: the pull along the centre gains
        // little.
        double outward = dot(pull, centre);
        double[] across = new double[dimension];
        Arrays.setAll(across, k -> pull[k] - outward * centre[k]);
        double sunk = 1 - dot(centre, centre);
        return dualNorm(across) * radius
                + Math.max(outward * sunk, outward * (sunk - radius * radius)) / 2
                + 1e-15 * Math.abs(outward);
    }

    private double dualNorm(double[] pull) {
        double total = 0;
        for (double along : pull) {
            total = round
                    ? Math.hypot(total, along)
                    : metric == Metric.L1 ? Math.max(total, Math.abs(along)) : total + Math.abs(along);
        }
        return total;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** Up to 1/8, which is 1,600 km, the series is exact to the last digit and many times faster than the library. */
    private static double arcSine(double x) {
        if (x > 0.125) {
            return Math.asin(x);
        }
        double s = x * x;
        return x
                + x
                        * s
                        * (1.0 / 6
                                + s
                                        * (3.0 / 40
                                                + s
                                                        * (5.0 / 112
                                                                + s
                                                                        * (35.0 / 1152
                                                                                + s
                                                                                        * (63.0 / 2816
                                                                                                + s
                                                                                                        * (231.0 / 13312
                                                                                                                + s
                                                                                                                        * (143.0
                                                                                                                                / 10240)))))));
    }
}
