package dev.locus.search.radius;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Incumbent;
import java.util.List;

/** The p-center on a large map: a {@link Bisection} on the radius, by {@link CoverTrial}s of growing effort. */
public final class MapCenterSearch {
    private final AggregatedSpace space;
    private final int p;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;
    private final ActiveDemand active;
    private List<Region> pool = List.of();

    public MapCenterSearch(
            AggregatedSpace space, int p, CostCurve curve, Incumbent<List<Site>> incumbent, SolveContext<?> context) {
        this.space = space;
        this.p = p;
        this.incumbent = incumbent;
        this.context = context;
        active = new ActiveDemand(space, new ActiveDemand.Measure(true, curve), p, context);
    }

    /** Offers an evenly spread plan, and proves a first bound: under a metric, a quarter of a good plan's radius is ruled out at once. */
    public void start() {
        List<Site> spread = Cells.of(space.root()).refined(p, (part, cell) -> part.radius()).stream()
                .map(space::siteNear)
                .toList();
        double[] distances = space.distancesTo(spread);
        incumbent.offer(spread, active.worstCost(distances));
        active.watchMissed(distances, incumbent.objective() / 2);
        double low = incumbent.objective() / 4;
        if (incumbent.plan().isPresent() && low > 0 && rulesOut(low, 0)) {
            incumbent.proveForAll(Math.nextUp(low));
        }
    }

    public void improve() {
        Passes.run(
                incumbent,
                context,
                effort ->
                        Bisection.narrow(incumbent, space.isContinuous(), radius -> rulesOut(radius, effort), context));
    }

    private boolean rulesOut(double radius, long effort) {
        CoverTrial trial = new CoverTrial(
                space,
                active,
                radius,
                Math.min(0.01, (incumbent.objective() / radius - 1) / 4),
                incumbent.plan().orElseThrow().stream().distinct().toList(),
                pool,
                context);
        CoverTrial.Verdict verdict =
                trial.run(p, effort, (sites, distances) -> incumbent.offer(sites, active.worstCost(distances)));
        pool = trial.pool();
        return verdict == CoverTrial.Verdict.IMPOSSIBLE;
    }
}
