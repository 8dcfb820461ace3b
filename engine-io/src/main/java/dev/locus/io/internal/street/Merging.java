package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Merges each run of segments between two junctions or places into one edge. */
final class Merging {
    private final Streets streets;
    private final Streets.Ends ends;
    private final DoubleArrayList lengths;

    /** Each street node's number in the network, or -1 if it is merged away. */
    private final int[] number;

    private final IntArrayList junctions = new IntArrayList();
    private final List<StreetNetwork.Line> lines = new ArrayList<>();
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final DoubleArrayList forward = new DoubleArrayList();
    private final DoubleArrayList backward = new DoubleArrayList();
    private final int places;

    /** Takes the street node of each place. The first place at a node between junctions takes that node's part. */
    Merging(Streets streets, BitSet kept, DoubleArrayList lengths, int[] nodeOfPlace) {
        this.streets = streets;
        this.lengths = lengths;
        places = nodeOfPlace.length;
        ends = streets.ends(kept::get);
        number = new int[streets.nodes()];
        for (int node = 0; node < number.length; node++) {
            int first = ends.first()[node];
            boolean junction = first >= 0 && (ends.next()[first] < 0 || ends.next()[ends.next()[first]] >= 0);
            number[node] = junction ? places + junctions.size() : -1;
            if (junction) {
                junctions.add(node);
            }
        }
        for (int place = 0; place < places; place++) {
            if (number[nodeOfPlace[place]] < 0) {
                number[nodeOfPlace[place]] = place;
            } else {
                add(place, number[nodeOfPlace[place]], 0, 0);
            }
        }
        BitSet left = (BitSet) kept.clone();
        for (int node = 0; node < number.length; node++) {
            for (int end = number[node] < 0 ? -1 : ends.first()[node]; end >= 0; end = ends.next()[end]) {
                if (left.get(end / 2)) {
                    follow(end, left);
                }
            }
        }
    }

    private void follow(int first, BitSet left) {
        int start = streets.node(first);
        DoubleArrayList shape = DoubleArrayList.from(streets.at.get(2 * start), streets.at.get(2 * start + 1));
        double there = 0;
        double back = 0;
        for (int end = first; ; ) {
            left.clear(end / 2);
            there += cost(end);
            back += cost(end ^ 1);
            int node = streets.node(end ^ 1);
            shape.add(streets.at.get(2 * node), streets.at.get(2 * node + 1));
            if (number[node] >= 0) {
                add(number[start], number[node], there, back);
                lines.add(new StreetNetwork.Line(number[start], number[node], shape.toArray()));
                return;
            }
            end = ends.first()[node] == (end ^ 1) ? ends.next()[end ^ 1] : ends.first()[node];
        }
    }

    private double cost(int end) {
        return Double.isInfinite(streets.pace(end))
                ? Double.POSITIVE_INFINITY
                : streets.pace(end) * lengths.get(end / 2);
    }

    private void add(int one, int other, double there, double back) {
        from.add(one);
        to.add(other);
        forward.add(there);
        backward.add(back);
    }

    int[] junctions() {
        return IntStream.range(places, places + junctions.size()).toArray();
    }

    List<StreetNetwork.Line> lines() {
        return lines;
    }

    /** The network has directions only if some street needs them. */
    Network network(Space points, Travel travel) {
        int edges = from.size();
        boolean directed = !forward.equals(backward);
        IntToDoubleFunction cost = way -> way < edges ? forward.get(way) : backward.get(way - edges);
        int[] ways = IntStream.range(0, directed ? 2 * edges : edges)
                .filter(way -> cost.applyAsDouble(way) < Double.POSITIVE_INFINITY)
                .toArray();
        int size = places + junctions.size();
        Network network = Network.wrap(
                        new JunctionIds(
                                points.ids(),
                                Arrays.stream(junctions.toArray())
                                        .mapToLong(streets.ids::get)
                                        .toArray()),
                        Arrays.stream(ways)
                                .map(way -> way < edges ? from.get(way) : to.get(way - edges))
                                .toArray(),
                        Arrays.stream(ways)
                                .map(way -> way < edges ? to.get(way) : from.get(way - edges))
                                .toArray(),
                        Column.wrap(Arrays.stream(ways).mapToDouble(cost).toArray()),
                        Column.wrap(Arrays.copyOf(points.weights().toArray(), size)))
                .withAxes(IntStream.range(0, 2)
                        .mapToObj(axis -> Column.wrap(IntStream.range(0, size)
                                .mapToDouble(node -> node < places
                                        ? points.axes().get(axis).get(node)
                                        : streets.at.get(2 * junctions.get(node - places) + axis))
                                .toArray()))
                        .toList());
        return directed ? network.directed(travel) : network;
    }

    /** The places' own ids, and then the junctions by the numbers that their file gave them. */
    private record JunctionIds(Ids places, long[] junctions) implements Ids {
        @Override
        public int size() {
            return places.size() + junctions.length;
        }

        @Override
        public String get(int node) {
            return node < places.size() ? places.get(node) : "junction-" + junctions[node - places.size()];
        }

        @Override
        public int indexOf(String id) {
            int place = places.indexOf(id);
            return place >= 0
                    ? place
                    : IntStream.range(places.size(), size())
                            .filter(node -> get(node).equals(id))
                            .findFirst()
                            .orElse(-1);
        }
    }
}
