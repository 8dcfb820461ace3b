package dev.locus.search.cover;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.Optional;

/** Settles whether a cover of some size exists: one thread searches for it while another tries to prove that there is none. */
public final class CoverRace {
    /** The steps that each side takes in the first turn, for each entry of the set system. The turns double, up to a fraction of a second. */
    private static final int FIRST_TURN = 150;

    private static final long LONGEST_TURN = 200_000_000;

    private final Core core;
    private final int size;
    private final CoverDual multipliers;
    private final CoverProof proof;
    private final RowWeighting search;
    private long turn;
    private boolean exhausted;
    private boolean found;

    /** Every row must have a column. The search starts from some columns and the rows' weights, as {@link RowWeighting} does. */
    public CoverRace(SetSystem whole, int size, int[] start, long[] learned, SolveContext<?> context) {
        this.size = size;
        core = Core.of(whole, context);
        multipliers = new CoverDual(core.system());
        proof = new CoverProof(core.system(), multipliers, size);
        long usual = (long) Arrays.stream(learned).average().orElse(1);
        search = new RowWeighting(
                core.system(),
                Arrays.stream(start)
                        .map(column -> Arrays.binarySearch(core.columns(), column))
                        .filter(column -> column >= 0)
                        .toArray(),
                Arrays.stream(core.rows())
                        .mapToLong(row -> row < learned.length ? learned[row] : usual)
                        .toArray());
        turn = 50_000 + FIRST_TURN * core.system().entries();
    }

    /** Goes on for about {@code budget} steps of each side, and returns a cover if it finds one. */
    public Optional<int[]> run(long budget, SolveContext<?> context) {
        for (long spent = 0;
                spent <= budget && !found && proof.cover().isEmpty() && fewest() <= size;
                turn = Math.max(turn, Math.min(LONGEST_TURN, 2 * turn))) {
            context.parallel(2, side -> {
                if (side == 0) {
                    found = search.find(size, turn, context);
                } else if (multipliers.isSettled()) {
                    exhausted = proof.search(turn, context);
                } else {
                    multipliers.raise(size, turn, context);
                }
            });
            spent += turn;
        }
        return (found ? Optional.of(search.chosen()) : proof.cover()).map(core::inWhole);
    }

    /** Returns a size that no cover falls below. */
    public int fewest() {
        return (int) Math.max(
                Math.ceil(multipliers.bound()), exhausted && proof.cover().isEmpty() ? size + 1 : 0);
    }

    /** Returns the steps of the busier side so far. */
    public long work() {
        return Math.max(search.work(), multipliers.work() + proof.work());
    }
}
