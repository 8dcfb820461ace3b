package dev.locus.largemaps.internal.covering;

import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Area;
import dev.locus.largemaps.internal.terrain.Cells;
import dev.locus.largemaps.internal.terrain.Site;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import java.util.List;

/** Narrows the radius by {@link Trial}s. Where one stays open, the search goes on from both ends towards it. */
public final class CenterSearch {
    /** Within this gap the next trial is just below the answer, which may prove it. */
    private static final double NEAR = 0.004;

    /** Between the places there is no such last trial, and the search ends at this gap. */
    private static final double FINEST = 1e-7;

    private final Terrain terrain;
    private final int p;
    private final Standing standing;
    private final SolveContext<?> context;
    private final Watchlist watchlist;
    private List<Area> pool = List.of();

    /** Trips count beyond a free radius, and none may pass the longest. */
    public CenterSearch(
            Terrain terrain, int p, double free, double longest, Standing standing, SolveContext<?> context) {
        this.terrain = terrain;
        this.p = p;
        this.standing = standing;
        this.context = context;
        watchlist = new Watchlist(terrain, new Watchlist.Measure(true, free, longest), p, context);
    }

    public void run() {
        List<Site> spread = Cells.of(terrain.root()).refined(p, (part, cell) -> part.radius()).stream()
                .map(terrain::siteNear)
                .toList();
        double[] distances = terrain.distancesTo(spread);
        standing.offer(spread, watchlist.worstCost(distances));
        watchlist.watchMissed(distances, standing.objective() / 2);
        Passes.run(standing, context, this::pass);
    }

    private void pass(long effort) {
        double lowestOpen = Double.POSITIVE_INFINITY;
        double highestOpen = 0;
        while (!standing.isDone() && !(terrain.isContinuous() && standing.gap() < FINEST)) {
            double low = standing.bound();
            double high = standing.objective();
            double trial = standing.gap() < NEAR && !terrain.isContinuous()
                    ? high * (1 - Standing.CLOSE_ENOUGH / 2)
                    : low + (high - low) * (standing.gap() > 0.3 ? 0.75 : 0.5);
            if (lowestOpen < high && highestOpen > low) {
                double below = lowestOpen - low;
                double above = high - highestOpen;
                if (Math.max(below, above) < 0.35 * (high - low) || standing.gap() < NEAR) {
                    return;
                }
                trial = above > below ? high - above / 2 : low + below / 2;
            } else {
                lowestOpen = Double.POSITIVE_INFINITY;
                highestOpen = 0;
            }
            attempt(trial, effort);
            if (standing.bound() < trial && standing.objective() > trial + (high - trial) / 2) {
                lowestOpen = Math.min(lowestOpen, trial);
                highestOpen = Math.max(highestOpen, trial);
            }
        }
    }

    private void attempt(double radius, long effort) {
        Trial trial = new Trial(
                terrain,
                watchlist,
                radius,
                Math.min(0.01, (standing.objective() / radius - 1) / 4),
                standing.sites(),
                pool,
                context);
        Trial.Verdict verdict =
                trial.run(p, effort, (sites, distances) -> standing.offer(sites, watchlist.worstCost(distances)));
        if (verdict == Trial.Verdict.IMPOSSIBLE) {
            standing.prove(Math.nextUp(radius));
        }
        pool = trial.pool();
    }
}
