package dev.locus.search.network;

import dev.locus.api.Network;
import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A network's edges by their first ends: those of v are at start[v] until start[v + 1]. */
record NeighbourLists(int[] start, int[] neighbour, double[] length) implements Graph.Arcs {
    /** Lists each edge both ways, or else along or against its direction, with each node under the number given for it. */
    static NeighbourLists of(Network network, boolean both, boolean against, int[] number) {
        IntUnaryOperator tail = e -> number[against ? network.to(e) : network.from(e)];
        IntUnaryOperator head = e -> number[against ? network.from(e) : network.to(e)];
        int edges = network.edgeCount();
        int arcs = both ? 2 * edges : edges;
        NeighbourLists lists = new NeighbourLists(new int[network.size() + 2], new int[arcs], new double[arcs]);
        for (int e = 0; e < edges; e++) {
            lists.start[tail.applyAsInt(e) + 2]++;
            lists.start[head.applyAsInt(e) + 2] += both ? 1 : 0;
        }
        Arrays.parallelPrefix(lists.start, Integer::sum);
        for (int e = 0; e < edges; e++) {
            lists.put(tail.applyAsInt(e), head.applyAsInt(e), network.lengths().get(e));
            if (both) {
                lists.put(
                        head.applyAsInt(e),
                        tail.applyAsInt(e),
                        network.lengths().get(e));
            }
        }
        return lists;
    }

    private void put(int from, int to, double distance) {
        int at = start[from + 1]++;
        neighbour[at] = to;
        length[at] = distance;
    }

    @Override
    public void relax(int vertex, double distance, double[] known, FrictionSurface.Frontier frontier) {
        for (int e = start[vertex], end = start[vertex + 1]; e < end; e++) {
            if (distance + length[e] < known[neighbour[e]]) {
                frontier.improve(neighbour[e], distance + length[e]);
            }
        }
    }
}
