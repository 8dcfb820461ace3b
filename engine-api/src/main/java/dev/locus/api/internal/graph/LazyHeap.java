package dev.locus.api.internal.graph;

import java.util.Arrays;

/** A binary heap of nodes that keeps outdated entries until they come up, and so needs no array with a place for each node. */
final class LazyHeap {
    private double[] keys = new double[256];
    private int[] nodes = new int[256];

    /** The entries are at 1 to this. */
    private int size;

    void push(int node, double key) {
        if (++size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            nodes = Arrays.copyOf(nodes, 2 * size);
        }
        int at = size;
        for (; at > 1 && keys[at / 2] > key; at /= 2) {
            move(at / 2, at);
        }
        keys[at] = key;
        nodes[at] = node;
    }

    /** Removes and returns the least node whose entry still has its present key, or -1. */
    int next(double[] present) {
        while (size > 0) {
            int node = nodes[1];
            double key = keys[1];
            int last = size--;
            int at = 1;
            for (int child = 2; child < last; child = 2 * at) {
                int less = child + (keys[child + 1] < keys[child] ? 1 : 0);
                if (keys[less] >= keys[last]) {
                    break;
                }
                move(less, at);
                at = less;
            }
            move(last, at);
            if (key == present[node]) {
                return node;
            }
        }
        return -1;
    }

    private void move(int from, int to) {
        keys[to] = keys[from];
        nodes[to] = nodes[from];
    }
}
