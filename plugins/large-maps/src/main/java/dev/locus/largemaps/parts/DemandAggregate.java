package dev.locus.largemaps.parts;

/**
 * The points in one slot of the {@link Grids}: the finest thing that the coarse problem knows.
 *
 * @param centre their centre of weight, as a vector
 * @param extent no point has a larger gap to the centre; 0 only if all coincide
 * @param low the corners of the box around their vectors
 * @param sample the coordinates of one of them
 */
record DemandAggregate(
        int slot,
        long count,
        double weight,
        double[] centre,
        double extent,
        double[] low,
        double[] high,
        double[] sample) {
    /** Dividing it among n slots leaves it hiding about weight x extent / sqrt(n), so slots go in proportion to this. */
    double claim() {
        return Math.pow(hidden(), 2.0 / 3);
    }

    /** About the most that taking its points at their centre misjudges their cost by. */
    double hidden() {
        return weight * extent;
    }
}
