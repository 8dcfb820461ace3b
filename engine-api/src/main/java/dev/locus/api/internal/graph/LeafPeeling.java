package dev.locus.api.internal.graph;

import java.util.Optional;

/**
 * Roots a tree at a 1-median and numbers it in postorder, in linear time and without adjacency lists.
 *
 * <p>This is Goldman's algorithm: fold a leaf into its neighbour unless it holds more than half of the weight. Each
 * node keeps its degree and the XOR of its neighbours, so once its degree is 1 that XOR is the neighbour itself.
 */
public final class LeafPeeling {
    // One node's four numbers lie together, so that touching a node costs one cache miss.
    private static final int STRIDE = 4;
    private static final int DEGREE = 0;
    private static final int NEIGHBOUR = 1;
    private static final int EDGE = 2;
    private static final int DESCENDANTS = 3;
    /** Once a node is peeled: how many of its parent's descendants precede its subtree, then its subtree's start. */
    private static final int START = DEGREE;

    private LeafPeeling() {}

    /** A tree in postorder: each position's node, parent, length to that parent and weight. */
    public record Rooted(int[] node, int[] parent, double[] length, double[] weight) {}

    /** Returns the tree, or nothing if these n - 1 edges do not form one. */
    public static Optional<Rooted> root(int[] from, int[] to, double[] lengths, double[] weight, double total) {
        int size = weight.length;
        int[] node = new int[size];
        int[] parent = new int[size];
        int[] edge = new int[size];
        double[] held = weight.clone();
        if (!number(from, to, held, total / 2, node, parent, edge)) {
            return Optional.empty();
        }
        double[] length = new double[size];

        for (int i = 0; i < size - 1; i++) {
            length[i] = lengths[edge[i]];
        }
        for (int i = 0; i < size; i++) {
            held[i] = weight[node[i]];
        }
        return Optional.of(new Rooted(node, parent, length, held));
    }

    private static boolean number(
            int[] from, int[] to, double[] held, double half, int[] node, int[] parent, int[] edge) {
        int size = held.length;
        int[] slots = new int[Math.multiplyExact(STRIDE, size)];
        link(slots, from, to);
        link(slots, to, from);
        int[] order = new int[size];
        if (size > 1 && !peel(slots, held, half, order)) {
            return false;
        }
        int root = order[size - 1];
        slots[STRIDE * root + START] = 0;
        addUpStarts(slots, order);
        // Short loops: with less in a loop, the processor has more of its cache misses under way at once.
        for (int v = 0; v < size; v++) {
            node[slots[STRIDE * v + START] + slots[STRIDE * v + DESCENDANTS]] = v;
        }
        int[] descendants = order;
        for (int i = 0; i < size; i++) {
            edge[i] = slots[STRIDE * node[i] + EDGE];
            descendants[i] = slots[STRIDE * node[i] + DESCENDANTS];
        }
        findParents(descendants, parent);
        return true;
    }

    /** In postorder, a position's last child comes just before it, and each child's subtree follows its elder's. */
    private static void findParents(int[] descendants, int[] parent) {
        for (int i = 0; i < parent.length; i++) {
            for (int child = i - 1; child >= i - descendants[i]; child -= descendants[child] + 1) {
                parent[child] = i;
            }
        }
        parent[parent.length - 1] = -1;
    }

    private static void link(int[] slots, int[] ends, int[] otherEnds) {
        for (int e = 0; e < ends.length; e++) {
            int at = STRIDE * ends[e];
            slots[at + DEGREE]++;
            slots[at + NEIGHBOUR] ^= otherEnds[e];
            slots[at + EDGE] ^= e;
        }
    }

    private static void addUpStarts(int[] slots, int[] order) {
        for (int i = order.length - 2; i >= 0; i--) {
            int own = STRIDE * order[i];
            slots[own + START] += slots[STRIDE * slots[own + NEIGHBOUR] + START];
        }
    }

    /** Fills in the order of peeling, with the root last. A queue keeps many cache misses in flight at once. */
    private static boolean peel(int[] slots, double[] held, double half, int[] order) {
        int size = order.length;
        int queued = 0;
        int root = -1;
        for (int v = 0; v < size; v++) {
            if (slots[STRIDE * v + DEGREE] == 1) {
                if (root < 0 && held[v] > half) {
                    root = v;
                } else {
                    order[queued++] = v;
                }
            }
        }
        int last = -1;
        for (int i = 0; i < size - 1; i++) {
            // A queue that runs dry has met a cycle; a node with no edge left ends a separate component.
            if (i == queued || slots[STRIDE * order[i] + DEGREE] == 0) {
                return false;
            }
            int v = order[i];
            int own = STRIDE * v;
            last = slots[own + NEIGHBOUR];
            int above = STRIDE * last;
            slots[own + START] = slots[above + DESCENDANTS];
            slots[above + DESCENDANTS] += slots[own + DESCENDANTS] + 1;
            slots[above + NEIGHBOUR] ^= v;
            slots[above + EDGE] ^= slots[own + EDGE];
            held[last] += held[v];
            if (--slots[above + DEGREE] == 1) {
                if (root < 0 && held[last] > half) {
                    root = last;
                } else {
                    order[queued++] = last;
                }
            }
        }
        order[size - 1] = last;
        return true;
    }
}
