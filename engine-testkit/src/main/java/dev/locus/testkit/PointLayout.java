package dev.locus.testkit;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.sample.SamplePoints;
import java.util.Arrays;
import java.util.Locale;

/** Seeded points with whole coordinates. */
public enum PointLayout {
    /** Evenly at random, from 0 to ten million on each axis. */
    SCATTERED,
    /** Forty round clusters of different sizes. */
    TOWNS,
    /** The vertices of a square mesh with spacing 1, row by row. */
    GRID,
    /** The same on a mesh that is 8 lines wide on every axis but the last. */
    STRIP;

    /** Returns points in this layout. */
    public PointSet generate(int points, int dimension, Metric metric, Values weights, long seed) {
        double[][] axes = new double[dimension][points];
        double[] demand = new double[points];
        SamplePoints.draw(toString(), points, dimension, weights::next, seed, (point, place, weight) -> {
            for (int k = 0; k < dimension; k++) {
                axes[k][point] = place[k];
            }
            demand[point] = weight;
        });
        return PointSet.of(metric, Arrays.stream(axes).map(Column::wrap).toList(), Column.wrap(demand));
    }

    /** Returns the name used on the command line, such as {@code towns}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
