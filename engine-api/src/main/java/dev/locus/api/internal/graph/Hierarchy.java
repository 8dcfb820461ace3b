package dev.locus.api.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Measures from any node to some targets on a {@link Contraction}: a small search upwards, and one sweep down the nodes that lead to
 * a target (RPHAST, by Delling, Goldberg and Werneck).
 */
public final class Hierarchy {
    private final int[] targets;
    private final Adjacency upward;

    /** The edges down towards the targets, each after all that enter its tail. */
    private final Edges downward;

    private record Edges(int[] from, int[] to, double[] lengths) {
        /** The edges of some nodes, each from its node to the other end. */
        static Edges of(Arcs[] arcs, int[] nodes) {
            return new Edges(
                    Arrays.stream(nodes)
                            .flatMap(v -> IntStream.generate(() -> v).limit(arcs[v].size))
                            .toArray(),
                    Arrays.stream(nodes)
                            .flatMap(v -> Arrays.stream(arcs[v].node, 0, arcs[v].size))
                            .toArray(),
                    Arrays.stream(nodes)
                            .boxed()
                            .flatMapToDouble(v -> Arrays.stream(arcs[v].length, 0, arcs[v].size))
                            .toArray());
        }
    }

    /** Prepares as far as pays for so many uses. */
    public Hierarchy(Adjacency graph, int[] targets, int uses) {
        this.targets = targets.clone();
        Contraction contraction = new Contraction(graph, uses);
        Edges up = Edges.of(contraction.out, IntStream.range(0, graph.nodes()).toArray());
        upward = new Adjacency(graph.nodes(), up.from, up.to, up.lengths, false);
        BitSet leading = new BitSet();
        Arrays.stream(targets).forEach(leading::set);
        for (int k = 0; k < contraction.removed; k++) {
            Arcs above = contraction.in[contraction.order[k]];
            for (int e = 0; leading.get(contraction.order[k]) && e < above.size; e++) {
                leading.set(above.node[e]);
            }
        }
        Edges turned = Edges.of(
                contraction.in,
                IntStream.range(0, contraction.removed)
                        .map(k -> contraction.order[contraction.removed - 1 - k])
                        .filter(leading::get)
                        .toArray());
        downward = new Edges(turned.to, turned.from, turned.lengths);
    }

    /** Returns the distance to each target. */
    public double[] from(int source) {
        double[] distance = new double[upward.nodes()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        upward.spread(distance, new int[distance.length], Double.POSITIVE_INFINITY);
        for (int e = 0; e < downward.from.length; e++) {
            distance[downward.to[e]] =
                    Math.min(distance[downward.to[e]], distance[downward.from[e]] + downward.lengths[e]);
        }
        return Arrays.stream(targets).mapToDouble(target -> distance[target]).toArray();
    }
}
