package dev.locus.search.network;

import dev.locus.api.Network;
import dev.locus.api.Travel;
import java.util.function.IntUnaryOperator;

/** Neighbour lists: those of v are at start[v] until start[v + 1]. */
record Graph(int[] start, int[] neighbour, double[] length) {
    /** Which way the edges of a directed network lead in a graph. */
    enum Way {
        TO_DEMAND,
        TO_FACILITY,
        BOTH
    }

    /** Returns a network's lists, with each node under the number given for it. */
    static Graph of(Network network, Way way, IntUnaryOperator number) {
        boolean both = way == Way.BOTH || network.travel().isEmpty();
        boolean against = !both && (way == Way.TO_FACILITY) != (network.travel().orElseThrow() == Travel.TO_FACILITY);
        IntUnaryOperator tail = e -> number.applyAsInt(against ? network.to(e) : network.from(e));
        IntUnaryOperator head = e -> number.applyAsInt(against ? network.from(e) : network.to(e));
        int edges = network.edgeCount();
        int arcs = both ? 2 * edges : edges;
        Graph graph = new Graph(new int[network.size() + 2], new int[arcs], new double[arcs]);
        for (int e = 0; e < edges; e++) {
            graph.start[tail.applyAsInt(e) + 2]++;
            graph.start[head.applyAsInt(e) + 2] += both ? 1 : 0;
        }
        for (int v = 1; v < graph.start.length; v++) {
            graph.start[v] += graph.start[v - 1];
        }
        for (int e = 0; e < edges; e++) {
            graph.put(tail.applyAsInt(e), head.applyAsInt(e), network.lengths().get(e));
            if (both) {
                graph.put(
                        head.applyAsInt(e),
                        tail.applyAsInt(e),
                        network.lengths().get(e));
            }
        }
        return graph;
    }

    private void put(int from, int to, double distance) {
        int at = start[from + 1]++;
        neighbour[at] = to;
        length[at] = distance;
    }

    int size() {
        return start.length - 2;
    }
}
