package dev.locus.search.network;

import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shortest ways from some places, each no longer than its end allows, in no particular order. Vertices wait in buckets of about
 * equal distance rather than in a heap, and go on again if a shorter way turns up, which is rare where buckets are
 * narrower than most streets. One thread uses it at a time.
 */
final class BucketSearch implements FrictionSurface.Frontier {
    static final int BUCKETS = 2048;

    private static final int WAITING = 0;
    private static final int DONE = 1;

    private final Graph graph;
    private final double[] distance;
    private final int[] state;
    private final int[][] buckets = new int[BUCKETS][8];
    private final int[] sizes = new int[BUCKETS];
    private int[] reached = new int[256];
    private int count;
    private float[] allowed = {};
    private double bucketsPerLength;

    /** Borrows arrays with a place for each vertex. Every distance is infinite before a run and after it. */
    BucketSearch(Graph graph, double[] distance, int[] state) {
        this.graph = graph;
        this.distance = distance;
        this.state = state;
    }

    /** Shows the visitor each place that it reaches, with its distance from the nearest of some sites. */
    void run(IntStream sites, float[] allowed, double bucketsPerLength, Floods.Visitor visitor) {
        this.allowed = allowed;
        this.bucketsPerLength = bucketsPerLength;
        sites.forEach(site -> improve(graph.start()[site], 0));
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            if (sizes[bucket] > 0) {
                empty(bucket);
            }
        }
        int[] first = graph.first();
        int[] next = graph.next();
        for (int k = 0; k < count; k++) {
            int vertex = reached[k];
            double own = distance[vertex];
            distance[vertex] = Double.POSITIVE_INFINITY;
            for (int place = first[vertex]; place >= 0; place = next[place]) {
                visitor.reached(place, own);
            }
        }
        count = 0;
        this.allowed = new float[0];
    }

    private void empty(int bucket) {
        Graph.Arcs arcs = graph.arcs();
        for (int k = 0; k < sizes[bucket]; k++) {
            int vertex = buckets[bucket][k];
            if (state[vertex] == WAITING) {
                state[vertex] = DONE;
                arcs.relax(vertex, distance[vertex], distance, this);
            }
        }
        sizes[bucket] = 0;
    }

    @Override
    public void improve(int vertex, double offered) {
        if (offered <= allowed[vertex]) {
            if (distance[vertex] == Double.POSITIVE_INFINITY) {
                if (count == reached.length) {
                    reached = Arrays.copyOf(reached, 2 * count);
                }
                reached[count++] = vertex;
            }
            distance[vertex] = offered;
            state[vertex] = WAITING;
            int bucket = Math.min(BUCKETS - 1, (int) (offered * bucketsPerLength));
            int size = sizes[bucket]++;
            if (size == buckets[bucket].length) {
                buckets[bucket] = Arrays.copyOf(buckets[bucket], 2 * size);
            }
            buckets[bucket][size] = vertex;
        }
    }
}
