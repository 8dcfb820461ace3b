package dev.locus.mesh2median;

/** Sums over the demand in a band of rows, left of a vertical or diagonal line. All of a pair's cost follows from three. */
interface RegionSums {
    /**
     * Returns the sum of weight x (how far left of the line) over the demand with {@code above < y <= upTo} that is left of
     * it. The line crosses row {@code upTo} at {@code x}, and moves right by {@code slope} (-1, 0 or 1) per row below that.
     */
    double shortfall(double above, double upTo, double x, int slope);
}
