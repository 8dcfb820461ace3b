package dev.locus.api.sample;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A seeded tree. Its nodes and its edges are shuffled, so that their order gives nothing away; that takes 32 bytes a node. */
public final class SampleTree {
    /** The shapes, as the testkit's {@code TreeShape} describes them. */
    public static final List<String> SHAPES =
            List.of("random", "deep", "path", "star", "spider", "caterpillar", "binary", "worst-case");

    private static final int MOST_DOUBLINGS = 40;

    private final String shape;
    private final int[] from;
    private final int[] to;
    private final double[] length;
    private final double[] weight;

    /** Draws a tree. The shape {@code worst-case} sets its own lengths and weights. */
    public SampleTree(
            String shape,
            int nodes,
            ToDoubleFunction<SplittableRandom> lengths,
            ToDoubleFunction<SplittableRandom> weights,
            long seed) {
        if (!SHAPES.contains(shape)) {
            throw new IllegalArgumentException(
                    "the shape is " + shape + "; it must be one of " + String.join(", ", SHAPES));
        }
        this.shape = shape;
        boolean worst = shape.equals("worst-case");
        SplittableRandom random = new SplittableRandom(seed);
        int[] name = shuffled(nodes, random);
        int[] row = shuffled(nodes - 1, random);
        from = new int[nodes - 1];
        to = new int[nodes - 1];
        length = new double[nodes - 1];
        weight = new double[nodes];
        for (int v = 0; v < nodes; v++) {
            weight[name[v]] = worst ? worstWeight(v, nodes) : weights.applyAsDouble(random);
            if (v > 0) {
                from[row[v - 1]] = name[v];
                to[row[v - 1]] = name[parent(v, random)];
                length[row[v - 1]] = worst ? step(v) : lengths.applyAsDouble(random);
            }
        }
    }

    /** Returns it as a network whose nodes have the ids 0, 1, 2 and so on. */
    public Network network() {
        return Network.wrap(Ids.numbered(0, weight.length), from, to, Column.wrap(length), Column.wrap(weight));
    }

    private int parent(int v, SplittableRandom random) {
        return switch (shape) {
            case "random" -> random.nextInt(v);
            case "deep" -> Math.max(0, v - 1 - random.nextInt(3));
            case "path" -> v - 1;
            case "star" -> 0;
            case "spider" -> Math.max(0, v - 3);
            case "caterpillar" -> v % 2 == 1 ? v - 1 : v - 2;
            case "binary" -> (v - 1) / 2;
            default -> isWorstCaseLeaf(v) ? v - 2 : Math.max(0, v - 4);
        };
    }

    /** Each step outwards adds four nodes: one to each spine, then a leaf on each of those. */
    private static int step(int v) {
        return (v + 3) / 4;
    }

    private static boolean isWorstCaseLeaf(int v) {
        return (v - 1) % 4 >= 2;
    }

    private static double worstWeight(int v, int nodes) {
        double doublings = step(v) * Math.min(1, (double) MOST_DOUBLINGS / step(nodes));
        return isWorstCaseLeaf(v) ? Math.rint(StrictMath.pow(2, doublings)) : 1;
    }

    private static int[] shuffled(int count, SplittableRandom random) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }
}
