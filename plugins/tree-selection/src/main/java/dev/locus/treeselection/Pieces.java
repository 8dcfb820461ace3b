package dev.locus.treeselection;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.RootedTree;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The parts of a tree that are still to be cut, on a stack. Each is a small tree of its own in postorder, so cutting it is a
 * few scans of memory that lies together.
 */
final class Pieces {
    private static final int NOT_CHOSEN = -1;

    private final Nodes stack;
    /** The piece that is being cut, taken off the stack. */
    private final Nodes piece;

    private final IntArrayList starts = IntArrayList.from(0);
    private final int[] below;
    private final double[] distance;

    /** A parent is counted from the start of its piece; a label is the position in the whole tree, if the node is chosen. */
    private record Nodes(int[] parent, double[] length, int[] label) {
        Nodes(int capacity) {
            this(new int[capacity], new double[capacity], new int[capacity]);
        }
    }

    Pieces(RootedTree tree, IntPredicate chosen) {
        int size = tree.size();
        // Each cut repeats its centroid at most twice, and at most 32 cuts are nested.
        stack = new Nodes(size + 2 * Integer.SIZE + 4);
        piece = new Nodes(size);
        below = new int[size];
        distance = new double[size];
        for (int v = 0; v < size; v++) {
            stack.parent[v] = tree.parent(v);
            stack.length[v] = tree.lengths().get(v);
            stack.label[v] = chosen.test(v) ? v : NOT_CHOSEN;
        }
        keepIfItHasAPair(0, size);
    }

    boolean hasNext() {
        return starts.size() > 1;
    }

    int nextSize() {
        return top() - starts.get(starts.size() - 2);
    }

    private int top() {
        return starts.get(starts.size() - 1);
    }

    /** Cuts the top piece, gives the decomposition a run for each part, and stacks the parts. */
    void cutNext(Decomposition runs) {
        int size = nextSize();
        starts.removeLast();
        System.arraycopy(stack.parent, top(), piece.parent, 0, size);
        System.arraycopy(stack.length, top(), piece.length, 0, size);
        System.arraycopy(stack.label, top(), piece.label, 0, size);
        if (size == 2) {
            runs.addEntry(piece.length[0], piece.label[0]);
            runs.endRun();
            runs.addEntry(0, piece.label[1]);
            runs.endRun();
            return;
        }
        int centroid = centroid(size);
        measureFrom(centroid, size);
        // The branch that takes the count past half stands alone; those before it and those after it are each under
        // half.
        int first = centroid - below[centroid] + 1;
        int end = centroid;
        while (end > first && 2 * (centroid - end + below[end - 1]) <= size - 1) {
            end -= below[end - 1];
        }
        int start = end > first ? end - below[end - 1] : end;
        boolean restIsEmpty = size - (centroid - start) == 1;
        pushBranches(end, centroid, centroid, false, runs);
        pushBranches(start, end, centroid, restIsEmpty, runs);
        if (!restIsEmpty) {
            pushRest(start, centroid, size, runs);
        }
    }

    /** In postorder, the first subtree with more than half of the nodes has no such child. */
    private int centroid(int size) {
        Arrays.fill(below, 0, size, 1);
        int v = 0;
        for (; 2 * below[v] <= size; v++) {
            below[piece.parent[v]] += below[v];
        }
        return v;
    }

    private void measureFrom(int centroid, int size) {
        Arrays.fill(distance, 0, size, -1);
        distance[centroid] = 0;
        for (int v = centroid; v < size - 1; v = piece.parent[v]) {
            distance[piece.parent[v]] = distance[v] + piece.length[v];
        }
        for (int v = size - 2; v >= 0; v--) {
            if (distance[v] < 0) {
                distance[v] = distance[piece.parent[v]] + piece.length[v];
            }
        }
    }

    /** Stacks some whole branches below the centroid, with the centroid as their root. */
    private void pushBranches(int from, int to, int centroid, boolean keepsCentroid, Decomposition runs) {
        int base = top();
        for (int v = from; v < to; v++) {
            put(base + v - from, v, Math.min(piece.parent[v], to) - from, piece.label[v], runs);
        }
        put(base + to - from, centroid, -1, keepsCentroid ? piece.label[centroid] : NOT_CHOSEN, runs);
        runs.endRun();
        keepIfItHasAPair(base, to - from + 1);
    }

    /** Stacks the piece without the nodes from {@code gap} until the centroid. */
    private void pushRest(int gap, int centroid, int size, Decomposition runs) {
        int base = top();
        int removed = centroid - gap;
        int count = 0;
        for (int v = gap == 0 ? centroid : 0; v < size; v = v + 1 == gap ? centroid : v + 1) {
            put(
                    base + count++,
                    v,
                    piece.parent[v] < gap ? piece.parent[v] : piece.parent[v] - removed,
                    piece.label[v],
                    runs);
        }
        runs.endRun();
        keepIfItHasAPair(base, count);
    }

    private void put(int at, int v, int parent, int label, Decomposition runs) {
        stack.parent[at] = parent;
        stack.length[at] = piece.length[v];
        stack.label[at] = label;
        if (label != NOT_CHOSEN) {
            runs.addEntry(distance[v], label);
        }
    }

    private void keepIfItHasAPair(int base, int size) {
        int chosen = 0;
        for (int at = base; at < base + size && chosen < 2; at++) {
            chosen += stack.label[at] == NOT_CHOSEN ? 0 : 1;
        }
        if (chosen == 2) {
            starts.add(base + size);
        }
    }
}
