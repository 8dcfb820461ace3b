package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Incumbent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves for an {@link Objective} on ever finer aggregations of the demand. On each it finds multipliers by a {@link SmoothedDual},
 * rounds that to plans for a {@link PlanSearch}, and proves a bound by {@link SitePricing} over all real sites. Sites that the pricing finds
 * join the coarse problem, as in column generation.
 */
public final class Refinement {
    /** The cost columns may have this many entries, of 16 bytes each. */
    public static final double MOST_ENTRIES = 1.2e7;

    /** On a network, bounding a region searches a whole catchment. With more nodes than this to a facility, pricing takes nearly all the time. */
    private static final int LARGE_CATCHMENT = 5000;

    /** Each coarse problem then starts with this many more sites for each facility, unless even a column takes long. */
    private static final int LAZY_SEATS = 40;

    /** The share of the target gap that pricing may then lose, to be quicker. */
    private static final double LAZY_PRICING_LOSS = 0.45;

    /** Where columns are cheap, a coarse problem starts with this many sites for each cell, and some for each facility. */
    private static final double SEATS_PER_CELL = 0.45;

    private static final int SAMPLE = 50;

    /** Among points, catchments of up to this many places are priced exactly, and looking closely costs little. */
    private static final int SMALL_CATCHMENT = 1500;

    private static final int MOST_ROUNDS = 5;
    private static final int CUT_ROUNDS = 3;
    private static final int LIMIT_ROUNDS = 8;

    /** Branching starts once an aggregation of this many cells for each facility keeps this share of the gap, and pays if it leaves less than the last share. */
    private static final int CELLS_FOR_BRANCHING = 60;

    private static final double STANDING = 0.85;
    private static final double BRANCHING_PAYS = 0.85;

    private final AggregatedSpace space;
    private final Objective objective;
    private final CostCurve curve;
    private final TripLimit limit;
    private final int cellsPerFacility;
    private final Incumbent<?> incumbent;
    private final SolveContext<?> context;
    private final Plans plans;
    private final SiteCharges charges;
    private BooleanSupplier enough = () -> false;

    /** The most facilities that the best plan can have. */
    private int p;

    private boolean branched;

    private Cells cells;

    /** Each cell's multiplier for a unit of weight; none before the first ascent. */
    private double[] multipliers = new double[0];

    /** See {@link Cells#shapedBy}. */
    private double[] remoteness = {};

    private double[] interest = {1};
    private List<Site> promising = List.of();

    /** No aggregation has more cells for each facility than given. A plan that breaks a limit is offered as the limit mends it. */
    public Refinement(
            Objective objective,
            int p,
            int cellsPerFacility,
            TripLimit limit,
            Incumbent<List<Site>> incumbent,
            SolveContext<?> context) {
        this(
                objective,
                new PlanSearch(objective, limit, incumbent, context),
                p,
                cellsPerFacility,
                limit,
                incumbent,
                context);
    }

    /** The same with another way to find plans. */
    public Refinement(
            Objective objective,
            Plans plans,
            int p,
            int cellsPerFacility,
            TripLimit limit,
            Incumbent<?> incumbent,
            SolveContext<?> context) {
        space = objective.space();
        this.objective = objective;
        this.p = p;
        this.cellsPerFacility = cellsPerFacility;
        this.limit = limit;
        this.incumbent = incumbent;
        this.context = context;
        curve = objective.curve();

        this.plans = plans;
        charges = new SiteCharges(space);
        cells = Cells.of(space.root());
    }

    /**
     * Refines while that pays, or until a condition holds.
     *
     * @param known the multiplier of each node in a similar problem
     */
    public void run(Optional<Column> known, BooleanSupplier enough) {
        this.enough = enough;
        int expected = plans.start(p);
        if (Double.isInfinite(plans.estimate()) || (plans.estimate() == 0 && !objective.maximizes())) {
            return;
        }
        if (p > 1 && !curve.isStep() && !space.places().pooled()) {
            remoteness = space.remoteness(expected, curve);
        }
        Schedule schedule = new Schedule(objective, expected, cellsPerFacility, isLazy(), context);
        for (boolean more = true; more && !isDone(); ) {
            int cellsBefore = cells.size();
            double gapBefore = incumbent.gap();
            refine(schedule.cells(), schedule.mostEntries());
            multipliers = multipliers.length == 0 ? firstMultipliers(known) : multipliers;
            long entries = solve(schedule.passes());
            // The gap stands still once it is that of the linear programme, which finer cells cannot close.
            if (!branched
                    && incumbent.gap() > STANDING * gapBefore
                    && cells.size() >= CELLS_FOR_BRANCHING * p
                    && !isDone()
                    && mayBranch(schedule)) {
                branched = true;
                if (branch()) {
                    return;
                }
            }
            more = schedule.goesOn(new Schedule.Outcome(
                    cells.size(), cells.size() > cellsBefore, entries, gapBefore, incumbent.gap()));
        }
    }

