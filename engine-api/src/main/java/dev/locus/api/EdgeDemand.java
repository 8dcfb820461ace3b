package dev.locus.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The worst-served point of a network in which every point of every edge is demand. */
final class EdgeDemand {
    private final double[] distance;
    /** The offsets of the facilities inside each edge, measured from its lower node. */
    private final Map<Long, List<Double>> inside = new HashMap<>();

    private double worst;

    private EdgeDemand(Network network, List<Location> facilities) {
        double[] toFacility = new double[network.size()];
        network.visitNearest(facilities, block -> {
            for (int i = 0; i < block.count(); i++) {
                toFacility[block.node(i)] = block.distance()[i];
            }
        });
        distance = toFacility;
        worst = Arrays.stream(distance).max().orElse(0);
        for (Location facility : facilities) {
            facility.edge()
                    .ifPresent(edge -> inside.computeIfAbsent(
                                    key(edge.fromNode(), edge.toNode()), added -> new ArrayList<>())
                            .add(
                                    edge.fromNode() < edge.toNode()
                                            ? edge.offset()
                                            : network.length(edge) - edge.offset()));
        }
    }

    static double worstDistance(Network network, List<Location> facilities) {
        EdgeDemand demand = new EdgeDemand(network, facilities);
        RootedTree tree = network.tree().orElse(null);
        if (tree == null) {
            network.adjacency().forEachEdge(demand::walk);
        } else {
            for (int v = 0; v < tree.root(); v++) {
                int own = tree.node(v);
                int above = tree.node(tree.parent(v));
                demand.walk(
                        Math.min(own, above),
                        Math.max(own, above),
                        tree.lengths().get(v));
            }
        }
        return demand.worst;
    }

    /** Unrolled, an edge has a facility before it, those inside it and one after it; the worst point halves a gap. */
    private void walk(int lower, int upper, double length) {
        double previous = -distance[lower];
        List<Double> offsets = inside.isEmpty() ? null : inside.get(key(lower, upper));
        if (offsets != null) {
            Collections.sort(offsets);
            for (double offset : offsets) {
                worst = Math.max(worst, (offset - previous) / 2);
                previous = offset;
            }
        }
        worst = Math.max(worst, (length - previous + distance[upper]) / 2);
    }

    private static long key(int one, int other) {
        return ((long) Math.min(one, other) << 32) | Math.max(one, other);
    }
}
