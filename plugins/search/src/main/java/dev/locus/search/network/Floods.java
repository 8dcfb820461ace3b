package dev.locus.search.network;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Searches from any sites that each go only as far as the demand has use for. Any thread may run one. */
final class Floods {
    private final Supplier<Dijkstra> searches;

    /** How far a trip may have come at each vertex, rounded up. */
    private final float[] allowed;

    private final double bucketsPerLength;

    /** Hears of each place that a search reaches, in no particular order. */
    interface Visitor {
        void reached(int place, double distance);
    }

    /**
     * Takes how far a trip may have come at each vertex.
     *
     * @param diameter about the length of the longest shortest way
     */
    Floods(Supplier<Dijkstra> searches, int vertices, IntToDoubleFunction furthest, double diameter) {
        this.searches = searches;
        allowed = new float[vertices];
        double longest = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            double own = furthest.applyAsDouble(vertex);
            allowed[vertex] = Math.nextUp((float) own);
            longest = own > longest ? own : longest;
        }
        longest = Math.min(longest, diameter);
        bucketsPerLength = longest > 0 ? Math.min(Double.MAX_VALUE, BucketSearch.BUCKETS / longest) : 0;
    }

    void from(IntStream sites, Visitor visitor) {
        try (Dijkstra search = searches.get()) {
            search.unordered().run(sites, allowed, bucketsPerLength, visitor);
        }
    }
}
