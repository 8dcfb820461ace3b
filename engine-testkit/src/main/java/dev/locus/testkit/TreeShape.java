package dev.locus.testkit;

import dev.locus.api.Network;
import dev.locus.api.sample.SampleTree;
import java.util.Locale;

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

    /** Returns a tree of this shape. */
    public Network generate(int nodes, Values lengths, Values weights, long seed) {
        return new SampleTree(toString(), nodes, lengths::next, weights::next, seed).network();
    }

    /** Returns the name used on the command line, such as {@code worst-case}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
