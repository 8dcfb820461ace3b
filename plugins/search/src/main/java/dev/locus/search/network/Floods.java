package dev.locus.search.network;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/** Searches from any sites that each go only as far as the demand has use for. Any thread may run one. */
final class Floods {
    private final Graph graph;
    private final double[] allowed;
    private final Queue<BucketSearch> idle = new ConcurrentLinkedQueue<>();

    /** Hears of each place that a search reaches, in no particular order. */
    interface Visitor {
        void reached(int place, double distance);
    }

    /** Takes how far a trip may have come at each place. */
    Floods(Graph graph, double[] allowed) {
        this.graph = graph;
        this.allowed = allowed;
    }

    void from(IntStream sites, Visitor visitor) {
        BucketSearch search = Objects.requireNonNullElseGet(idle.poll(), () -> new BucketSearch(graph, allowed));
        search.run(sites, visitor);
        idle.add(search);
    }
}
