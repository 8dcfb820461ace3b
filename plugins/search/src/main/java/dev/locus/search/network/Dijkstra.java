package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Dijkstra's algorithm, a node at a time, so that the caller says where it goes on. It costs only what it touches, and goes back
 * to its pool when it is closed.
 */
final class Dijkstra implements AutoCloseable {
    private final Graph graph;
    private final Queue<Dijkstra> pool;
    private final double[] distance;
    private final int[] label;
    private final IntArrayList touched = new IntArrayList();

    /** A binary heap from index 1, which keeps outdated entries until they come up. */
    private double[] keys = new double[256];

    private int[] nodes = new int[256];
    private int size;

    private Dijkstra(Graph graph, Queue<Dijkstra> pool) {
        this.graph = graph;
        this.pool = pool;
        distance = new double[graph.size()];
        label = new int[graph.size()];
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

    /** Reaches a node at a distance, unless it is as near already. */
    void offer(int node, double offered, int from) {
        if (offered < distance[node]) {
            if (distance[node] == Double.POSITIVE_INFINITY) {
                touched.add(node);
            }
            distance[node] = offered;
            label[node] = from;
            push(node, offered);
        }
    }

    /** Goes on from a node to its neighbours. */
    void expand(int node) {
        double own = distance[node];
        int from = label[node];
        for (int e = graph.start()[node], end = graph.start()[node + 1]; e < end; e++) {
            offer(graph.neighbour()[e], own + graph.length()[e], from);
        }
    }

    /** Returns the nearest node that has not been returned at its present distance, or -1. */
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

    /** Searches as far as the streets go. */
    void finish() {
        for (int node = next(); node >= 0; node = next()) {
            expand(node);
        }
    }

    /** Searches until it comes to a node, and returns whether it did. */
    boolean reaches(int target) {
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
}
