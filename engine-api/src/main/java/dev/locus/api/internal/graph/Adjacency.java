package dev.locus.api.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A network's neighbour lists, without loops and with only the shortest of parallel edges. */
public final class Adjacency {
    private final int nodes;
    /** The neighbours of v are at start[v] until start[v + 1]. */
    private final int[] start;

    private final int[] neighbour;
    private final double[] length;

    public interface EdgeVisitor {
        void visit(int from, int to, double length);
    }

    /** Each edge leads from its first end to its second and, if {@code twoWay}, back. */
    public Adjacency(int nodes, int[] from, int[] to, double[] lengths, boolean twoWay) {
        this.nodes = nodes;
        start = new int[nodes + 2];
        for (int e = 0; e < from.length; e++) {
            start[from[e] + 2]++;
            start[to[e] + 2] += twoWay ? 1 : 0;
        }
        for (int v = 2; v < start.length; v++) {
            start[v] += start[v - 1];
        }
        neighbour = new int[start[nodes + 1]];
        length = new double[neighbour.length];
        for (int e = 0; e < from.length; e++) {
            put(start[from[e] + 1]++, to[e], lengths[e]);
            if (twoWay) {
                put(start[to[e] + 1]++, from[e], lengths[e]);
            }
        }
        dropLoopsAndParallels();
    }

    private void put(int at, int node, double distance) {
        neighbour[at] = node;
        length[at] = distance;
    }

    private void dropLoopsAndParallels() {
        int[] lastKept = new int[nodes];
        Arrays.fill(lastKept, -1);
        int kept = 0;
        for (int v = 0; v < nodes; v++) {
            int begin = start[v];
            start[v] = kept;
            for (int i = begin; i < start[v + 1]; i++) {
                int u = neighbour[i];
                if (lastKept[u] >= start[v]) {
                    length[lastKept[u]] = Math.min(length[lastKept[u]], length[i]);
                } else if (u != v) {
                    lastKept[u] = kept;
                    put(kept++, u, length[i]);
                }
            }
        }
        start[nodes] = kept;
    }

    int nodes() {
        return nodes;
    }

    /** Visits each edge in each direction that it has. */
    void forEachArc(EdgeVisitor visitor) {
        for (int v = 0; v < nodes; v++) {
            for (int i = start[v]; i < start[v + 1]; i++) {
                visitor.visit(v, neighbour[i], length[i]);
            }
        }
    }

    /** Visits each edge once, from its lower end. */
    public void forEachEdge(EdgeVisitor visitor) {
        forEachArc((from, to, distance) -> {
            if (from < to) {
                visitor.visit(from, to, distance);
            }
        });
    }

    /** Returns the most edges that leave one node. */
    public int largestDegree() {
        return IntStream.range(0, nodes).map(v -> start[v + 1] - start[v]).max().orElse(0);
    }

    public Optional<LeafPeeling.Rooted> root(double[] weights, double total) {
        if (start[nodes] != 2 * (nodes - 1)) {
            return Optional.empty();
        }
        int[] from = new int[nodes - 1];
        int[] to = new int[nodes - 1];
        double[] lengths = new double[nodes - 1];
        int[] count = {0};
        forEachEdge((a, b, distance) -> {
            from[count[0]] = a;
            to[count[0]] = b;
            lengths[count[0]++] = distance;
        });
        return LeafPeeling.root(from, to, lengths, weights, total, Crew.ALONE);
    }

    public String whyNotATree(IntFunction<String> ids) {
        int[] group = IntStream.range(0, nodes).toArray();
        for (int v = 0; v < nodes; v++) {
            for (int i = start[v]; i < start[v + 1]; i++) {
                if (v < neighbour[i]) {
                    int other = find(group, neighbour[i]);
                    if (find(group, v) == other) {
                        return "the edge from " + ids.apply(v) + " to " + ids.apply(neighbour[i]) + " closes a cycle";
                    }
                    group[other] = find(group, v);
                }
            }
        }
        int apart = 1;
        while (find(group, apart) == find(group, 0)) {
            apart++;
        }
        return "no path joins " + ids.apply(0) + " and " + ids.apply(apart);
    }

    /** Returns, for each node, one node that stands for its connected piece. */
    public static int[] pieces(int nodes, int[] from, int[] to) {
        int[] group = IntStream.range(0, nodes).toArray();
        for (int e = 0; e < from.length; e++) {
            int other = find(group, to[e]);
            group[other] = find(group, from[e]);
        }
        Arrays.setAll(group, v -> find(group, v));
        return group;
    }

    private static int find(int[] group, int node) {
        int at = node;
        while (group[at] != at) {
            group[at] = group[group[at]];
            at = group[at];
        }
        return at;
    }

    public BitSet leaves() {
        BitSet leaves = new BitSet(nodes);
        for (int v = 0; v < nodes; v++) {
            leaves.set(v, start[v + 1] - start[v] <= 1);
        }
        return leaves;
    }

    public double length(int from, int to) {
        for (int i = start[from]; i < start[from + 1]; i++) {
            if (neighbour[i] == to) {
                return length[i];
            }
        }
        return Double.NaN;
    }

    /** Dijkstra's algorithm from every node whose distance is finite, up to a limit. A node inherits its predecessor's label. */
    public void spread(double[] distance, int[] label, double limit) {
        NodeHeap open = new NodeHeap(distance, nodes);
        for (int v = 0; v < nodes; v++) {
            if (distance[v] < Double.POSITIVE_INFINITY) {
                open.lowered(v);
            }
        }
        while (!open.isEmpty()) {
            int v = open.pop();
            if (distance[v] > limit) {
                return;
            }
            for (int i = start[v]; i < start[v + 1]; i++) {
                int u = neighbour[i];
                if (distance[v] + length[i] < distance[u]) {
                    distance[u] = distance[v] + length[i];
                    label[u] = label[v];
                    open.lowered(u);
                }
            }
        }
    }
}
