package dev.locus.io.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The geometry of one feature, collected part by part. Coordinates come as x and y in turn. */
public final class Shape {
    private final List<double[]> points = new ArrayList<>();
    private final List<double[]> lines = new ArrayList<>();

    /** The rings' areas and moments, about the first corner so that far-off coordinates lose no digits. */
    private double[] origin = {};

    private double area;
    private double momentX;
    private double momentY;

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
        int size = coordinates.length;
        origin = origin.length == 0 && size > 0 ? Arrays.copyOf(coordinates, 2) : origin;
        double[] sums = new double[3];
        for (int k = 0; k < size; k += 2) {
            double x0 = coordinates[k] - origin[0];
            double y0 = coordinates[k + 1] - origin[1];
            double x1 = coordinates[(k + 2) % size] - origin[0];
            double y1 = coordinates[(k + 3) % size] - origin[1];
            double cross = x0 * y1 - x1 * y0;
            sums[0] += cross;
            sums[1] += cross * (x0 + x1) / 3;
            sums[2] += cross * (y0 + y1) / 3;
        }
        double sign = Math.signum(sums[0]) * (hole ? -1 : 1);
        area += sign * sums[0];
        momentX += sign * sums[1];
        momentY += sign * sums[2];
        return this;
    }

    /** Returns where it stands: at its points, and for all its polygons together at their area centroid. */
    public List<double[]> places() {
        if (origin.length == 0) {
            return points;
        }
        List<double[]> all = new ArrayList<>(points);
        all.add(area > 0 ? new double[] {origin[0] + momentX / area, origin[1] + momentY / area} : origin);
        return all;
    }

    /** Returns its lines. */
    public List<double[]> lines() {
        return lines;
    }
}
