package dev.locus.io.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The geometry of one feature, collected part by part. Coordinates come as x and y in turn. */
public final class Shape {
    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> lines = new ArrayList<>();

    private final List<List<double[]>> polygons = new ArrayList<>();
    private final Moments plain = new Moments();

    /** The same polygons with 360 added to each negative x, which joins the halves of one that crosses the date line. */
    private final Moments eastward = new Moments();

    /** Rings' areas and moments, about the first corner so that far-off coordinates lose no digits. */
    private static final class Moments {
        private double[] origin = {};
        private double area;
        private double momentX;
        private double momentY;
        private double left = Double.POSITIVE_INFINITY;
        private double right = Double.NEGATIVE_INFINITY;

        void add(double[] ring, boolean hole) {
            int size = ring.length;
            origin = origin.length == 0 && size > 0 ? Arrays.copyOf(ring, 2) : origin;
            double[] sums = new double[3];
            for (int k = 0; k < size; k += 2) {
                double x0 = ring[k] - origin[0];
                double y0 = ring[k + 1] - origin[1];
                double x1 = ring[(k + 2) % size] - origin[0];
                double y1 = ring[(k + 3) % size] - origin[1];
                double cross = x0 * y1 - x1 * y0;
                sums[0] += cross;
                sums[1] += cross * (x0 + x1) / 3;
                sums[2] += cross * (y0 + y1) / 3;
                left = Math.min(left, ring[k]);
                right = Math.max(right, ring[k]);
            }
            double sign = Math.signum(sums[0]) * (hole ? -1 : 1);
            area += sign * sums[0];
            momentX += sign * sums[1];
            momentY += sign * sums[2];
        }

        double[] centroid() {
            return area > 0 ? new double[] {origin[0] + momentX / area, origin[1] + momentY / area} : origin.clone();
        }
    }

    /** Starts a shape with no parts. */
    public Shape() {}

    /** Adds a point. */
    public Shape point(double x, double y) {
        points.add(new double[] {x, y});
        return this;
    }

    /** Adds a line. */
    public Shape line(double[] coordinates) {
        lines.add(coordinates);
        return this;
    }

    /** Adds a polygon's outline or one of its holes, wound either way. */
    public Shape ring(double[] coordinates, boolean hole) {
        if (!hole || polygons.isEmpty()) {
            polygons.add(new ArrayList<>());
        }
        polygons.get(polygons.size() - 1).add(coordinates);
        plain.add(coordinates, hole);
        double[] turned = coordinates.clone();
        for (int k = 0; k < turned.length; k += 2) {
            turned[k] += turned[k] < 0 ? 360 : 0;
        }
        eastward.add(turned, hole);
        return this;
    }

    /** Returns its polygons' centroid if, taken as longitudes and latitudes, they lie on both sides of the date line. */
    public Optional<double[]> centroidAcrossTheDateLine() {
        if (!(plain.right - plain.left > 180 && eastward.right - eastward.left < 180 && eastward.area > 0)) {
            return Optional.empty();
        }
        double[] centroid = eastward.centroid();
        centroid[0] -= centroid[0] > 180 ? 360 : 0;
        return Optional.of(centroid);
    }

    /** Returns where it stands: at its points, and for all its polygons together at their area centroid. */
    public List<double[]> places() {
        if (plain.origin.length == 0) {
            return points;
        }
        List<double[]> all = new ArrayList<>(points);
        all.add(plain.centroid());
        return all;
    }

    /** Returns its lines. */
    public List<double[]> lines() {
        return lines;
    }

    /** Returns its polygons, each as its outline and then the holes that were added after that. */
    public List<List<double[]>> polygons() {
        return polygons;
    }
}
