package dev.locus.testkit;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import java.util.Locale;
import java.util.SplittableRandom;

/** Seeded trees. Nodes have the ids 0, 1, 2 and so on, shuffled so that the numbering gives nothing away. */
public enum TreeShape {
    /** Each node hangs from a random earlier one. */
    RANDOM,
    /** Each node hangs from one of the three before it. */
    DEEP,
    /** One chain. */
    PATH,
    /** One hub. */
    STAR,
    /** Three chains from one hub. */
    SPIDER,
    /** A chain with a leaf on each node, which is a phylogeny's ladder. */
    CATERPILLAR,
    /** Balanced, with two children to a node. */
    BINARY,
    /**
     * Two caterpillars whose weights double and whose lengths grow outwards, so that leaves, trunk, weights and lengths
     * are all large (Oudjit and Stallmann, figure 13). It sets its own lengths and weights; past 40 steps the weights
     * grow more slowly, so that they stay exact.
     */
    WORST_CASE;

    private static final int MOST_DOUBLINGS = 40;

    /** Returns a tree of this shape. */
    public Network generate(int nodes, Values lengths, Values weights, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] name = shuffled(nodes, random);
        int[] row = shuffled(nodes - 1, random);
        int[] from = new int[nodes - 1];
        int[] to = new int[nodes - 1];
        double[] length = new double[nodes - 1];
        double[] weight = new double[nodes];
        for (int v = 0; v < nodes; v++) {
            weight[name[v]] = this == WORST_CASE ? worstWeight(v, nodes) : weights.next(random);
            if (v > 0) {
                from[row[v - 1]] = name[v];
                to[row[v - 1]] = name[parent(v, random)];
                length[row[v - 1]] = this == WORST_CASE ? step(v) : lengths.next(random);
            }
        }
        return Network.wrap(Ids.numbered(0, nodes), from, to, Column.wrap(length), Column.wrap(weight));
    }

    /** Returns the name used on the command line, such as {@code worst-case}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private int parent(int v, SplittableRandom random) {
        return switch (this) {
            case RANDOM -> random.nextInt(v);
            case DEEP -> Math.max(0, v - 1 - random.nextInt(3));
            case PATH -> v - 1;
            case STAR -> 0;
            case SPIDER -> Math.max(0, v - 3);
            case CATERPILLAR -> v % 2 == 1 ? v - 1 : v - 2;
            case BINARY -> (v - 1) / 2;
            case WORST_CASE -> isWorstCaseLeaf(v) ? v - 2 : Math.max(0, v - 4);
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
