package dev.locus.linfcenter;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least-cost coherent labelling (section 5). For each two axes the first facility is either low on both or low on just
 * one, and each choice has a radius. Ruling the dearest choices out first, while that is consistent, leaves the best.
 */
final class Labelling {
    /** The radius that is needed if the facilities are ordered alike on two axes, or if they are not. */
    record Choice(int one, int other, boolean alike, double radius) {}

    private final int[] group;
    private final boolean[] flipped;
    private double radius;

    Labelling(int dimension, List<Choice> choices) {
        group = IntStream.range(0, dimension).toArray();
        flipped = new boolean[dimension];
        for (Choice choice : choices.stream()
                .sorted(Comparator.comparingDouble(Choice::radius).reversed())
                .toList()) {
            boolean holds = (flipped[choice.one()] == flipped[choice.other()]) == choice.alike();
            if (group[choice.one()] != group[choice.other()]) {
                join(group[choice.other()], group[choice.one()], holds);
            } else if (holds) {
                radius = Math.max(radius, choice.radius());
            }
        }
    }

    /** There are fewer joins than axes, so relabelling a whole group each time costs O(d²) in all. */
    private void join(int from, int into, boolean flip) {
        for (int axis = 0; axis < group.length; axis++) {
            if (group[axis] == from) {
                group[axis] = into;
                flipped[axis] ^= flip;
            }
        }
    }

    /** Whether the first facility is the high one on an axis. */
    boolean isFlipped(int axis) {
        return flipped[axis];
    }

    double radius() {
        return radius;
    }
}
