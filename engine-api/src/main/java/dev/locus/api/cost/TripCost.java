package dev.locus.api.cost;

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
}
