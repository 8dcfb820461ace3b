package dev.locus.api.internal.geometry;

import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.internal.Lazy;
import java.util.Arrays;
import java.util.List;

/** Measures from one place to many points of a set. One simple loop per axis lets the JIT vectorise. */
public final class PointDistances {
    private static final double EARTH_RADIUS_KM = 6371.0088;
    /** Up to so many places, measuring to all of them beats a search. */
    private static final int FEW_PLACES = 64;

    private final PointSet points;
    private final double[][] axes;
    private final Lazy<double[][]> unitVectors = new Lazy<>(this::toUnitVectors);

    public PointDistances(PointSet points, double[][] axes) {
        this.points = points;
        this.axes = axes;
    }

    /** Writes the distances from a place to a range of points. */
    public void measure(double[] place, int first, int count, double[] out) {
        Metric metric = points.metric();
        Rounding rounding = points.rounding();
        Arrays.fill(out, 0, count, 0);
        if (metric == Metric.GEO) {
            measureArcs(unitVector(place[0], place[1]), first, count, out);
            return;
        }
        for (int k = 0; k < place.length; k++) {
            double[] axis = axes[k];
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

    /** Writes each point's nearest place and its distance, for one range of points after another. */
    public interface Finder {
        void find(int first, int count, double[] least, int[] facility);
    }

    /** Returns a finder that suits so many places. */
    public Finder finderOf(List<double[]> places, int block) {
        // An arc costs as much as several steps down the tree.
        int few = points.metric() == Metric.GEO ? 2 : FEW_PLACES;
        return places.size() <= few || points.isTorus() ? scanning(places, block) : searching(places);
    }

    private Finder scanning(List<double[]> places, int block) {
        double[] next = new double[block];
        return (first, count, least, facility) -> {
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            Arrays.fill(facility, -1);
            for (int f = 0; f < places.size(); f++) {
                measure(places.get(f), first, count, next);
                keepNearer(next, f, least, facility, count);
            }
        };
    }

    private static void keepNearer(double[] offered, int by, double[] least, int[] facility, int count) {
        for (int i = 0; i < count; i++) {
            // The sign of the difference as a mask: which facility is nearer is too random for a branch.
            long known = Double.doubleToRawLongBits(least[i]);
            long less = Double.doubleToRawLongBits(offered[i]) - known;
            long nearer = less >> 63;
            facility[i] ^= (facility[i] ^ by) & (int) nearer;
            least[i] = Double.longBitsToDouble(known + (less & nearer));
        }
    }

    private Finder searching(List<double[]> places) {
        boolean geo = points.metric() == Metric.GEO;
        double[][] columns = geo ? unitVectors.get() : axes;
        double[][] at = places.stream()
                .map(place -> geo ? unitVector(place[0], place[1]) : place)
                .toArray(double[][]::new);
        PlaceTree tree = new PlaceTree(
                at,
                switch (points.metric()) {
                    case L1 -> (total, gap) -> total + Math.abs(gap);
                    case LINF -> (total, gap) -> Math.max(total, Math.abs(gap));
                    case L2, GEO -> (total, gap) -> total + gap * gap;
                });
        double[] point = new double[columns.length];
        double[] one = new double[1];
        return (first, count, least, facility) -> {
            for (int i = 0; i < count; i++) {
                for (int k = 0; k < point.length; k++) {
                    point[k] = columns[k][first + i];
                }
                facility[i] = tree.nearestTo(point);
                if (geo) {
                    measureArcs(at[facility[i]], first + i, 1, one);
                } else {
                    measure(at[facility[i]], first + i, 1, one);
                }
                least[i] = one[0];
            }
        };
    }

    private static void addSquares(double[] axis, int first, double at, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double gap = axis[first + i] - at;
            out[i] += gap * gap;
        }
    }

    private static void keepLargerGaps(double[] axis, int first, double at, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            // Distances order as their bits do, which compare without the care that Math.max takes of NaN.
            long known = Double.doubleToRawLongBits(out[i]);
            long more = Double.doubleToRawLongBits(Math.abs(axis[first + i] - at)) - known;
            out[i] = Double.longBitsToDouble(known + (more & ~(more >> 63)));
        }
    }

    private static void addGaps(double[] axis, int first, double at, double period, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            double gap = Math.abs(axis[first + i] - at);
            out[i] += gap + gap <= period ? gap : period - gap;
        }
    }

    /** Half the arc is the angle whose tangent is |a - b| / |a + b|, which is accurate near and far. */
    private void measureArcs(double[] from, int first, int count, double[] out) {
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
