package dev.locus.largemaps.internal.covering;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Site;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import dev.locus.support.cover.Core;
import dev.locus.support.cover.FewestColumns;
import dev.locus.support.cover.RowWeighting;
import dev.locus.support.cover.SetSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Narrows the number of facilities. Where the radius is small, all pairs of a site and demand in its reach fit in one set cover.
 * Otherwise one {@link Trial} is asked for one size after another.
 */
public final class FewestSearch {
    /** A greedy cover tries so many sites for each facility. */
    private static final int TRIES = 12;

    /** A trial compares all its demand with all its sites, which takes too long with more facilities than this. */
    private static final int MOST_FOR_A_TRIAL = 3000;

    /** With so few, trials end in proofs. */
    private static final int FEW = 40;

    private static final int SAMPLE = 200;
    private static final int ROWS_PER_TASK = 1024;
    private static final double PATIENCE = 2e9;

    private final int[] demand;
    private final Terrain terrain;
    private final double reach;
    private final Standing standing;
    private final SolveContext<?> context;

    /** All demand must have a site within the reach. */
    public FewestSearch(Terrain terrain, double reach, Standing standing, SolveContext<?> context) {
        this.terrain = terrain;
        this.reach = reach;
        this.standing = standing;
        this.context = context;
        demand = IntStream.range(0, terrain.places().size())
                .filter(place -> terrain.places().weight()[place] > 0)
                .toArray();
    }

    public void run() {
        complete(List.of(), terrain.places().served());
        standing.prove(packing());
        double pairs = IntStream.range(0, SAMPLE)
                        .map(k -> sitesFor(demand[(int) ((long) k * demand.length / SAMPLE)]).length)
                        .average()
                        .orElse(0)
                * demand.length;
        if (pairs <= Trial.MOST_ENTRIES && standing.objective() > FEW) {
            coverAll();
        } else if (standing.objective() <= MOST_FOR_A_TRIAL) {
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
                terrain.sharingASite(place, reach * (1 + 1e-10), blocked::set);
            }
        }
        return count;
    }

    private int[] sitesFor(int place) {
        context.checkpoint();
        IntArrayList sites = new IntArrayList();
        terrain.serving(place, reach * (1 + 1e-11), site -> {
            if (terrain.places().sites().get(site)) {
                sites.add(site);
            }
        });
        return sites.toArray();
    }

    private void coverAll() {
        int[][] columnsOf = new int[demand.length][];
        context.parallel(1 + demand.length / ROWS_PER_TASK, task -> {
            for (int row = task * ROWS_PER_TASK; row < Math.min(demand.length, (task + 1) * ROWS_PER_TASK); row++) {
                columnsOf[row] = sitesFor(demand[row]);
            }
        });
        Core core = Core.of(SetSystem.ofRows(columnsOf, terrain.places().size()), context);
        FewestColumns.Listener listener = (cover, least) -> {
            standing.offer(Arrays.stream(core.inWhole(cover)).mapToObj(Site::at).toList(), cover.length);
            standing.prove(least);
        };
        new FewestColumns(core.system(), new RowWeighting(core.system()), 0, listener, context)
                .narrow(
                        gap -> standing.isDone()
                                ? 0
                                : Math.min(PATIENCE, 20_000.0 * core.system().entries()),
                        context);
    }

    private void coverWatched() {
        Watchlist watchlist =
                new Watchlist(terrain, Watchlist.Measure.PLAIN, standing.sites().size(), context);
        watchlist.watchMissed(terrain.places().served(), reach);
        Trial trial = new Trial(terrain, watchlist, reach, 0, standing.sites(), List.of(), context);
        Passes.run(standing, context, effort -> pass(trial, effort));
    }

    /** Small sizes raise the bound, and sizes near the answer improve it; each end goes on until a trial stays open. */
    private void pass(Trial trial, long effort) {
        for (boolean fromBelow : new boolean[] {true, false}) {
            Trial.Verdict verdict = Trial.Verdict.COVERED;
            while (verdict != Trial.Verdict.OPEN && !standing.isDone()) {
                int room = (int) (standing.objective() - standing.bound());
                double before = standing.gap();
                int size = fromBelow ? (int) standing.bound() + room / 8 : (int) standing.objective() - 1 - room / 8;
                verdict = trial.run(size, effort, this::complete);
                standing.prove(trial.fewest());

                verdict = standing.gap() < before ? verdict : Trial.Verdict.OPEN;
            }
        }
    }

    /** Gives each place that some sites miss its nearest site, and offers the cover unless it has grown too large. */
    private void complete(List<Site> sites, double[] distances) {
        List<Site> cover = new ArrayList<>(sites);
        BitSet reached = new BitSet();
        for (int i = 0; i < distances.length && cover.size() < standing.objective(); i++) {
            if (distances[i] > reach * (1 + 1e-10) && terrain.places().weight()[i] > 0 && !reached.get(i)) {
                context.checkpoint();
                Site site = sites.isEmpty() ? bestFor(i, reached) : terrain.siteNear(terrain.alone(i));
                cover.add(site);
                terrain.around(site, reach, reached::set);
            }
        }
        if (cover.size() < standing.objective()) {
            standing.offer(cover, (double) cover.stream().distinct().count());
        }
    }

    /** Of a few sites that reach a place, the one that reaches most of what is left. */
    private Site bestFor(int place, BitSet reached) {
        int[] sites = sitesFor(place);
        int[] gain = new int[Math.min(TRIES, sites.length)];
        int best = 0;
        for (int k = 0; k < gain.length; k++) {
            int tried = k;
            terrain.around(
                    Site.at(sites[(int) ((long) k * sites.length / gain.length)]),
                    reach,
                    other -> gain[tried] +=
                            reached.get(other) || terrain.places().weight()[other] == 0 ? 0 : 1);
            best = gain[k] > gain[best] ? k : best;
        }
        return Site.at(sites[(int) ((long) best * sites.length / gain.length)]);
    }
}
