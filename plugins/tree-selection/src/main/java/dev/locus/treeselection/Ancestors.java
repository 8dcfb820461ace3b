package dev.locus.treeselection;

import java.util.Arrays;

/**
 * A sweep's stack: for each ancestor that has had a child, innermost last, the four numbers that its children left. On a
 * deep tree it is as large as the tree, so one {@link Trial} hands it on to the next.
 */
final class Ancestors {
    static final int DEMAND = 0;
    static final int DEMAND_RATE = 1;
    static final int SUPPLY = 2;
    static final int SUPPLY_RATE = 3;

    private int[] owners = {-1, 0};
    private double[] states = new double[8];
    private int depth;

    boolean isInnermost(int position) {
        return owners[depth] == position;
    }

    double get(int field) {
        return states[4 * depth + field];
    }

    void set(int field, double value) {
        states[4 * depth + field] = value;
    }

    void push(int position) {
        if (++depth == owners.length) {
            owners = Arrays.copyOf(owners, 2 * depth);
            states = Arrays.copyOf(states, 8 * depth);
        }
        owners[depth] = position;
    }

    void pop() {
        depth--;
    }

    void clear() {
        depth = 0;
    }
}
