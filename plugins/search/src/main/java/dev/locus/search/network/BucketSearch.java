package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shortest ways from some nodes, each no longer than its end allows, in no particular order. Nodes wait in buckets of about
 * equal distance rather than in a heap, and go on again if a shorter way turns up, which is rare where buckets are
 * narrower than most streets. One thread uses it at a time.
 */
final class BucketSearch {
    private static final int BUCKETS = 1024;

    private final Graph graph;
    private final double[] allowed;
    private final double bucketsPerLength;

    /** The least distance found or, until then, just above the allowed one. */
    private final double[] distance;

    private final byte[] state;
    private final int[] reached;
    private final IntArrayList[] buckets = new IntArrayList[BUCKETS];
    private int count;

    private static final byte UNSEEN = 0;
    private static final byte WAITING = 1;
    private static final byte DONE = 2;

    BucketSearch(Graph graph, double[] allowed) {
        this.graph = graph;
        this.allowed = allowed;
        distance = Arrays.stream(allowed).map(Math::nextUp).toArray();
        state = new byte[allowed.length];
        reached = new int[allowed.length];
        Arrays.setAll(buckets, bucket -> new IntArrayList());
        double longest = Math.min(
                Arrays.stream(allowed).max().orElse(0),
                Arrays.stream(graph.length()).sum());
        bucketsPerLength = longest > 0 ? Math.min(Double.MAX_VALUE, BUCKETS / longest) : 0;
    }

    /** Shows the visitor each place that it reaches, with its distance from the nearest of some sites. */
    void run(IntStream sites, Floods.Visitor visitor) {
        sites.forEach(site -> offer(site, 0));
        for (IntArrayList bucket : buckets) {
            for (int k = 0; k < bucket.elementsCount; k++) {
                expand(bucket.buffer[k]);
            }
            bucket.elementsCount = 0;
        }

        for (int k = 0; k < count; k++) {
            int node = reached[k];
            visitor.reached(node, distance[node]);
            distance[node] = Math.nextUp(allowed[node]);
            state[node] = UNSEEN;
        }
        count = 0;
    }

    private void expand(int node) {
        if (state[node] == WAITING) {
            state[node] = DONE;
            double own = distance[node];
            for (int e = graph.start()[node], end = graph.start()[node + 1]; e < end; e++) {
                offer(graph.neighbour()[e], own + graph.length()[e]);
            }
        }
    }

    private void offer(int node, double offered) {
        if (offered < distance[node]) {
            if (state[node] == UNSEEN) {
                reached[count++] = node;
            }
            distance[node] = offered;
            state[node] = WAITING;
            buckets[Math.min(BUCKETS - 1, (int) (offered * bucketsPerLength))].add(node);
        }
    }
}
