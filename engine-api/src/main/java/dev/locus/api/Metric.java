package dev.locus.api;

import java.util.Locale;

/** How the distance between two points is measured. Later releases may add metrics. */
public enum Metric {
    /** Manhattan distance: the sum of the differences along the axes. */
    L1,
    /** Chebyshev distance: the largest difference along an axis. */
    LINF,
    /** Euclidean distance. */
    L2,
    /** Great-circle kilometres between longitudes and latitudes in degrees, on a sphere of radius 6371.0088 km. */
    GEO;

    /** Returns the name used on the command line and in rules, such as {@code linf}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
