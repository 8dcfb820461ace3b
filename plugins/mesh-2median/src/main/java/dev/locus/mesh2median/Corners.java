package dev.locus.mesh2median;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** The placements that have been priced, each a tuple of mesh lines. Neighbouring boxes share most of their corners. */
final class Corners {
    private final int width;
    private final IntArrayList lines = new IntArrayList();
    private double[] costs = new double[64];
    /** Open addressing: a corner's number plus one, or 0. */
    private int[] table = new int[128];

    private int size;

    Corners(int width) {
        this.width = width;
    }

    int size() {
        return size;
    }

    /** Returns a corner's number. A new corner gets the next one, and has no cost yet. */
    int number(int[] corner) {
        int at = hash(corner, 0) & (table.length - 1);
        for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
            if (matches(corner, (table[at] - 1) * width)) {
                return table[at] - 1;
            }
        }
        lines.add(corner, 0, width);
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

    void clear() {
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
