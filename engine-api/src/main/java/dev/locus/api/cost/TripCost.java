package dev.locus.api.cost;

import dev.locus.api.spi.Numbers;

/**
 * What a trip counts for in a median or a center, for each unit of weight. It must be 0 or more and never fall as the distance grows.
 * Add one with {@link dev.locus.api.PlacementProblem#withTripCost}.
 */
@FunctionalInterface
public interface TripCost {
    /**
     * Returns the cost of a trip, or infinity to forbid it. The distance is infinite for demand that has no way to any facility, so a
     * finite cost for that lets demand go unserved.
     */
    double of(double distance);

    /** Returns the cost that is the length to a power above 0. */
    static TripCost power(double exponent) {
        if (!(exponent > 0 && Double.isFinite(exponent))) {
            throw new IllegalArgumentException("the power is " + Numbers.text(exponent) + "; it must be above 0");
        }
        return distance -> exponent == 2 ? distance * distance : StrictMath.pow(distance, exponent);
    }
}
