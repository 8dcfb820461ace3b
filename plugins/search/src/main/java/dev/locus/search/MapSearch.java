package dev.locus.search;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.exact.ExactSearch;
import dev.locus.search.exact.PooledSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.model.NestedContext;
import dev.locus.search.model.Pooling;
import dev.locus.search.model.Saturation;
import dev.locus.search.network.AggregatedNetwork;
import dev.locus.search.points.AggregatedPoints;
import dev.locus.search.radius.MapMultipleCover;
import dev.locus.search.radius.WithinReach;
import dev.locus.search.refine.ExpectedCover;
import dev.locus.search.refine.Objective;
import dev.locus.search.refine.Refinement;
import dev.locus.search.space.Spaces;
import dev.locus.search.table.AggregatedTable;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Finds a plan and a bound for a model on any kind of space and of any size, by aggregating its demand. Capacities are left out. */
public final class MapSearch {
    /** Where no plan turns up, a table of up to this many pairs is searched exactly. */
    private static final double SMALL_TABLE = 1e6;

    /** The chance of being busy, and the cells for each facility, in the search for backup. */
    private static final double SELDOM = 0.01;

    private static final int BACKUP_CELLS = 300;

    private final Model model;
    private final Grain grain;
    private final SolveContext<Placement> context;
    private final Incumbent<Placement> result;
    private final MapPlans plans;

    /**
     * How finely a map is searched.
     *
     * @param cellsPerFacility the most cells of an aggregation for each facility
     * @param leafSize the most places that the finest cell holds, or 0 to choose by the size of the map
     * @param brief whether to stop at the first bound
     */
    public record Grain(int cellsPerFacility, int leafSize, boolean brief) {
        static final Grain BRIEF = new Grain(2000, 0, true);
    }

    public MapSearch(Model model, Grain grain, SolveContext<Placement> context) {
        this.model = model;
        this.grain = grain;
        this.context = context;
        result = model.incumbent(model.hasWholeObjective(), context);
        plans = new MapPlans(model, result, context);
    }

    /** Whether a space is a map that can be aggregated. */
    public static boolean takes(Space space) {
        return !(space instanceof PointSet points && points.isTorus());
    }

    public Answer<Placement> solve() {
        return Backup.after(solveObjective(), model, this::findBackup, context);
    }

    /** To facilities that are seldom busy, a second one is worth a little. */
    private boolean findBackup(Placement start, Consumer<Placement> found) {
        AggregatedSpace space = aggregate();
        Objective seldomBusy =
                new ExpectedCover(model, Saturation.busy(SELDOM, model.most() + model.existing().length), space);
        Incumbent<List<Site>> twice =
                new Incumbent<>(Incumbent.Scale.ofWeight(model.space().weights().sum(), false), best -> {});
        List<Site> first = plans.sitesOf(space, start);
        twice.offer(first, seldomBusy.of(first, space.places().served()));
        if (seldomBusy.space().places().hasDemand()) {
            new Refinement(
                            seldomBusy,
                            plans.most(space),
                            Math.min(grain.cellsPerFacility(), BACKUP_CELLS),
                            tripLimit(space),
                            twice,
                            new NestedContext(context, OptionalDouble.empty(), report -> {}))
                    .run(Optional.empty(), () -> false);
        }
        found.accept(plans.placement(space, twice.plan().orElseThrow()));
        return false;
    }

    /** Solves for the objective, and leaves ties as they fall. */
    Answer<Placement> solveObjective() {
        if (model.isSettledWithoutSites()) {
            return model.withNoneOpen();
        }
        model.first(context).ifPresent(first -> model.offer(first, result));
        Optional<Answer<Placement>> refusal = result.plan().isPresent()
                ? Optional.empty()
                : model.plainlyInfeasible().or(this::outOfReach);
        return refusal.orElseGet(() -> search(aggregate()));
    }

    private Optional<Answer<Placement>> outOfReach() {
        if (model.isPooled() && model.aim() == Model.Aim.CHEAPEST_COVER) {
            return beyondAllStores();
        }
        boolean ownSites = model.space().kind().equals("points")
                && Arrays.stream(model.demand()).allMatch(model.problem()::isSite);
        if (!model.servesAll() || ownSites || (model.problem().allowsAnywhere() && model.space() instanceof PointSet)) {
            return Optional.empty();
        }
        int[] beyond = missedBy(Placement.atSites(model.space(), model.sites()));
        return beyond.length == 0
                ? Optional.empty()
                : Optional.of(Unserved.answer(model.space(), beyond, Unserved.limitOf(model.problem())));
    }

