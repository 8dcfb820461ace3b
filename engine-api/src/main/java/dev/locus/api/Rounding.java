package dev.locus.api;

import java.util.Locale;

/** How Euclidean distances are rounded to whole numbers, as benchmark collections do. */
public enum Rounding {
    /** Distances keep their fraction. */
    NONE,
    /** To the nearest whole number, halves upwards. */
    NEAREST,
    /** Downwards. */
    FLOOR,
    /** Upwards. */
    CEILING;

    /** Returns a Euclidean distance, rounded this way. */
    public double apply(double distance) {
        return switch (this) {
            case NONE -> distance;
            case NEAREST -> Math.floor(distance + 0.5);
            case FLOOR -> Math.floor(distance);
            case CEILING -> Math.ceil(distance);
        };
    }

    /** Returns the name used on the command line, such as {@code floor}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
