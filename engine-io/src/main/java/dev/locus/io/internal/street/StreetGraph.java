package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Travel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The network of a study while it is put together. Its nodes are the places, then the junctions, and then others that only serve the way: where
 * a walk meets its street, and the copies that turn restrictions need. Arc 2e runs along edge e, and arc 2e + 1 against it.
 */
final class StreetGraph {
    /** The x and y in turn of each node after the places. */
    private final DoubleArrayList at = new DoubleArrayList();

    private final Space points;

    /** The numbers that the file gave the junctions. */
    final LongArrayList junctionIds = new LongArrayList();

    /** Each arc's first node and its cost, which is infinite against a one-way street. */
    final IntArrayList tails = new IntArrayList();

    final DoubleArrayList costs = new DoubleArrayList();

    /** For each arc, the node of the file towards which it sets out; -1 on the way between a place and its street. */
    final IntArrayList towards = new IntArrayList();

    StreetGraph(Space points) {
        this.points = points;
    }

    int places() {
        return points.size();
    }

    int nodes() {
        return places() + at.size() / 2;
    }

    boolean isJunction(int node) {
        return node >= places() && node < places() + junctionIds.size();
    }

    int addNode(double x, double y) {
        at.add(x, y);
        return nodes() - 1;
    }

    /** Adds a node at the same spot as another. */
    int copyOf(int node) {
        return addNode(coordinate(node, 0), coordinate(node, 1));
    }

    private double coordinate(int node, int axis) {
        return node < places() ? points.axes().get(axis).get(node) : at.get(2 * (node - places()) + axis);
    }

    /** Adds the arc along an edge or, next, the one against it. */
    void addArc(int tail, double cost, int ahead) {
        tails.add(tail);
        costs.add(cost);
        towards.add(ahead);
    }

    int head(int arc) {
        return tails.get(arc ^ 1);
    }

    boolean isOpen(int arc) {
        return costs.get(arc) < Double.POSITIVE_INFINITY;
    }

    /** Returns the network as it is without turn restrictions. It has directions only if some street needs them. */
    Network network(Travel travel) {
        boolean directed = IntStream.range(0, tails.size()).anyMatch(arc -> costs.get(arc) != costs.get(arc ^ 1));
        int[] arcs = IntStream.range(0, tails.size())
                .filter(arc -> isOpen(arc) && (directed || arc % 2 == 0))
                .toArray();
        Network network = network(
                Arrays.stream(arcs).map(tails::get).toArray(),
                Arrays.stream(arcs).map(this::head).toArray(),
                Arrays.stream(arcs).mapToDouble(costs::get).toArray());
        return directed ? network.directed(travel) : network;
    }

    /** Returns a network of these nodes with some edges. */
    Network network(int[] from, int[] to, double[] lengths) {
        return Network.wrap(
                        new NodeIds(points.ids(), junctionIds.toArray(), nodes()),
                        from,
                        to,
                        Column.wrap(lengths),
                        Column.wrap(Arrays.copyOf(points.weights().toArray(), nodes())))
                .withAxes(IntStream.range(0, 2)
                        .mapToObj(axis -> Column.wrap(IntStream.range(0, nodes())
                                .mapToDouble(node -> coordinate(node, axis))
                                .toArray()))
                        .toList());
    }

    /** The places' own ids, then the junctions by the numbers that their file gave them, and the rest by their own. */
    private record NodeIds(Ids places, long[] junctions, int size) implements Ids {
        @Override
        public String get(int node) {
            int junction = node - places.size();
            return junction < 0
                    ? places.get(node)
                    : junction < junctions.length ? "junction-" + junctions[junction] : "street-" + node;
        }

        @Override
        public int indexOf(String id) {
            int place = places.indexOf(id);
            return place >= 0
                    ? place
                    : IntStream.range(places.size(), size)
                            .filter(node -> get(node).equals(id))
                            .findFirst()
                            .orElse(-1);
        }
    }
}
