package dev.locus.io.internal.figure;

import dev.locus.api.spi.Numbers;

/**
 * One number of a plan.
 *
 * @param name as a column
 * @param label for people, which says what it is of
 * @param value in the space's unit if it is a distance; NaN if there is none
 */
public record Figure(String name, String label, Kind kind, double value) {
    public enum Kind {
        COUNT,
        AMOUNT,
        DISTANCE,
        SHARE,
        GAP
    }

    public String spelled(Wording wording) {
        if (Double.isNaN(value)) {
            return "";
        }
        return switch (kind) {
            case COUNT, AMOUNT -> Double.isInfinite(value) ? "needed" : Numbers.readable(value);
            case DISTANCE -> wording.distance(value);
            case SHARE -> Wording.share(value);
            case GAP -> Wording.gap(value);
        };
    }
}
