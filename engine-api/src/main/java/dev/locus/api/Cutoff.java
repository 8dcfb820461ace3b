package dev.locus.api;

import java.util.Set;

/** In a median, a longer trip, or one that cannot be made, counts as this distance, and its demand is not served. */
final class Cutoff extends Constraint {
    private final double distance;

    Cutoff(double distance) {
        Space.requireAmount("the cutoff", distance);
        this.distance = distance;
    }

    double distance() {
        return distance;
    }

    @Override
    public Feature feature() {
        return Feature.TRIP_COST;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median");
    }

    @Override
    double bend(double trip) {
        return Math.min(trip, distance);
    }
}
