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

    private static final int BLOCK = 2048;

    /** So many nodes are brought into the cache at a time, before the loop that branches on them. */
    private static final int AHEAD = 256;

    private LeafPeeling() {}

    /** A tree in postorder: each position's node, parent and length to that parent. */
    public record Rooted(int[] node, int[] parent, double[] length) {}

    /** Returns the tree, or nothing if these n - 1 edges do not form one. */
    public static Optional<Rooted> root(
            int[] from, int[] to, double[] lengths, double[] weight, double total, Crew crew) {
        int size = weight.length;
        int[] slots = new int[Math.multiplyExact(STRIDE, size)];
        crew.share(size, (first, end) -> {
            link(slots, from, to, first, end);
            link(slots, to, from, first, end);
        });
        int[] order = new int[size];
        double[] held = weight.clone();
        if (size > 1 && !peel(slots, held, total / 2, order)) {
            return Optional.empty();
        }
        slots[STRIDE * order[size - 1] + START] = 0;
        addUpStarts(slots, order);
        // Fresh memory costs as much as a pass over it, so the arrays that are done with are used again.
        int[] node = order;
        double[] length = held;
        int[] parent = new int[size];
        // Short loops: with less in a loop, the processor has more of its cache misses under way at once.
        crew.share(size, (first, end) -> {
            for (int v = first; v < end; v++) {
                node[slots[STRIDE * v + START] + slots[STRIDE * v + DESCENDANTS]] = v;
            }
        });
        crew.share(size, (first, end) -> {
            for (int i = first; i < end; i++) {
                length[i] = slots[STRIDE * node[i] + EDGE];
                parent[i] = slots[STRIDE * node[i] + DESCENDANTS];
            }
            for (int i = first; i < end; i++) {
                length[i] = i < size - 1 ? lengths[(int) length[i]] : 0;
            }
        });
        findParents(parent);
        return Optional.of(new Rooted(node, parent, length));
    }

    /**
     * Turns each position's count of descendants into its parent. In postorder, a position's last child comes just before
     * it, and each child's subtree follows its elder's.
     */
    private static void findParents(int[] counts) {
        for (int i = 0; i < counts.length; i++) {
            for (int child = i - 1; child >= i - counts[i]; ) {
                int elder = child - counts[child] - 1;
                counts[child] = i;
                child = elder;
            }
        }
        counts[counts.length - 1] = -1;
    }

    /** Enters the ends that lie in a range of nodes. They are picked out without a branch, which could not be predicted. */
    private static void link(int[] slots, int[] ends, int[] otherEnds, int first, int end) {
        int[] picked = new int[Math.min(BLOCK, ends.length)];
        for (int start = 0; start < ends.length; start += BLOCK) {
            int count = 0;
            for (int e = start; e < Math.min(ends.length, start + BLOCK); e++) {
                picked[count] = e;
                count += ((ends[e] - end) & ~(ends[e] - first)) >>> 31;
            }
            for (int k = 0; k < count; k++) {
                int at = STRIDE * ends[picked[k]];
                slots[at + DEGREE]++;
                slots[at + NEIGHBOUR] ^= otherEnds[picked[k]];
                slots[at + EDGE] ^= picked[k];
            }
        }
    }

    /** Touches some queued nodes and their neighbours. No step waits for another, so their cache misses overlap. */
    private static void fetch(int[] slots, double[] held, int[] order, int first, int end) {
        long touched = 0;
        for (int i = first; i < end; i++) {
            touched |= slots[STRIDE * order[i] + NEIGHBOUR] | Double.doubleToRawLongBits(held[order[i]] + 0.0);
        }
        for (int i = first; i < end; i++) {
            int above = slots[STRIDE * order[i] + NEIGHBOUR];
            touched |= slots[STRIDE * above + DEGREE] | Double.doubleToRawLongBits(held[above] + 0.0);
        }
        // The result is used, or the compiler would leave the loads out.
        if (touched < 0) {
            throw new IllegalStateException("a degree or a weight is negative");
        }
    }

    private static void addUpStarts(int[] slots, int[] order) {
        int[] above = new int[AHEAD];
        for (int end = order.length - 1; end > 0; end -= AHEAD) {
            int count = Math.min(AHEAD, end);
            for (int k = 0; k < count; k++) {
                above[k] = slots[STRIDE * order[end - 1 - k] + NEIGHBOUR];
            }
            for (int k = 0; k < count; k++) {
                slots[STRIDE * order[end - 1 - k] + START] += slots[STRIDE * above[k] + START];
            }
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
        for (int i = 0, fetched = 0; i < size - 1; i++) {
            if (i == fetched) {
                fetched = Math.min(queued, i + AHEAD);
                fetch(slots, held, order, i, fetched);
            }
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
