package dev.locus.api.internal.graph;

/** A binary heap of nodes, ordered by an array of keys that the caller lowers. */
final class NodeHeap {
    private final double[] key;
    private final int[] heap;
    /** A node's place in the heap, counted from 1; 0 if it is not there. */
    private final int[] place;

    private int size;

    NodeHeap(double[] key, int nodes) {
        this.key = key;
        heap = new int[nodes + 1];
        place = new int[nodes];
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Adds the node, or restores the order after its key fell. */
    void lowered(int node) {
        int at = place[node];
        if (at == 0) {
            at = ++size;
        }
        for (; at > 1 && key[heap[at / 2]] > key[node]; at /= 2) {
            put(at, heap[at / 2]);
        }
        put(at, node);
    }

    void clear() {
        for (; size > 0; size--) {
            place[heap[size]] = 0;
        }
    }

    int pop() {
        int least = heap[1];
        int moved = heap[size--];
        int at = 1;
        for (int child = 2; child <= size; child = 2 * at) {
            int smaller = child < size && key[heap[child + 1]] < key[heap[child]] ? child + 1 : child;
            if (key[heap[smaller]] >= key[moved]) {
                break;
            }
            put(at, heap[smaller]);
            at = smaller;
        }
        put(at, moved);
        place[least] = 0;
        return least;
    }

    private void put(int at, int node) {
        heap[at] = node;
        place[node] = at;
    }
}
