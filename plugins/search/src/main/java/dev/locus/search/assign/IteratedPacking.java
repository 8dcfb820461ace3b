package dev.locus.search.assign;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Iterated local search for whole clients: moves one site of a plan, packs again, and goes on from there unless that is much worse. */
final class IteratedPacking {
    /** A plan may cost this much more than the best, relatively, and still be gone on from. */
    private static final double TOLERATED = 0.006;

    private final CapacitatedTable table;
    private final SolveContext<?> context;
    private final SplittableRandom random = new SplittableRandom(1);
    private Optional<CapacitatedPlan> current = Optional.empty();

    IteratedPacking(CapacitatedTable table, SolveContext<?> context) {
        this.table = table;
        this.context = context;
    }

    /** Returns the next plan, if the move gave one. */
    Optional<CapacitatedPlan> step(CapacitatedPlan best) {
        double most = best.cost() * (1 + TOLERATED);
        CapacitatedPlan from = current.filter(plan -> plan.cost() <= most).orElse(best);
        int[] open = table.withExisting(from.opened());
        if (open.length == 0) {
            return Optional.empty();
        }
        int[] preferred = new int[table.clients()];
        IntStream.range(0, from.sites().length).forEach(k -> preferred[from.clients()[k]] = from.sites()[k]);
        int slot = random.nextInt(open.length);
        int site = random.nextInt(table.sites());
        if (open[slot] < table.candidates() && Arrays.binarySearch(open, site) < 0 && random.nextBoolean()) {
            open[slot] = site;
        }
        for (int client = 0; client < preferred.length; client++) {
            preferred[client] = random.nextInt(3) == 0 ? -1 : preferred[client];
        }
        Optional<CapacitatedPlan> next = Packing.solve(table, open, preferred, context);
        current = next.filter(plan -> plan.cost() <= most).or(() -> Optional.of(from));
        return next;
    }
}
