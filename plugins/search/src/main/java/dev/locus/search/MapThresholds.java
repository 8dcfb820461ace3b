package dev.locus.search;

import dev.locus.api.Placement;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.model.Bisection;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.model.NestedContext;
import dev.locus.search.radius.GreedyCover;
import dev.locus.search.radius.MapCenterSearch;
import dev.locus.search.radius.MapCoverSearch;
import dev.locus.search.refine.Objective;
import dev.locus.search.refine.Refinement;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The searches on a map for the least threshold at which enough demand is served: a center's radius, or a cover's count or cost. */
final class MapThresholds {
    /** The gap to which a maximal cover is solved when it is one trial of a bisection. */
    private static final double TRIAL_GAP = 0.002;

    /** Such a trial has no more cells for each facility than this, unless that makes only a few thousand. */
    private static final int TRIAL_CELLS = 100;

    private final MapPlans plans;
    private final Model model;
    private final Incumbent<Placement> result;
    private final MapSearch.Grain grain;
    private final SolveContext<Placement> context;

    MapThresholds(MapPlans plans, MapSearch.Grain grain) {
        this.plans = plans;
        this.grain = grain;
        model = plans.model();
        result = plans.result();
        context = plans.context();
    }

    /** A center or a cover. Side conditions are met by repairing the plain problem's plans, and by a bisection over maximal covers. */
    void solve(AggregatedSpace space) {
        if (model.isPooled()) {
            Bisection.solve(model, result, budget -> coversTooLittle(space, budget), context);
            return;
        }
        boolean center = model.aim() == Model.Aim.WORST_COST;
        AggregatedSpace left =
                center ? space : space.with(space.places().beyond(model.curve().longest()));
        if (!left.places().hasDemand()) {
            plans.offerRepaired(left, List.of());
            return;
        }
        if (!model.hasSideConditions()) {
            solvePlain(left.with(left.places().under(Rules.none(0))), plans.following(left), () -> {});
            return;
        }
        if (!center) {
            offerCover(left, List.of());
        }
        Runnable bisect = () -> Bisection.solve(model, result, threshold -> coversTooLittle(space, threshold), context);
        if (model.problem().share().isPresent() && (center || model.share() < 1)) {
            bisect.run();
            return;
        }
        double cheapest = center
                ? 1
                : Arrays.stream(model.sites())
                                .mapToDouble(model::openingCost)
                                .min()
                                .orElse(0)
                        * (1 - 1e-12);
        double[] offered = {Double.POSITIVE_INFINITY};
        solvePlain(
                left.with(left.places().under(Rules.none(0))),
                new Incumbent<>(Incumbent.Scale.ofCosts(!center), best -> {
                    result.proveForAll(best.plan().isPresent() ? cheapest * best.bound() : 0);
                    if (best.objective() < offered[0]) {
                        offered[0] = best.objective();
                        left.repaired(best.plan().orElseThrow(), plans.most(left), context)
                                .ifPresent(sites -> offerCover(left, sites));
                    }
                }),
                bisect);
    }

    /** Runs the search that knows no rules. A cover's is quicker than the search that does, and goes first if there is a plan. A center's plans suffer too much from repair. */
    private void solvePlain(AggregatedSpace space, Incumbent<List<Site>> incumbent, Runnable underRules) {
        Runnable improve;
        if (model.aim() == Model.Aim.WORST_COST) {
            MapCenterSearch search = new MapCenterSearch(space, plans.most(space), model.curve(), incumbent, context);
            search.start();
            improve = search::improve;
        } else {
            MapCoverSearch search = new MapCoverSearch(space, model.curve().longest(), incumbent, context);
            search.start();
            improve = search::improve;
        }
        boolean rulesFirst = result.plan().isEmpty() || model.aim() == Model.Aim.WORST_COST;
        if (rulesFirst) {
            underRules.run();
        }
        if (!grain.brief() && incumbent.plan().isPresent() && !result.isDone(context)) {
            improve.run();
        }
        if (!rulesFirst) {
            underRules.run();
        }
    }

    /** Offers some sites, and for a cover also what they become when the demand that they miss gets sites too. */
    private void offerCover(AggregatedSpace space, List<Site> sites) {
        plans.offer(space, sites);
        if (model.aim() == Model.Aim.CHEAPEST_COVER && !model.isPooled()) {
            new GreedyCover(space, model.curve().longest(), context)
                    .complete(sites, space.distancesTo(sites), Double.POSITIVE_INFINITY)
                    .ifPresent(cover -> plans.offerRepaired(space, cover));
        }
    }

    /** Returns whether the bound of a maximal cover proves that no plan within a radius, or a budget, serves enough. */
    private boolean coversTooLittle(AggregatedSpace space, double threshold) {
        boolean center = model.aim() == Model.Aim.WORST_COST;
        Model asked = center ? model : model.within(threshold);
        // No demand of a weighted center may go further than the lightest.
        double lightest = center && model.problem().share().isEmpty()
                ? Arrays.stream(space.places().weight())
                        .filter(weight -> weight > 0)
                        .min()
                        .orElse(1)
                : 1;
        double reach = Math.min(
                CostCurve.ANY_TRIP,
                center ? model.curve().longestTripWithin(threshold / lightest) * (1 + 1e-10) : model.reach());
        AggregatedSpace ruled =
                space.with(space.places().under(asked.rules().on(space.places().site())));
        Objective objective =
                model.isPooled() ? Objective.of(model, ruled, context) : Objective.Cover.within(reach, ruled);
        AggregatedSpace left = objective.space();
        double all = model.space().weights().sum();
        double needed = (all - model.spareWeight()) * (1 - 1e-12);
        // Where even a trip that cannot be made is within the threshold, a cover says nothing of it.
        boolean proves = !center || lightest * model.curve().costIfAllowed(Double.POSITIVE_INFINITY) > threshold;

        if (asked.most() == 0 || !left.places().hasDemand()) {
            left.repaired(List.of(), asked.most(), context).ifPresent(sites -> offerCover(space, sites));
            return proves && objective.of(List.of(), left.places().served()) < needed;
        }
        Incumbent<List<Site>> trial = new Incumbent<>(Incumbent.Scale.ofWeight(all, false), best -> {});
        new Refinement(
                        objective,
                        Math.min(asked.most(), left.places().size()),
                        Math.min(grain.cellsPerFacility(), Math.max(TRIAL_CELLS, 4000 / asked.most())),
                        TripLimit.NONE,
                        trial,
                        new NestedContext(context, OptionalDouble.of(TRIAL_GAP), report -> {}))
                .run(Optional.empty(), () -> trial.objective() >= needed || trial.bound() < needed);
        trial.plan().ifPresent(sites -> offerCover(space, sites));
        return proves && trial.plan().isPresent() && trial.bound() < needed;
    }
}
