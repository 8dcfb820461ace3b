package dev.locus.search.radius;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.cover.Core;
import dev.locus.search.cover.FewestColumns;
import dev.locus.search.cover.RowWeighting;
import dev.locus.search.cover.SetSystem;
import dev.locus.search.model.Incumbent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Narrows the number of facilities. Where the radius is small, all pairs of a site and demand in its reach fit in one set cover.
 * Otherwise one {@link CoverTrial} is asked for one size after another.
 */
public final class MapCoverSearch {

    /** A trial compares all its demand with all its sites, which takes too long with more facilities than this. */
    private static final int MOST_FOR_A_TRIAL = 3000;

    /** With so few, trials end in proofs. */
    private static final int FEW = 40;

    private static final int SAMPLE = 200;
    private static final int ROWS_PER_TASK = 1024;
    private static final double PATIENCE = 2e9;

    private final int[] demand;
    private final GreedyCover greedy;
    private final AggregatedSpace space;
    private final double reach;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;

    /** All demand must have a site within the reach. */
    public MapCoverSearch(
            AggregatedSpace space, double reach, Incumbent<List<Site>> incumbent, SolveContext<?> context) {
        this.space = space;
        this.reach = reach;
        greedy = new GreedyCover(space, reach, context);
        this.incumbent = incumbent;
        this.context = context;
        demand = IntStream.range(0, space.places().size())
                .filter(place -> space.places().weight()[place] > 0)
                .toArray();
    }

    /** Offers a greedy cover, and proves a first bound. */
    public void start() {
        complete(List.of(), space.places().served());
        incumbent.proveForAll(packing());
    }

    public void improve() {
        double pairs = IntStream.range(0, SAMPLE)
                        .map(k -> greedy.sitesFor(demand[(int) ((long) k * demand.length / SAMPLE)]).length)
                        .average()
                        .orElse(0)
                * demand.length;
        if (pairs <= CoverTrial.MOST_ENTRIES && incumbent.objective() > FEW) {
            coverAll();
        } else if (incumbent.objective() <= MOST_FOR_A_TRIAL) {
            coverWatched();
        }
    }

    /** Places that no site reaches together each need their own. */
    private int packing() {
        BitSet blocked = new BitSet();
        int count = 0;
        for (int place : demand) {
            if (!blocked.get(place)) {
                context.checkpoint();
                count++;
                space.sharingASite(place, reach * (1 + 1e-10), blocked::set);
            }
        }
        return count;
    }

    private void coverAll() {
        int[][] columnsOf = new int[demand.length][];
        context.parallel(1 + demand.length / ROWS_PER_TASK, task -> {
            for (int row = task * ROWS_PER_TASK; row < Math.min(demand.length, (task + 1) * ROWS_PER_TASK); row++) {
                columnsOf[row] = greedy.sitesFor(demand[row]);
            }
        });
        Core core = Core.of(SetSystem.ofRows(columnsOf, space.places().size()), context);
        FewestColumns.Listener listener = (cover, least) -> {
            incumbent.offer(
                    Arrays.stream(core.inWhole(cover)).mapToObj(Site::at).toList(), cover.length);
            incumbent.prove(least);
        };
        new FewestColumns(core.system(), new RowWeighting(core.system()), 0, listener, context)
                .narrow(
                        gap -> incumbent.isDone(context)
                                ? 0
                                : Math.min(PATIENCE, 20_000.0 * core.system().entries()),
                        context);
    }

    private void coverWatched() {
        ActiveDemand active = new ActiveDemand(
                space,
                ActiveDemand.Measure.PLAIN,
                incumbent.plan().orElseThrow().size(),
                context);
        active.watchMissed(space.places().served(), reach);
        CoverTrial trial =
                new CoverTrial(space, active, reach, 0, incumbent.plan().orElseThrow(), List.of(), context);
        Passes.run(incumbent, context, effort -> pass(trial, effort));
    }

    /** Small sizes raise the bound, and sizes near the answer improve it; each end goes on until a trial stays open. */
    private void pass(CoverTrial trial, long effort) {
        for (boolean fromBelow : new boolean[] {true, false}) {
            CoverTrial.Verdict verdict = CoverTrial.Verdict.COVERED;
            while (verdict != CoverTrial.Verdict.OPEN && !incumbent.isDone(context)) {
                int room = (int) (incumbent.objective() - incumbent.bound());
                double before = incumbent.gap();
                int size = fromBelow ? (int) incumbent.bound() + room / 8 : (int) incumbent.objective() - 1 - room / 8;
                verdict = trial.run(size, effort, this::complete);
                incumbent.proveForAll(trial.fewest());

                verdict = incumbent.gap() < before ? verdict : CoverTrial.Verdict.OPEN;
            }
        }
    }

    private void complete(List<Site> sites, double[] distances) {
        greedy.complete(sites, distances, incumbent.objective())
                .ifPresent(cover -> incumbent.offer(cover, cover.size()));
    }
}
