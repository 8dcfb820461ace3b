package dev.locus.largemaps.internal.streets;

import dev.locus.api.Network;
import java.util.function.IntUnaryOperator;

/** Neighbour lists: those of v are at start[v] until start[v + 1]. */
record Graph(int[] start, int[] neighbour, double[] length) {
    /** Returns a network's lists, with each node under the number given for it. */
    static Graph of(Network network, IntUnaryOperator number) {
        int edges = network.edgeCount();
        Graph graph = new Graph(new int[network.size() + 2], new int[2 * edges], new double[2 * edges]);
        for (int e = 0; e < edges; e++) {
            graph.start[number.applyAsInt(network.from(e)) + 2]++;
            graph.start[number.applyAsInt(network.to(e)) + 2]++;
        }
        for (int v = 1; v < graph.start.length; v++) {
            graph.start[v] += graph.start[v - 1];
        }
        for (int e = 0; e < edges; e++) {
            int a = number.applyAsInt(network.from(e));
            int b = number.applyAsInt(network.to(e));
            graph.put(a, b, network.lengths().get(e));
            graph.put(b, a, network.lengths().get(e));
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