    /** Branches on the present cells, and returns whether that has closed enough of the gap to be the end of the search. */
    private boolean branch() {
        double before = incumbent.gap();
        CoarseProblem coarse =
                coarseProblem(objective.ceilings(cells, plans.best(), plans.estimate(), multipliers), true);
        List<Region> regions = space.districts(Cells.of(space.root()).refined(cells.size() / 8, urgencyOfDistricts()));
        new CountBranching(objective, coarse, regions, p, precision(), charges, context)
                .run(multipliers, incumbent, this::isDone);
        return incumbent.gap() < BRANCHING_PAYS * before;
    }

    private boolean mayBranch(Schedule schedule) {
        return schedule.branches()
                && p > 1
                && space.hasCheapColumns()
                && !space.isContinuous()
                && !limit.binds()
                && space.location(space.siteNear(space.root())).coordinates().length > 0;
    }

    /** Returns multipliers to start from, or none if an even guess will do. */
    private double[] firstMultipliers(Optional<Column> known) {
        if (known.isPresent()) {
            return meansOf(place -> Math.max(0, known.get().get(space.places().node()[place])));
        }
        if (curve.isStep() && !space.places().pooled() && charges.wantsMany()) {
            // Where most facilities are as good as fixed, what the incumbent misses is a far better start.
            double[] distances = space.distancesTo(plans.best());
            return meansOf(place -> curve.cost(distances[place]));
        }
        return new double[0];
    }

