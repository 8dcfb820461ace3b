package dev.locus.discrete.internal.capacity;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Iterated local search for whole clients: moves one site of a plan, packs again, and goes on from there unless that is much worse. */
final class Wander {
    /** A plan may cost this much more than the best, relatively, and still be gone on from. */
    private static final double TOLERATED = 0.006;

    private final Depots depots;
    private final SolveContext<?> context;
    private final SplittableRandom random = new SplittableRandom(1);
    private Optional<Plan> current = Optional.empty();

    Wander(Depots depots, SolveContext<?> context) {
        this.depots = depots;
        this.context = context;
    }

    /** Returns the next plan, if the move gave one. */
    Optional<Plan> step(Plan best) {
        double most = best.cost() * (1 + TOLERATED);
        Plan from = current.filter(plan -> plan.cost() <= most).orElse(best);
        int[] open = IntStream.concat(Arrays.stream(from.sites()), IntStream.range(depots.candidates(), depots.sites()))
                .distinct()
                .sorted()
                .toArray();
        int[] preferred = new int[depots.clients()];
        IntStream.range(0, from.sites().length).forEach(k -> preferred[from.clients()[k]] = from.sites()[k]);
        int slot = random.nextInt(open.length);
        int site = random.nextInt(depots.sites());
        if (open[slot] < depots.candidates() && Arrays.binarySearch(open, site) < 0 && random.nextBoolean()) {
            open[slot] = site;
        }
        for (int client = 0; client < preferred.length; client++) {
            preferred[client] = random.nextInt(3) == 0 ? -1 : preferred[client];
        }
        Optional<Plan> next = Packing.solve(depots, open, preferred, context);
        current = next.filter(plan -> plan.cost() <= most).or(() -> Optional.of(from));
        return next;
    }
}
