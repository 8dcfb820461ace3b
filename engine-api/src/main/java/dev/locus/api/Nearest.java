package dev.locus.api;

import java.util.function.IntUnaryOperator;

/**
 * A block of nodes, each with its nearest facility. Spaces hand these out in the order that suits their layout, so an
 * objective can be added up without an array the size of the input.
 *
 * @param first the slot of the block's first node, which {@code weights} and {@code nodeOfSlot} are indexed by
 * @param distance from each of the block's nodes to its facility, indexed from 0
 * @param facility the index of that facility, or -1 where none is in reach
 */
record Nearest(int first, int count, double[] weights, IntUnaryOperator nodeOfSlot, double[] distance, int[] facility) {

    interface Visitor {
        void visit(Nearest block);
    }

    /** One block with all nodes, in their own order. */
    static Nearest whole(Space space, double[] distance, int[] facility) {
        return new Nearest(0, space.size(), space.weights().array(), IntUnaryOperator.identity(), distance, facility);
    }

    double weight(int i) {
        return weights[first + i];
    }

    int node(int i) {
        return nodeOfSlot.applyAsInt(first + i);
    }
}
