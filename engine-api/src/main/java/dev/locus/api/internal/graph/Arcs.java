package dev.locus.api.internal.graph;

import java.util.Arrays;

/** One node's edges in one direction, while a graph is contracted. */
final class Arcs {
    int[] node = new int[4];
    double[] length = new double[4];
    int size;

    /** Adds an edge, or shortens the one that is there. */
    void offer(int other, double distance) {
        for (int k = 0; k < size; k++) {
            if (node[k] == other) {
                length[k] = Math.min(length[k], distance);
                return;
            }
        }
        if (size == node.length) {
            node = Arrays.copyOf(node, 2 * size);
            length = Arrays.copyOf(length, 2 * size);
        }
        node[size] = other;
        length[size++] = distance;
    }

    void remove(int other) {
        for (int k = 0; k < size; k++) {
            if (node[k] == other) {
                node[k] = node[--size];
                length[k] = length[size];
                return;
            }
        }
    }
}
