package dev.locus.mesh2median;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Placements, each a tuple of mesh lines with its cost or a bound below that. Neighbouring boxes share most of their corners. */
final class Corners {
    private final int width;
    private final IntArrayList lines = new IntArrayList();
    private double[] costs = new double[64];
    private final BitSet claimed = new BitSet();
    /** Open addressing: a corner's number plus one, or 0. */
    private int[] table = new int[128];

    private int size;

    Corners(int width) {
        this.width = width;
    }

    int size() {
        return size;
    }

    /** Returns a corner's number. A new corner gets the next one, and a bound of 0. */
    int number(int[] corner) {
        int at = hash(corner, 0) & (table.length - 1);
        for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
            if (matches(corner, (table[at] - 1) * width)) {
                return table[at] - 1;
            }
        }
        lines.add(corner, 0, width);
        costs[size] = 0;
        table[at] = ++size;
        if (size == costs.length) {
            grow();
        }
        return size - 1;
    }

    int[] lines(int corner) {
        return Arrays.copyOfRange(lines.buffer, corner * width, (corner + 1) * width);
    }

    double cost(int corner) {
        return costs[corner];
    }

    void setCost(int corner, double cost) {
        costs[corner] = cost;
    }

    /** Takes a further bound for a corner that is not priced. */
    void raise(int corner, double bound) {
        if (bound > costs[corner] && !claimed.get(corner)) {
            costs[corner] = bound;
        }
    }

    /** Returns whether a corner has yet to be priced, which the caller must then do. */
    boolean claim(int corner) {
        boolean free = !claimed.get(corner);
        claimed.set(corner);
        return free;
    }

    void clear() {
        claimed.clear();
        lines.clear();
        Arrays.fill(table, 0);
        size = 0;
    }

    private boolean matches(int[] corner, int offset) {
        for (int k = 0; k < width; k++) {
            if (lines.buffer[offset + k] != corner[k]) {
                return false;
            }
        }
        return true;
    }

    private int hash(int[] tuples, int offset) {
        long hash = 0;
        for (int k = 0; k < width; k++) {
            hash = (hash + tuples[offset + k]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private void grow() {
        costs = Arrays.copyOf(costs, 2 * size);
        table = new int[4 * size];
        for (int corner = 0; corner < size; corner++) {
            int at = hash(lines.buffer, corner * width) & (table.length - 1);
            while (table[at] != 0) {
                at = (at + 1) & (table.length - 1);
            }
            table[at] = corner + 1;
        }
    }
}
