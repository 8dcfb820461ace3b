package dev.locus.search;

import dev.locus.api.Placement;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.assign.ExactCapacities;
import dev.locus.search.assign.Loading;
import dev.locus.search.assign.Shortfall;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.model.NestedContext;
import dev.locus.search.refine.CapacitatedPlans;
import dev.locus.search.refine.Refinement;
import dev.locus.search.refine.TolledMedian;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Capacities on a map of any size. A median has a bound and a search of its own. For other aims the problem without them gives the bound and the sites, and {@link Loading} makes the load fit. */
public final class MapCapacities {
    /** Where no plan turns up, a table of up to this many pairs is searched exactly. */
    private static final double SMALL_TABLE = 1e4;

    private MapCapacities() {}

    public static Answer<Placement> solve(Model model, MapSearch.Grain grain, SolveContext<Placement> context) {
        return Shortfall.of(model).or(model::plainlyInfeasible).orElseGet(() -> search(model, grain, context));
    }

    /** Searches for a median by {@link TolledMedian} and {@link CapacitatedPlans}, and returns whether that has given a plan. */
    private static boolean refine(
            Model given, MapSearch.Grain grain, Incumbent<Placement> incumbent, SolveContext<Placement> context) {
        if (given.aim() != Model.Aim.TOTAL_COST
                || given.curve().hasLimit()
                || given.most() + given.existing().length == 0
                || given.demand().length == 0) {
            return false;
        }
        Model model = given.withExistingAsSites();
        AggregatedSpace map = new MapSearch(model, grain, context).aggregate();
        // Under capacities a second facility at one spot adds to the first.
        TolledMedian objective = new TolledMedian(
                model, map.with(map.places().pooled(map.places().weight())));
        new Refinement(
                        objective,
                        new CapacitatedPlans(model, objective, incumbent, context),
                        model.most(),
                        grain.cellsPerFacility(),
                        TripLimit.NONE,
                        incumbent,
                        context)
                .run(Optional.empty(), () -> false);
        return incumbent.plan().isPresent();
    }

    private static Answer<Placement> search(Model model, MapSearch.Grain grain, SolveContext<Placement> context) {
        Loading loading = new Loading(model, context);
        Incumbent<Placement> incumbent = model.incumbent(false, context);
        Consumer<int[]> load = sites -> loading.from(sites).ifPresent(placement -> model.offer(placement, incumbent));
        incumbent.prove(loading.bound());
        context.start().ifPresent(start -> model.offer(start, incumbent));
        if (refine(model, grain, incumbent, context)) {
            return model.conclude(incumbent);
        }
        int[] first = model.sitesOf(context.hint().or(model.problem()::guess).orElseThrow());
        load.accept(
                first.length < model.sites().length
                                && first.length <= model.most()
                                && !(model.aim() == Model.Aim.CHEAPEST_COVER
                                        && context.hint().isEmpty())
                        ? first
                        : new int[0]);
        if (incumbent.isDone(context)) {
            return model.conclude(incumbent);
        }
        // The relaxation's gap is only a part of the real one, so it gets half of what was asked for.
        OptionalDouble gap = context.gap().stream().map(asked -> asked / 2).findAny();
        double[] loadedAt = {1};
        Answer<Placement> relaxed = new MapSearch(
                        model.uncapacitated(), grain, new NestedContext(context, gap, report -> {
                            report.bound().ifPresent(incumbent::prove);
                            // Loading is slow, so it waits until the relaxation has closed most of its gap since the
                            // last time.
                            if (report.gap().orElse(1) < loadedAt[0] / 4) {
                                loadedAt[0] = report.gap().orElse(1);
                                report.solution().map(model::sitesOf).ifPresent(load);
                            }
                        }))
                .solve();
        if (relaxed.status() == Status.INFEASIBLE) {
            return relaxed;
        }
        relaxed.bound().ifPresent(incumbent::prove);
        relaxed.solution().map(model::sitesOf).ifPresent(load);
        return incumbent.plan().isEmpty() && (double) model.demand().length * model.sites().length <= SMALL_TABLE
                ? new ExactCapacities(model, Effort.alone(), context).solve()
                : model.conclude(incumbent);
    }
}