    /** Returns the latest multiplier of each node, for a later solve to start from. */
    public Optional<Column> multipliers() {
        double[] byNode = new double[multipliers.length == 0 ? 0 : space.nodes()];
        double[] byPlace = byNode.length == 0
                ? byNode
                : cells.byPlace(multipliers, space.places().size());
        for (int cell = 0; cell < multipliers.length; cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                if (space.places().weight()[i] > 0) {
                    byNode[space.places().node()[i]] = Math.min(1e200, byPlace[i]);
                }
            }
        }
        return Optional.of(byNode).filter(all -> all.length > 0).map(Column::wrap);
    }

    private double[] meansOf(IntToDoubleFunction ofPlace) {
        return IntStream.range(0, cells.size())
                .mapToDouble(cell -> cells.mean(cell, space.places().weight(), ofPlace))
                .toArray();
    }

    /** Whether pricing takes far longer than all else. It then pays to give it good multipliers at once, from more cells and more sites. */
    private boolean isLazy() {
        return searchesAreLong(objective, p);
    }

    /** Whether measuring from one site means searching a large graph. */
    static boolean searchesAreLong(Objective objective, int p) {
        return !objective.space().hasCheapColumns()
                && !objective.curve().isStep()
                && objective.space().searched() / p > LARGE_CATCHMENT;
    }

    private boolean isDone() {
        return incumbent.isDone(context) || enough.getAsBoolean();
    }

    /** A cover's cells need to be small only where facilities may go. */
    private void refine(int wanted, double mostEntries) {
        Cells.Urgency urgency = (part, cell) -> interest[cell] * part.weight() * part.radius();
        int count = wanted;
        Cells finer = cells.refined(count, urgency);
        // Once the thin parts of the map are down to single places, a cover's columns grow much faster than its cells.
        while (curve.isStep()
                && multipliers.length > 0
                && count > cells.size()
                && entriesOfACover(finer) > mostEntries) {
            count = count < Schedule.LEAST_GROWTH * cells.size()
                    ? cells.size()
                    : (int) Math.sqrt((double) count * cells.size());
            finer = cells.refined(count, urgency);
        }
        Cells before = cells;
        cells = finer.shapedBy(remoteness, space.places().weight());
        double[] coarser = multipliers;
        multipliers = IntStream.range(0, coarser.length == 0 ? 0 : cells.size())
                .mapToDouble(cell -> Math.max(
                        0,
                        coarser[cells.origin(cell)]
                                + cells.mean(cell, space.places().weight(), before::offset)))
                .toArray();
    }

    /** Estimates from a sample of sites how large a coarse problem would be. */
    private double entriesOfACover(Cells finer) {
        if (finer.size() < 100 * SAMPLE) {
            return 0;
        }
        BiConsumer<Site, CostColumn.Builder> describe =
                objective.columns(finer, Column.filled(finer.size(), 1).toArray(), p);
        CostColumn.Builder column = new CostColumn.Builder(finer, 1);
        double entries = 0;
        for (int k = 0; k < SAMPLE; k++) {
            describe.accept(space.siteNear(finer.get(k * (finer.size() / SAMPLE))), column);
            entries += column.build().cells().length;
        }
        return entries / SAMPLE * SEATS_PER_CELL * finer.size();
    }

    /** Works on the present cells while that pays, and returns the entries of the coarse problem. */
    private long solve(int passes) {
        p = incumbent.plan().isEmpty() ? p : Math.min(p, charges.affordable(incumbent.objective()));
        double[] ceilings = objective.ceilings(cells, plans.best(), plans.estimate(), multipliers);
        CoarseProblem coarse = coarseProblem(ceilings, limit.binds() && !space.isContinuous());
        Cells districts = Cells.of(space.root()).refined(cells.size() / 3, urgencyOfDistricts());
        boolean cold = multipliers.length == 0;
        SmoothedDual dual = new SmoothedDual(
                coarse,
                !curve.isStep(),
                p,
                cold ? Arrays.stream(ceilings).map(ceiling -> 0.5 * ceiling).toArray() : multipliers,
                charges.multipliers(),
                context);

        List<Region> regions = space.districts(districts);
        for (int round = 0; round < MOST_ROUNDS && !isDone(); round++) {
            double precision = precision();
            dual.anneal(round > 0 ? 0 : cold ? 0.3 : 3 * precision, 0.5 * precision);
            for (int cut = 0; cut < CUT_ROUNDS && addCuts(coarse, dual); cut++) {
                dual.anneal(3 * precision, 0.5 * precision);
            }
            multipliers = dual.forWeight();
            charges.update(dual.forRules());
            if (cold && (round == 0 || isLazy())) {
                searchPlans(coarse, dual, round == 0 ? 0 : passes);
            }
            if (isDone() || !price(coarse, dual, regions, ceilings, round) || (cold && p > Schedule.MANY)) {
                break;
            }
        }
        if (!isDone() && !cold) {
            multipliers().ifPresent(plans::raiseBound);
            searchPlans(coarse, dual, passes);
        }
        promising = Arrays.stream(coarse.realSites())
                .filter(site -> dual.open(site) > 1e-3 || dual.isNew(site))
                .mapToObj(coarse::site)
                .toList();
        interest = IntStream.range(0, cells.size())
                .mapToDouble(cell -> curve.isStep()
                        ? (0.03 + Math.min(1, dual.served(cell))) * Math.sqrt(0.03 + multipliers[cell])
                        : 1)
                .toArray();
        return coarse.entries();
    }

    /** Returns the coarse problem on the present cells, with sites all over the map and those that have done well so far. */
    private CoarseProblem coarseProblem(double[] ceilings, boolean willHaveRules) {
        double unit = Math.max(
                        plans.estimate(),
                        objective.maximizes() ? 1e-6 * space.root().weight() : 0)
                / p;
        CoarseProblem coarse =
                new CoarseProblem(objective, cells, ceilings, p, unit, charges.rules(), willHaveRules, context);
        int seatCount = space.hasCheapColumns()
                ? (int) (SEATS_PER_CELL * cells.size()) + 12 * p
                : cells.size() / 3
                        + (isLazy() && space.searched() / p <= PlanSearch.HUGE_CATCHMENT ? LAZY_SEATS * p : 0);
        Cells seats = Cells.of(space.root()).refined(seatCount, urgencyOfDistricts());
        coarse.add(Stream.of(
                        seats.stream().map(space::siteNear),
                        charges.favoured(seats),
                        plans.best().stream(),
                        promising.stream())
                .flatMap(sites -> sites));
        return coarse;
    }

    /** Adds the rows of a spacing and of the limit on trips that the dual's linear programme breaks, and returns whether there were any. */
    private boolean addCuts(CoarseProblem coarse, SmoothedDual dual) {
        boolean cliques = charges.addCliques(coarse, dual, context);
        int[] support = limit.binds()
                ? Arrays.stream(coarse.realSites())
                        .filter(site -> dual.open(site) > 2e-3)
                        .toArray()
                : new int[0];
        return (support.length > 0
                        && charges.add(
                                limit.cuts(
                                        Arrays.stream(support)
                                                .mapToObj(coarse::site)
                                                .toList(),
                                        Arrays.stream(support)
                                                .mapToDouble(dual::open)
                                                .toArray()),
                                coarse))
                || cliques;
    }

    /** While the best plan leaves some demand too far away, that demand gets rows and the search is repeated. */
    private void searchPlans(CoarseProblem coarse, SmoothedDual dual, int effort) {
        Optional<List<Site>> tooFar = plans.search(coarse, dual, p, effort);
        for (int round = 0;
                round < LIMIT_ROUNDS
                        && tooFar.isPresent()
                        && charges.add(
                                limit.cuts(
                                        tooFar.get(),
                                        Column.filled(tooFar.get().size(), 1).toArray()),
                                coarse);
                round++) {
            dual.anneal(0, 0.5 * precision());
            multipliers = dual.forWeight();
            charges.update(dual.forRules());
            tooFar = plans.search(coarse, dual, p, effort / 3);
        }
        tooFar.ifPresent(plans::mend);
    }

    /** Proves a bound on all real sites and adds the best of them to the coarse problem. Returns whether another round would pay. */
    private boolean price(CoarseProblem coarse, SmoothedDual dual, List<Region> regions, double[] ceilings, int round) {
        double gap = incumbent.gap();
        boolean lazy = isLazy();
        // One facility serves everybody, so the highest multipliers are the best, and the pricing finds the optimum
        // itself.
        boolean alone = p == 1
                && !coarse.mayOpenFewer()
                && !limit.binds()
                && curve.shape() == CostCurve.Shape.LENGTH
                && plans instanceof PlanSearch
                && coarse.existing().cell.length == 0
                && !plans.best().isEmpty();
        double[] tried = alone ? ceilings : multipliers;
        double tolerance = alone ? 1e-11 : pricingTolerance();
        ToDoubleFunction<Region> worth = charges.takenOff(objective.regionBounds(coarse, tried, tolerance));
        double level =
                alone ? worth.applyAsDouble(space.regionOf(plans.best().get(0))) : dual.mostWorth() * coarse.unit();
        SitePricing pricing = SitePricing.of(
                regions,
                worth,
                p,
                new SitePricing.Care(
                        level,
                        tolerance * coarse.unit() * (isPricedExactly() ? 0.2 : 1),
                        lazy && !alone ? enoughWorth(coarse, dual) : 0,
                        2000,
                        dual.fullSites()),
                !lazy || alone
                        ? SitePricing.Manner.THOROUGH
                        : round == 0 ? SitePricing.Manner.PROVISIONAL : SitePricing.Manner.LAZY,
                context);
        incumbent.proveForAll(objective.bound(cells, tried, pricing.worth(), charges.allowance()));
        double overlooked = (pricing.worth() / p - level) / coarse.unit() - dual.surplus() / p - tolerance / 2;
        if (p == 1) {
            pricing.leaders().stream().limit(1).forEach(site -> plans.offer(List.of(site)));
        }
        boolean quick = lazy || space.hasCheapColumns();
        boolean found = !isDone() && coarse.add(pricing.leaders().stream()) > 0;
        return (lazy && round == 0)
                || (found
                        && overlooked >= (quick ? 0.15 : 0.2) * incumbent.gap()
                        && (round < 2 || incumbent.gap() <= 0.95 * gap));
    }

    /** Returns the worth of a site at which the bound just gives the gap that was asked for. */
    private double enoughWorth(CoarseProblem coarse, SmoothedDual dual) {
        double kept = 1 - 0.999 * context.gap().orElse(0);
        double without = objective.bound(cells, multipliers, 0, charges.allowance());
        double worth =
                objective.maximizes() ? incumbent.objective() / kept - without : without - kept * incumbent.objective();
        return Double.isFinite(worth) ? (worth - dual.surplus() * coarse.unit()) / p : 0;
    }

    /** The share of the objective that a pricing may lose. With many facilities, the first bound only has to come soon. */
    private double pricingTolerance() {
        boolean first = p > Schedule.MANY
                && cells.size()
                        < Math.min(
                                Schedule.FIRST_CELLS * (double) p,
                                space.places().size() / 2.0);
        return Math.max(
                (first ? 3 : 1) * precision(),
                isLazy() ? LAZY_PRICING_LOSS * context.gap().orElse(0) : 0);
    }

    private boolean isPricedExactly() {
        return space.hasCheapColumns()
                && !space.isContinuous()
                && space.places().size() / p <= SMALL_CATCHMENT;
    }

    /** Districts are unions of cells, and hold about equally many. */
    private Cells.Urgency urgencyOfDistricts() {
        int[] starts = cells.stream().mapToInt(Cluster::from).toArray();
        IntUnaryOperator before = place -> {
            int found = Arrays.binarySearch(starts, place);
            return found >= 0 ? found : -found - 1;
        };
        return (part, cell) -> before.applyAsInt(part.to()) - before.applyAsInt(part.from());
    }

    /** The share of the objective that the ascent and the pricing may lose: a small part of the gap that these cells can reach. */
    private double precision() {
        int facilities = space.places().openingCosts().isPresent()
                ? Math.max(1, plans.best().size())
                : p;
        double inSight = Math.min(incumbent.gap(), (curve.isStep() ? 4.0 : 1.0) * facilities / cells.size());
        return Math.max(1e-6, Math.max(0.15 * inSight, 0.2 * context.gap().orElse(0)));
    }
}
