package dev.locus.search.cover;

import dev.locus.api.spi.SolveContext;
import java.util.function.IntToDoubleFunction;

/** Narrows the size of the smallest cover from both ends: one thread shrinks a cover while another raises the bound. */
public final class FewestColumns {
    private static final long LONGEST_TURN = 300_000_000;

    private final SetSystem system;
    private final RowWeighting search;
    private final Listener listener;
    private int[] best;
    private int least;

    /** Hears of each cover and bound. */
    public interface Listener {
        /** Takes the smallest cover so far, and a size that none falls below. */
        void improved(int[] cover, int least);
    }

    /** Starts from what a search has chosen, made into a cover, and from a bound. */
    public FewestColumns(SetSystem system, RowWeighting search, int least, Listener listener, SolveContext<?> context) {
        this.system = system;
        this.search = search;
        this.listener = listener;
        search.find(system.columns(), 0, context);
        best = search.chosen();
        update(best, least);
    }

    /** Returns the smallest cover so far. */
    public int[] best() {
        return best;
    }

    /** Returns a size that no cover falls below. */
    public int least() {
        return least;
    }

    /** Returns whether a smaller cover may exist. */
    public boolean isOpen() {
        return best.length > least;
    }

    /** Takes a cover that is no larger than the best, and a bound. */
    public void update(int[] cover, double bound) {
        best = cover;
        least = (int) Math.max(least, Math.min(best.length, bound));
        listener.improved(best, least);
    }

    /** Goes on until the gap has stood still for as many steps as the patience gives for its width. */
    public void narrow(IntToDoubleFunction patience, SolveContext<?> context) {
        CoverDual multipliers = new CoverDual(system);
        long idle = 0;
        for (long turn = 50_000 + 10 * system.entries();
                isOpen() && idle < patience.applyAsDouble(best.length - least);
                turn = Math.min(LONGEST_TURN, 2 * turn)) {
            long steps = turn;
            int before = best.length - least;
            int[][] found = {best};
            context.parallel(2, side -> {
                if (side == 0) {
                    found[0] = shrunk(steps, context);
                } else {
                    multipliers.raise(best.length - 1, steps, context);
                }
            });
            update(found[0], Math.ceil(multipliers.bound()));
            // A gain of less than a thousandth of the gap counts as none.
            idle = best.length - least < 0.999 * before ? 0 : idle + turn;
        }
    }

    private int[] shrunk(long steps, SolveContext<?> context) {
        int[] cover = best;
        long end = search.work() + steps;
        while (cover.length > least
                && search.work() < end
                && search.find(cover.length - 1, end - search.work(), context)) {
            cover = search.chosen();
            end -= cover.length / 4;
        }
        return cover;
    }
}
