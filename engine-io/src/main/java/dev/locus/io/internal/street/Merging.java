package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Merges each run of segments between two junctions or places into one edge. */
final class Merging {
    private final Streets streets;
    private final Streets.Ends ends;
    private final DoubleArrayList lengths;

    /** Each street node's number in the graph, or -1 if it is merged away. */
    final int[] number;

    final StreetGraph graph;
    final List<StreetNetwork.Line> lines = new ArrayList<>();

    /**
     * Takes each place's street node and the cost of the way there. The first place that stands right on a node between junctions takes that node's
     * part, and there is no way to walk between two places at one spot.
     */
    Merging(
            Streets streets,
            BitSet kept,
            DoubleArrayList lengths,
            Space points,
            int[] nodeOfPlace,
            IntToDoubleFunction walk) {
        this.streets = streets;
        this.lengths = lengths;
        graph = new StreetGraph(points);
        ends = streets.ends(kept::get);
        number = new int[streets.nodes()];
        Arrays.fill(number, -1);
        for (int node = 0; node < number.length; node++) {
            int first = ends.first()[node];
            if (first >= 0 && (ends.next()[first] < 0 || ends.next()[ends.next()[first]] >= 0)) {
                keep(node);
                graph.junctionIds.add(streets.ids.get(node));
            }
        }
        streets.restrictions.forEach(
                restriction -> Arrays.stream(restriction.nodes(), 1, restriction.nodes().length - 1)
                        .filter(via -> ends.first()[via] >= 0)
                        .forEach(this::keep));
        Map<List<Double>, Integer> walkers = new HashMap<>();
        for (int place = 0; place < points.size(); place++) {
            double cost = walk.applyAsDouble(place);
            Integer twin = cost == 0
                    ? null
                    : walkers.putIfAbsent(
                            List.of(
                                    points.axes().get(0).get(place),
                                    points.axes().get(1).get(place)),
                            place);
            if (cost == 0 && number[nodeOfPlace[place]] < 0) {
                number[nodeOfPlace[place]] = place;
            } else {
                graph.addArc(place, twin == null ? cost : 0, -1);
                graph.addArc(twin == null ? keep(nodeOfPlace[place]) : twin, twin == null ? cost : 0, -1);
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

    /** Makes a street node one of the graph, unless it is, and returns its number there. */
    private int keep(int node) {
        if (number[node] < 0) {
            number[node] = graph.addNode(streets.at.get(2 * node), streets.at.get(2 * node + 1));
        }
        return number[node];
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
                graph.addArc(number[start], there, streets.ahead(first));
                graph.addArc(number[node], back, streets.ahead(end ^ 1));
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
}
