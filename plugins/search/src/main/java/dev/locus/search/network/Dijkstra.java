package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Dijkstra's algorithm, a vertex at a time, so that the caller says where it goes on. It costs only what it touches, and goes back
 * to its pool when it is closed.
 */
final class Dijkstra implements AutoCloseable, FrictionSurface.Frontier {
    private final Graph graph;
    private final Queue<Dijkstra> pool;
    private final double[] distance;
    private final int[] label;
    private final IntArrayList touched = new IntArrayList();

    /** A binary heap from index 1, which keeps outdated entries until they come up. */
    private double[] keys = new double[256];

    private int[] nodes = new int[256];
    private int size;

    /** The label that the next improvement hands on. */
    private int origin;

    private @Nullable BucketSearch unordered;

    private Dijkstra(Graph graph, Queue<Dijkstra> pool) {
        this.graph = graph;
        this.pool = pool;
        distance = new double[graph.vertices()];
        label = new int[graph.vertices()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
    }

    /** Returns a source of idle searches that any thread may use. */
    static Supplier<Dijkstra> pool(Graph graph) {
        Queue<Dijkstra> idle = new ConcurrentLinkedQueue<>();
        return () -> Objects.requireNonNullElseGet(idle.poll(), () -> new Dijkstra(graph, idle));
    }

    double distance(int node) {
        return distance[node];
    }

    /** The label of the start from which a node was reached. */
    int label(int node) {
        return label[node];
    }

    /** The distance of a place, as far as the search has come. */
    double distanceOfPlace(int place) {
        return distance[graph.end()[place]];
    }

    int labelOfPlace(int place) {
        return label[graph.end()[place]];
    }

    /** Starts from a place too. */
    void startAt(int place, double offered, int from) {
        offer(graph.start()[place], offered, from);
    }

    /** Reaches a vertex at a distance, unless it is as near already. */
    void offer(int node, double offered, int from) {
        if (offered < distance[node]) {
            origin = from;
            improve(node, offered);
        }
    }

    @Override
    public void improve(int node, double offered) {
        if (distance[node] == Double.POSITIVE_INFINITY) {
            touched.add(node);
        }
        distance[node] = offered;
        label[node] = origin;
        push(node, offered);
    }

    /** Goes on from a vertex to its neighbours. */
    void expand(int node) {
        origin = label[node];
        graph.arcs().relax(node, distance[node], distance, this);
    }

    /** Visits each neighbour of a vertex with the length of the way to it. The search must not have started. */
    void neighbours(int node, FrictionSurface.Frontier visitor) {
        graph.arcs().relax(node, 0, distance, visitor);
    }

    /** Returns a search in no particular order, which works in this one's memory in its place. */
    BucketSearch unordered() {
        if (unordered == null) {
            unordered = new BucketSearch(graph, distance, label);
        }
        return unordered;
    }

    /** Returns the nearest vertex that has not been returned at its present distance, or -1. */
    int next() {
        while (size > 0) {
            int node = nodes[1];
            double key = keys[1];
            pop();
            if (key == distance[node]) {
                return node;
            }
        }
        return -1;
    }

    /** Searches as far as the ways go. */
    void finish() {
        for (int node = next(); node >= 0; node = next()) {
            expand(node);
        }
    }

    /** Searches until it comes to a place, and returns whether it did. */
    boolean reaches(int place) {
        int target = graph.end()[place];
        int node = next();
        for (; node >= 0 && node != target; node = next()) {
            expand(node);
        }
        return node >= 0;
    }

    private void push(int node, double key) {
        if (++size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        rise(size, node, key);
    }

    private void rise(int from, int node, double key) {
        int at = from;
        for (; at > 1 && keys[at >> 1] > key; at >>= 1) {
            keys[at] = keys[at >> 1];
            nodes[at] = nodes[at >> 1];
        }
        keys[at] = key;
        nodes[at] = node;
    }

    /** The hole sinks to the bottom by the sign of a difference, because which child is less is too random for a branch. */
    private void pop() {
        int last = size--;
        int at = 1;
        for (int child = 2; child < last; child = 2 * at) {
            child += (int) (Double.doubleToRawLongBits(keys[child + 1] - keys[child]) >>> 63)
                    & ((child + 1 - last) >>> 31);
            keys[at] = keys[child];
            nodes[at] = nodes[child];
            at = child;
        }
        if (size > 0) {
            rise(at, nodes[last], keys[last]);
        }
    }

    @Override
    public void close() {
        for (int k = 0; k < touched.size(); k++) {
            distance[touched.get(k)] = Double.POSITIVE_INFINITY;
        }
        touched.elementsCount = 0;
        size = 0;
        pool.add(this);
    }

    /** Visits the places that are found at a vertex. */
    void placesAt(int vertex, IntConsumer visitor) {
        graph.placesAt(vertex, visitor);
    }
}
