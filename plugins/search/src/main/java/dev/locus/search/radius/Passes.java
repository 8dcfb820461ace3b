package dev.locus.search.radius;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.Incumbent;
import java.util.List;
import java.util.function.LongConsumer;

/** Runs a search in passes of growing effort, until it is done or a pass no longer pays. */
final class Passes {
    /** The steps that one trial may take in the first pass: a second or two. */
    private static final long FIRST = 1_000_000_000;

    private static final int GROWTH = 3;

    /** Unless a gap was asked for, each pass must close this share of the gap. */
    private static final double GAIN_THAT_PAYS = 0.2;

    private static final long LAST = 9_000_000_000L;
    private static final long LAST_FOR_A_GAP = 100_000_000_000L;

    private Passes() {}

    static void run(Incumbent<List<Site>> incumbent, SolveContext<?> context, LongConsumer pass) {
        boolean asked = context.gap().isPresent();
        for (long effort = FIRST;
                !incumbent.isDone(context) && effort <= (asked ? LAST_FOR_A_GAP : LAST);
                effort *= GROWTH) {
            double before = incumbent.gap();
            pass.accept(effort);
            if (!asked && incumbent.gap() > (1 - GAIN_THAT_PAYS) * before) {
                return;
            }
        }
    }
}
