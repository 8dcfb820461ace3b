package dev.locus.api.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Removes nodes one by one, the least connected first, and keeps all distances among the rest by shortcuts (Geisberger, Sanders, Schultes
 * and Delling). It stops where the next would cost more than it saves, so a graph that is nothing like streets is left nearly whole.
 */
final class Contraction {
    /** A search for a way round a node gives up after so many others. That can only add a needless shortcut. */
    private static final int MOST_SETTLED = 30;

    /** A search on the core costs about so many steps for each node, with its many shortcuts and the heap. */
    private static final int STEPS_PER_NODE = 30;

    /** A removed node keeps the edges that it had last, which all lead to later ones. */
    final Arcs[] out;

    final Arcs[] in;

    /** The nodes as they were removed. */
    final int[] order;

    int removed;

    private final double[] distance;
    private final NodeHeap open;
    private final int[] touched;
    private int touchedCount;
    private final List<Shortcut> needed = new ArrayList<>();
    private long steps;

    private record Shortcut(int from, int to, double length) {}

    Contraction(Adjacency graph, int uses) {
        int nodes = graph.nodes();
        out = Stream.generate(Arcs::new).limit(nodes).toArray(Arcs[]::new);
        in = Stream.generate(Arcs::new).limit(nodes).toArray(Arcs[]::new);
        order = new int[nodes];
        touched = new int[nodes];
        distance = new double[nodes];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        open = new NodeHeap(distance, nodes);
        graph.forEachArc(this::link);
        contract((double) STEPS_PER_NODE * uses);
    }

    private void link(int from, int to, double length) {
        out[from].offer(to, length);
        in[to].offer(from, length);
    }

    private void contract(double stepsThatPay) {
        double[] priority = new double[order.length];
        int[] level = new int[order.length];
        NodeHeap waiting = new NodeHeap(priority, order.length);
        for (int v = 0; v < order.length; v++) {
            priority[v] = 0.1 * out[v].size;
            waiting.lowered(v);
        }
        for (double usual = 0;
                !waiting.isEmpty()
                        && usual < stepsThatPay
                        && !Thread.currentThread().isInterrupted(); ) {
            int v = waiting.pop();
            if ((double) in[v].size * out[v].size > stepsThatPay) {
                continue;
            }
            findShortcuts(v);
            double now = 8.0 * needed.size() / Math.max(1, in[v].size + out[v].size) + level[v];
            if (now > priority[v] + 0.5) {
                priority[v] = now;
                waiting.lowered(v);
                continue;
            }
            for (int k = 0; k < out[v].size; k++) {
                in[out[v].node[k]].remove(v);
                level[out[v].node[k]] = Math.max(level[out[v].node[k]], level[v] + 1);
            }
            for (int k = 0; k < in[v].size; k++) {
                out[in[v].node[k]].remove(v);
            }
            needed.forEach(shortcut -> link(shortcut.from, shortcut.to, shortcut.length));
            order[removed++] = v;
            usual += (steps - usual) / 256;
            steps = 0;
        }
    }

    private void findShortcuts(int v) {
        needed.clear();
        Arcs onward = out[v];
        double longest = 0;
        for (int k = 0; k < onward.size; k++) {
            longest = Math.max(longest, onward.length[k]);
        }
        for (int k = 0; k < in[v].size; k++) {
            int from = in[v].node[k];
            double first = in[v].length[k];
            searchAround(from, v, first + longest);
            for (int j = 0; j < onward.size; j++) {
                if (distance[onward.node[j]] > first + onward.length[j]) {
                    needed.add(new Shortcut(from, onward.node[j], first + onward.length[j]));
                }
            }
        }
    }

    private void searchAround(int from, int barred, double limit) {
        for (; touchedCount > 0; touchedCount--) {
            distance[touched[touchedCount - 1]] = Double.POSITIVE_INFINITY;
        }
        open.clear();
        reach(from, 0);
        for (int settled = 0; settled < MOST_SETTLED && !open.isEmpty(); settled++) {
            int u = open.pop();
            Arcs arcs = out[u];
            steps += arcs.size;
            for (int k = 0; k < arcs.size; k++) {
                double length = distance[u] + arcs.length[k];
                if (length <= limit && length < distance[arcs.node[k]] && arcs.node[k] != barred) {
                    reach(arcs.node[k], length);
                }
            }
        }
    }

    private void reach(int node, double length) {
        if (distance[node] == Double.POSITIVE_INFINITY) {
            touched[touchedCount++] = node;
        }
        distance[node] = length;
        open.lowered(node);
    }
}
