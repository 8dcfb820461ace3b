package dev.locus.tree2median;

import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;

/** The edges at which a tree can be cut, each named by its lower end, and the best pair of medians offered so far. */
final class Cuts {
    private final RootedTree tree;
    private final NearMedians near;
    private final Column below;
    private final Arm intoHeaviest;
    private final Arm intoNext;
    /** The positions of the heaviest branch, which are consecutive. */
    private final int heaviestFrom;

    private final int heaviestTo;
    private double bestSaving;
    private int bestNear;
    private int bestFar;

    Cuts(RootedTree tree, SolveContext<?> context) {
        this.tree = tree;
        near = new NearMedians(tree, context);
        below = tree.subtreeWeights();
        intoHeaviest = new Arm(tree, 0);
        intoNext = new Arm(tree, 1);
        heaviestTo = intoHeaviest.steps() > 1 ? intoHeaviest.position(1) + 1 : 0;
        int first = heaviestTo - 1;
        while (first > 0 && tree.parent(first - 1) != tree.root()) {
            first--;
        }
        heaviestFrom = first;
        bestNear = tree.root();
        bestFar = tree.root();
    }

    RootedTree tree() {
        return tree;
    }

    NearMedians near() {
        return near;
    }

    int count() {
        return tree.root();
    }

    /** The weight that a cut takes off. */
    double weight(int cut) {
        return below.get(cut);
    }

    /** Theorem 1: a cut in the heaviest branch sends the far median into the next; any other sends it into the heaviest. */
    int side(int cut) {
        return cut >= heaviestFrom && cut < heaviestTo ? 1 : 0;
    }

    Arm arm(int side) {
        return side == 0 ? intoHeaviest : intoNext;
    }

    /** Whether a cut could beat the best if its far median went to the end of the arm at no cost. */
    boolean mayWin(int cut, Arm arm) {
        return near.saving(cut) + arm.depth(arm.steps() - 1) * weight(cut) > bestSaving;
    }

    /** Considers a cut with its near median, and with a step of its arm as the far one. */
    void offer(int cut, Arm arm, int step) {
        double saving = near.saving(cut) + arm.saving(step, weight(cut));
        if (saving > bestSaving) {
            bestSaving = saving;
            bestNear = near.median(cut);
            bestFar = arm.position(step);
        }
    }

    double bestSaving() {
        return bestSaving;
    }

    Placement best(Space space) {
        return Placement.atSites(space, tree.node(bestNear), tree.node(bestFar));
    }
}
