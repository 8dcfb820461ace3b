package dev.locus.largemaps.internal.covering;

import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Site;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Narrows the number of facilities by one {@link Trial}, asked for one size after another. */
public final class FewestSearch {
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
    }

    public void run() {
        complete(List.of(), terrain.places().served());
        standing.prove(1);
        Watchlist watchlist = new Watchlist(terrain, false, standing.sites().size(), context);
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
                Site site = terrain.siteNear(terrain.alone(i));
                cover.add(site);
                terrain.around(site, reach, reached::set);
            }
        }
        if (cover.size() < standing.objective()) {
            standing.offer(cover, (double) cover.stream().distinct().count());
        }
    }
}
