package dev.locus.tree2median;

/** Lemma 6: taken in order of weight, cuts only ever move their far median outwards, so one walk along each arm serves all. */
final class TrunkWalk {
    private final Cuts cuts;
    private final int[] reached = new int[2];

    TrunkWalk(Cuts cuts) {
        this.cuts = cuts;
    }

    /** Offers a cut that weighs no less than any before it. */
    void offer(int cut) {
        int side = cuts.side(cut);
        Arm arm = cuts.arm(side);
        while (reached[side] + 1 < arm.steps() && arm.holdsMost(reached[side] + 1, cuts.weight(cut))) {
            reached[side]++;
        }
        cuts.offer(cut, arm, reached[side]);
    }
}
