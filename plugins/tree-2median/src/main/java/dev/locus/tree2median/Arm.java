package dev.locus.tree2median;

import dev.locus.api.RootedTree;

/**
 * One arm of the trunk, from the 1-median (step 0) into one of its two heaviest branches. Every far median lies on an
 * arm (section 3.2), and what it saves follows from its step (figure 10).
 */
final class Arm {
    private final double total;
    private final int[] position;
    private final double[] below;
    private final double[] depth;
    /** How much more the whole tree costs from a step than from the 1-median: the paper's delta. */
    private final double[] extra;

    Arm(RootedTree tree, int arm) {
        int[] steps = tree.trunkArm(arm);
        total = tree.subtreeWeights().get(tree.root());
        position = new int[steps.length + 1];
        below = new double[position.length];
        depth = new double[position.length];
        extra = new double[position.length];
        position[0] = tree.root();
        below[0] = total;
        for (int step = 1; step < position.length; step++) {
            position[step] = steps[step - 1];
            double length = tree.lengths().get(position[step]);
            below[step] = tree.subtreeWeights().get(position[step]);
            depth[step] = depth[step - 1] + length;
            // The weight below comes closer and the rest moves away. The paper's figure 10 lacks the 2.
            extra[step] = extra[step - 1] + length * (total - 2 * below[step]);
        }
    }

    int steps() {
        return position.length;
    }

    int position(int step) {
        return position[step];
    }

    double depth(int step) {
        return depth[step];
    }

    /** Whether a step holds more than half of what is left once some weight is cut off. The far median is the last that does. */
    boolean holdsMost(int step, double cutWeight) {
        return 2 * below[step] > total - cutWeight;
    }

    /** What the rest of the tree saves by moving its median to a step, once some weight elsewhere is cut off (figure 11). */
    double saving(int step, double cutWeight) {
        return depth[step] * cutWeight - extra[step];
    }
}
