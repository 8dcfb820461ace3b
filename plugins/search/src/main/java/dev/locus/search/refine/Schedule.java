package dev.locus.search.refine;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Places;
import dev.locus.search.model.NestedContext;

/** How far a {@link Refinement} goes: the cells of each aggregation, how long its plans are annealed, and when more no longer pays. */
final class Schedule {
    /** With more facilities than this, the luck of one start evens out over the map, and each aggregation takes long. */
    static final int MANY = 40;

    /** The cells for each facility in the first aggregation. */
    static final int FIRST_CELLS = 16;

    /** The usual factor between one aggregation's cells and the next one's, and the least that is worth a new one. */
    private static final double GROWTH = 2.4;

    static final double LEAST_GROWTH = 1.5;

    /** Where pricing is slow, the first aggregation has this multiple of the usual cells, so that no pricing is spent on poor multipliers. */
    private static final int HEAD_START = 5;

    /** Unless a gap or a time limit was given, no coarse problem is made with more entries than this. */
    private static final double ENTRIES_THAT_PAY = 6e6;

    /** An aggregation pays if it closes this share of the gap; with a gap or a time limit, a fifth of that. */
    private static final double GAIN_THAT_PAYS = 0.15;

    /** Unless a gap was asked for, none pays below this gap. */
    private static final double GAP_THAT_PAYS = 5e-4;

    /** Plans are annealed for this many passes, and for more once the cells can be no finer. */
    private static final int FIRST_PASSES = 90;

    private static final int MOST_PASSES = 8000;

    /** On a map of fewer places, annealing for longer finds nothing more. */
    private static final int FEW_PLACES = 200;

    private final int facilities;
    private final int mostCells;
    private final boolean gapAsked;
    private final boolean asked;

    /** Whether it goes on annealing on the finest cells for a while. A search inside another leaves that time to the other. */
    private final boolean persistent;

    private double cells;
    private int passes;

    /** The aggregations in a row that did not pay. */
    private int idle;

    Schedule(Objective objective, int facilities, int cellsPerFacility, boolean slowPricing, SolveContext<?> context) {
        Places places = objective.space().places();
        this.facilities = facilities;
        mostCells = (int) Math.min(places.size(), (long) facilities * cellsPerFacility);
        gapAsked = context.gap().isPresent();
        asked = gapAsked || context.timeLeft().isPresent();
        persistent = asked && !(context instanceof NestedContext) && places.size() >= FEW_PLACES;
        cells = Math.max(FIRST_CELLS * (double) facilities, 100)
                * (slowPricing ? HEAD_START : facilities > MANY ? 0.6 : 1);
        // A cover's passes are cheaper, and its objective is more rugged.
        passes = objective.curve().isStep() && !places.pooled() ? 3 * FIRST_PASSES : FIRST_PASSES;
    }

    int cells() {
        return (int) Math.min(mostCells, cells);
    }

    /** Whether a gap that the cells leave goes on to a {@link CountBranching}. With many facilities, one branch closes too little of it. */
    boolean branches() {
        return persistent && facilities <= MANY;
    }

    int passes() {
        return passes;
    }

    double mostEntries() {
        return asked ? Refinement.MOST_ENTRIES : ENTRIES_THAT_PAY;
    }

    /**
     * What an aggregation came to.
     *
     * @param finer whether it had more cells than the one before
     */
    record Outcome(int cells, boolean finer, long entries, double gapBefore, double gap) {}

    /** Plans the next aggregation, and returns whether there is to be one. */
    boolean goesOn(Outcome last) {
        boolean paid = last.gap() < (1 - (asked ? GAIN_THAT_PAYS / 5 : GAIN_THAT_PAYS)) * last.gapBefore();
        idle = paid ? 0 : idle + 1;
        // The entries grow with the cells and with the sites.
        double affordable = Math.sqrt(mostEntries() / Math.max(1, last.entries()));
        boolean grows = affordable >= LEAST_GROWTH && last.cells() < mostCells;
        cells = last.cells() * (grows ? Math.min(facilities > MANY ? 1.25 * GROWTH : GROWTH, affordable) : 1);
        passes = grows && last.finer() ? passes : Math.min(MOST_PASSES, 3 * passes);
        boolean stuck = !last.finer() && !paid && !(persistent && idle <= 2);
        boolean slow = !asked && (idle > 1 || (!grows && last.entries() > ENTRIES_THAT_PAY / 10));
        boolean close = !gapAsked && last.gap() < GAP_THAT_PAYS && last.entries() > ENTRIES_THAT_PAY / 100;
        return !stuck && !slow && !close;
    }
}