    /** No store pulls harder than one at a distance of 0. */
    private Optional<Answer<Placement>> beyondAllStores() {
        Pooling pooling = model.pooling();
        double most = pooling.law().at(0) * pooling.attraction().sum();
        double lost = Arrays.stream(model.demand())
                .mapToDouble(node -> model.space().weights().get(node)
                        * (most == 0
                                ? 1
                                : pooling.rivals().get(node)
                                        / (most + pooling.rivals().get(node))))
                .sum();
        return lost > model.spareWeight()
                ? Optional.of(Answer.infeasible(
                        "even with a store at every site, ours would win less; ask for a smaller `share`"))
                : Optional.empty();
    }

    private int[] missedBy(Placement placement) {
        Assignment nearest = MedianProblem.of(model.space(), 1)
                .withExisting(Sites.of(model.existing()))
                .assign(placement);
        return Arrays.stream(model.demand())
                .filter(node -> nearest.distance(node) > model.curve().longest())
                .toArray();
    }

    AggregatedSpace aggregate() {
        Places places = Places.of(model);
        int leafSize = grain.leafSize() > 0 ? grain.leafSize() : ClusterTree.leafSize(places.size());
        return model.space() instanceof CostTable table
                ? AggregatedTable.of(table, places, context)
                : Spaces.isGraph(model.space())
                        ? AggregatedNetwork.of(model.space(), places, leafSize, context)
                        : AggregatedPoints.of(
                                (PointSet) model.space(),
                                places,
                                model.problem().allowsAnywhere(),
                                leafSize,
                                context);
    }

    private Answer<Placement> search(AggregatedSpace space) {
        context.hint()
                .filter(hint -> !space.isContinuous() && context.start().isEmpty())
                .ifPresent(hint -> plans.offerRepaired(space, plans.sitesOf(space, hint)));
        if (result.plan().isEmpty()
                && model.servesAll()
                && model.aim() != Model.Aim.CHEAPEST_COVER
                && (model.curve().hasLimit() || !(model.space() instanceof PointSet))) {
            WithinReach reaching = withinReach(space);
            reaching.find().ifPresent(sites -> plans.offerRepaired(space, sites));
            if (reaching.isImpossible() && !model.rules().isEmpty()) {
                return model.noPlan();
            }
            if (reaching.isImpossible()) {
                return Unserved.tooFewFacilities(
                        model.problem(),
                        plans.most(space),
                        Arrays.stream(missedBy(space.placement(space.spread(plans.most(space)))))
                                .findFirst()
                                .orElse(0));
            }
        }
        Optional<Column> multipliers = Optional.empty();
        if (model.aim() == Model.Aim.TOTAL_COST || model.aim() == Model.Aim.MOST_WEIGHT) {
            multipliers = refine(Objective.of(model, space, context), tripLimit(space));
        } else if (model.times() > 1) {
            new MapMultipleCover(
                            space,
                            model.reach(),
                            model.times(),
                            space.sitesOf(Placement.atSites(model.space(), model.existing())),
                            plans.following(space),
                            context)
                    .run();
        } else {
            new MapThresholds(plans, grain).solve(space);
        }
        if (model.times() > 1 && result.isProven() && result.plan().isEmpty()) {
            return Answer.infeasible(
                    "some demand has fewer than " + model.times() + " sites within the radius; widen it, or add sites");
        }
        if (result.plan().isEmpty()
                && !result.isProven()
                && !space.isContinuous()
                && model.times() == 1
                && Math.max(space.places().size(), Spaces.searched(model.space())) * model.sites().length
                        <= SMALL_TABLE) {
            return model.isPooled()
                    ? new PooledSearch(model, context).solve()
                    : new ExactSearch(model, context.hint(), Effort.alone(), context).solve();
        }
        Optional<Column> found = multipliers;
        return result.plan().isEmpty()
                ? model.conclude(result)
                : result.answer(
                        placement -> found.map(placement::withMultipliers).orElse(placement));
    }

    private TripLimit tripLimit(AggregatedSpace space) {
        return model.curve().hasLimit() ? withinReach(space) : TripLimit.NONE;
    }

    private WithinReach withinReach(AggregatedSpace space) {
        return new WithinReach(space, plans.most(space), model.curve().longest(), context);
    }

    private Optional<Column> refine(Objective objective, TripLimit limit) {
        AggregatedSpace space = objective.space();
        Incumbent<List<Site>> incumbent = plans.following(space);
        if (!space.places().hasDemand()) {
            plans.offerRepaired(space, List.of());
            result.prove(objective.of(List.of(), space.places().served()));
            return Optional.empty();
        }
        Refinement refinement =
                new Refinement(objective, plans.most(space), grain.cellsPerFacility(), limit, incumbent, context);
        double trivial = incumbent.bound();
        refinement.run(
                context.hint()
                        .flatMap(Placement::multipliers)
                        .filter(known -> known.size() == model.space().size()),
                () -> grain.brief() && incumbent.bound() != trivial);
        return refinement.multipliers();
    }
}
