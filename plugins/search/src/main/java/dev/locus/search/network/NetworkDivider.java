package dev.locus.search.network;

import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Divides each range of nodes between two that are far apart, so that clusters are compact along the streets. */
final class NetworkDivider implements ClusterTree.Divider {
    /** No half is smaller than this share, so that a star does not lose one leaf at a time. */
    private static final int LOPSIDED = 8;

    private static final double[] NO_CENTRE = {};

    private final NeighbourLists graph;
    private final Places given;
    private final Supplier<Dijkstra> searches;
    private final int[] order;
    private final int[] position;
    private final int leafSize;

    NetworkDivider(Graph graph, Places given, int leafSize) {
        this.graph = (NeighbourLists) graph.arcs();
        this.given = given;
        searches = Dijkstra.pool(graph);
        order = IntStream.range(0, graph.vertices()).toArray();
        position = order.clone();
        this.leafSize = leafSize;
    }

    /** The node at each place, once the tree is built. */
    int[] order() {
        return order;
    }

    /** Each node's place, once the tree is built. */
    int[] position() {
        return position;
    }

    /** A range starts with a node on its rim: it is in order of falling distance from the node that won it. */
    @Override
    public ClusterTree.Division divide(int from, int to, int depth) {
        int count = to - from;
        if (count == 1) {
            return division(from, to, -1, 0, order[from]);
        }
        try (Dijkstra search = searches.get()) {
            int[] byDistance = new int[count];
            int reached = spread(search, order[from], 0, from, to, byDistance, 0);
            if (reached < count) {
                return betweenPieces(search, from, to, byDistance, reached);
            }
            double width = search.distance(byDistance[count - 1]);
            int[] won = new int[count];
            int taken = spread(search, byDistance[count - 1], 1, from, to, won, 0);
            int hub = taken > 0 ? won[taken - 1] : byDistance[count / 2];
            int middle = (from + to) >>> 1;
            if (Math.min(taken, count - taken) > count / LOPSIDED) {
                middle = to - taken;
                hub = nearestOnRim(search, won, taken, from, to);
                int[] kept = Arrays.stream(byDistance)
                        .filter(node -> search.label(node) == 0)
                        .toArray();
                arrange(kept, kept.length, from);
                arrange(won, taken, middle);
            } else {
                arrange(byDistance, count, from);
            }
            return division(from, to, count <= leafSize ? -1 : middle, Math.max(Double.MIN_VALUE, width / 2), hub);
        }
    }

    /** Searches from a node without leaving the range, lists the nodes that it wins, and returns the list's new length. */
    private int spread(Dijkstra search, int source, int label, int from, int to, int[] list, int listed) {
        int count = listed;
        search.offer(source, 0, label);
        for (int node = search.next(); node >= 0; node = search.next()) {
            if (position[node] >= from && position[node] < to) {
                list[count++] = node;
                search.expand(node);
            }
        }
        return count;
    }

    /** The first node of the second half that touches the first: about half way between the two ends. */
    private int nearestOnRim(Dijkstra search, int[] won, int count, int from, int to) {
        for (int k = 0; k < count; k++) {
            for (int e = graph.start()[won[k]]; e < graph.start()[won[k] + 1]; e++) {
                int other = graph.neighbour()[e];
                if (position[other] >= from && position[other] < to && search.label(other) == 0) {
                    return won[k];
                }
            }
        }
        return won[0];
    }

    /** A range in several pieces is cut between two of them, as near its middle as can be. */
    private ClusterTree.Division betweenPieces(Dijkstra search, int from, int to, int[] list, int firstPiece) {
        int count = to - from;
        int cut = firstPiece;
        for (int i = from, listed = firstPiece; i < to; i++) {
            if (search.distance(order[i]) == Double.POSITIVE_INFINITY) {
                cut = Math.abs(2L * listed - count) < Math.abs(2L * cut - count) ? listed : cut;
                listed = spread(search, order[i], 0, from, to, list, listed);
            }
        }
        arrange(list, count, from);
        return division(from, to, to - cut, Double.POSITIVE_INFINITY, list[0]);
    }

    /** Puts nodes at consecutive places, the last first. */
    private void arrange(int[] nodes, int count, int first) {
        for (int k = 0; k < count; k++) {
            order[first + k] = nodes[count - 1 - k];
            position[order[first + k]] = first + k;
        }
    }

    private ClusterTree.Division division(int from, int to, int middle, double radius, int hub) {
        return new ClusterTree.Division(middle, halves -> {
            double weight = 0;
            int sites = 0;
            for (Cluster half : halves) {
                weight += half.weight();
                sites += half.sites();
            }
            for (int i = from; halves.length == 0 && i < to; i++) {
                weight += given.weight()[order[i]];
                sites += given.sites().get(order[i]) ? 1 : 0;
            }
            return new Cluster(from, to, weight, sites, radius, NO_CENTRE, hub, halves);
        });
    }
}
