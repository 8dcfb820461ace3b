package dev.locus.testkit;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;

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

    private static final double EXTENT = 1e7;
    private static final int TOWN_COUNT = 40;
    private static final int STRIP_WIDTH = 8;

    /** Returns points in this layout. */
    public PointSet generate(int points, int dimension, Metric metric, Values weights, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] axes = new double[dimension][points];
        switch (this) {
            case SCATTERED ->
                Arrays.stream(axes).forEach(axis -> Arrays.setAll(axis, i -> Math.floor(random.nextDouble(EXTENT))));
            case TOWNS -> fillTowns(axes, random);
            case GRID -> fillMesh(axes, (int) Math.ceil(Math.pow(points, 1.0 / dimension) - 1e-9));
            case STRIP -> fillMesh(axes, STRIP_WIDTH);
        }
        return PointSet.of(metric, Arrays.stream(axes).map(Column::wrap).toList(), weights.column(points, random));
    }

    /** Returns the name used on the command line, such as {@code towns}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static void fillTowns(double[][] axes, SplittableRandom random) {
        double[] centres =
                random.doubles((long) TOWN_COUNT * axes.length, 0, EXTENT).toArray();
        double[] radii = random.doubles(TOWN_COUNT, EXTENT / 500, EXTENT / 16).toArray();
        for (int i = 0; i < axes[0].length; i++) {
            int town = random.nextInt(TOWN_COUNT);
            for (int k = 0; k < axes.length; k++) {
                axes[k][i] = Math.rint(centres[town * axes.length + k] + radii[town] * random.nextGaussian());
            }
        }
    }

    private static void fillMesh(double[][] axes, int side) {
        for (int i = 0; i < axes[0].length; i++) {
            int rest = i;
            for (int k = 0; k < axes.length - 1; k++) {
                axes[k][i] = rest % side;
                rest /= side;
            }
            axes[axes.length - 1][i] = rest;
        }
    }
}
