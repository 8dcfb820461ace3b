package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Incumbent;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves for an {@link Objective} on ever finer aggregations of the demand. On each it finds multipliers by a {@link SmoothedDual},
 * rounds that to plans for a {@link PlanSearch}, and proves a bound by {@link SitePricing} over all real sites. Sites that the pricing finds
 * join the coarse problem, as in column generation.
 */
public final class Refinement {
    /** The cost columns may have this many entries, of 16 bytes each. */
    public static final double MOST_ENTRIES = 3e7;

    /** The cells for each facility in the first aggregation, and the factor between one aggregation and the next. */
    private static final int FIRST_CELLS = 16;

    private static final double GROWTH = 2.4;

    /** Unless a gap was asked for, no coarse problem is made with more entries than this. */
    private static final double ENTRIES_THAT_PAY = 6e6;

    /** Nor is one made after two that each closed less than this share of the gap, or once the gap is this small. */
    private static final double GAIN_THAT_PAYS = 0.15;

    private static final double GAP_THAT_PAYS = 5e-4;

    /** On a network, bounding a region searches a whole catchment. With more nodes than this to a facility, pricing takes nearly all the time. */
    private static final int LARGE_CATCHMENT = 5000;

    /** The share of the target gap that pricing may then lose, to be quicker. */
    private static final double LAZY_PRICING_LOSS = 0.45;

    /** A gap within this multiple of the target is nearly there. */
    private static final double NEARLY = 1.1;

    private static final int MOST_ROUNDS = 5;
    private static final int CLIQUE_ROUNDS = 3;

    

    private final AggregatedSpace space;
    private final Objective objective;
    private final CostCurve curve;
    private final TripLimit limit;
    private final int cellsPerFacility;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;
    private final PlanSearch plans;
    private final SiteCharges charges;
    private BooleanSupplier enough = () -> false;

    /** The most facilities that the best plan can have. */
    private int p;

    private Cells cells;

    /** Each cell's multiplier for a unit of weight; none before the first ascent. */
    private double[] multipliers = new double[0];

    private double[] interest = {1};
    private List<Site> promising = List.of();

    /** No aggregation has more cells for each facility than given. A plan that breaks a limit is offered as the limit mends it. */
    public Refinement(Objective objective,
            int p,
            int cellsPerFacility,
            TripLimit limit,
            Incumbent<List<Site>> incumbent,
            SolveContext<?> context) {
        space = objective.space();
        this.objective = objective;
        this.p = p;
        this.cellsPerFacility = cellsPerFacility;
        this.limit = limit;
        this.incumbent = incumbent;
        this.context = context;
        curve = objective.curve();
        plans = new PlanSearch(objective, limit, incumbent, context);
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
        if (incumbent.plan().isEmpty()) {
            return;
        }
        int mostCells = (int) Math.min(space.places().size(), (long) expected * cellsPerFacility);
        double mostEntries = context.gap().isPresent() ? MOST_ENTRIES : ENTRIES_THAT_PAY;
        double count = Math.max(FIRST_CELLS * (double) expected, 100);
        for (int idle = 0; !isDone(); count *= GROWTH) {
            int cellsBefore = cells.size();
            double gapBefore = incumbent.gap();
            refine((int) Math.min(mostCells, count));
            if (multipliers.length == 0 && known.isPresent()) {
                multipliers = cells.stream()
                        .mapToDouble(cell -> meanIn(
                                cell,
                                place -> Math.max(
                                        0, known.get().get(space.places().node()[place]))))
                        .toArray();
            }
            if (multipliers.length == 0 && curve.isStep() && !space.places().pooled() && charges.wantsMany()) {
                // Where most facilities are as good as fixed, what the incumbent misses is a far better start than an
                // even guess.
                double[] distances = space.distancesTo(plans.best());
                multipliers = cells.stream()
                        .mapToDouble(cell -> meanIn(cell, place -> curve.cost(distances[place])))
                        .toArray();
            }
            long entries = solve();
            boolean paid = incumbent.gap() < (1 - GAIN_THAT_PAYS) * gapBefore;
            idle = paid ? 0 : idle + 1;
            double growth = Math.min(GROWTH, (double) mostCells / cells.size());
            if (entries * growth * growth > mostEntries
                    || (cells.size() == cellsBefore && !paid)
                    || (context.gap().isEmpty()
                            && (idle > 1 || (incumbent.gap() < GAP_THAT_PAYS && entries > ENTRIES_THAT_PAY / 100)))) {
                return;
            }
        }
    }

    /** Returns the latest multiplier of each node, for a later solve to start from. */
    public Optional<Column> multipliers() {
        double[] byNode =
                new double[multipliers.length == 0 ? 0 : space.places().size()];
        for (int cell = 0; cell < multipliers.length; cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                byNode[space.places().node()[i]] = Math.min(1e200, multipliers[cell]);
            }
        }
        return Optional.of(byNode).filter(all -> all.length > 0).map(Column::wrap);
    }

    private double meanIn(Cluster cell, IntToDoubleFunction ofPlace) {
        return IntStream.range(cell.from(), cell.to())
                        .mapToDouble(place -> space.places().weight()[place] * ofPlace.applyAsDouble(place))
                        .sum()
                / cell.weight();
    }

    /** Whether another round on these cells may reach the gap that was asked for, and so spare the far longer work on finer ones. */
    private boolean isNearlyDone() {
        return incumbent.gap() < NEARLY * context.gap().orElse(0);
    }

    private boolean isDone() {
        return incumbent.isDone(context) || enough.getAsBoolean();
    }

    /** A cover's cells need to be small only where facilities may go. */
    private void refine(int count) {
        cells = cells.refined(count, (part, cell) -> interest[cell] * part.weight() * part.radius());
        double[] coarser = multipliers;
        multipliers = IntStream.range(0, coarser.length == 0 ? 0 : cells.size())
                .mapToDouble(cell -> coarser[cells.origin(cell)])
                .toArray();
    }

    /** Works on the present cells while that pays, and returns the entries of the coarse problem. */
    private long solve() {
        p = Math.min(p, charges.affordable(incumbent.objective()));
        double unit = Math.max(
                        incumbent.objective(), objective.maximizes() ? 1e-6 * space.root().weight() : 0)
                / p;
        double[] ceilings = objective.ceilings(cells, plans.best(), incumbent.objective());
        CoarseProblem coarse = new CoarseProblem(objective, cells, ceilings, p, unit, charges.rules(), context);
        Cells districts = Cells.of(space.root()).refined(cells.size() / 3, urgencyOfDistricts());
        Cells seats = space.hasCheapColumns() ? cells.refined(2 * cells.size()) : districts;
        coarse.add(Stream.of(
                        seats.stream().map(space::siteNear),
                        charges.favoured(seats),
                        plans.best().stream(),
                        promising.stream())
                .flatMap(sites -> sites));
        boolean cold = multipliers.length == 0;
        SmoothedDual dual = new SmoothedDual(
                coarse,
                p,
                cold ? Arrays.stream(ceilings).map(ceiling -> 0.5 * ceiling).toArray() : multipliers,
                charges.multipliers(),
                context);
        UnaryOperator<List<Site>> polisher = objective.polisher(cells);
        List<Region> regions = space.districts(districts);
        for (int round = 0; round < MOST_ROUNDS && !isDone(); round++) {
            double precision = precision();
            dual.anneal(round > 0 ? 0 : cold ? 0.3 : 3 * precision, 0.5 * precision);
            for (int cut = 0; cut < CLIQUE_ROUNDS && charges.addCliques(coarse, dual, context); cut++) {
                dual.anneal(3 * precision, 0.5 * precision);
            }
            multipliers = dual.forWeight();
            charges.update(dual.forRules());
            if (round == 0
                    || isNearlyDone()
                    || (round == 1
                            && (!space.hasCheapColumns() || !charges.rules().isEmpty()))) {
                plans.search(coarse, dual, p, polisher, round == 0);
            }
            if (isDone() || !(price(coarse, dual, regions, ceilings, round) || (round < 2 && isNearlyDone()))) {
                break;
            }
        }
        promising = Arrays.stream(coarse.realSites())
                .filter(site -> dual.open(site) > 1e-3 || dual.isNew(site))
                .mapToObj(coarse::site)
                .toList();
        interest = IntStream.range(0, cells.size())
                .mapToDouble(cell -> curve.isStep() ? 0.03 + Math.min(1, dual.served(cell)) : 1)
                .toArray();
        return coarse.entries();
    }

    /** Proves a bound on all real sites and adds the best of them to the coarse problem. Returns whether another round would pay. */
    private boolean price(CoarseProblem coarse, SmoothedDual dual, List<Region> regions, double[] ceilings, int round) {
        double gap = incumbent.gap();
        boolean lazy =
                !space.hasCheapColumns() && !curve.isStep() && space.places().size() / p > LARGE_CATCHMENT;
        // One facility serves everybody, so the highest multipliers are the best, and the pricing finds the optimum
        // itself.
        boolean alone = p == 1
                && !coarse.mayOpenFewer()
                && !limit.binds()
                && curve.shape() == CostCurve.Shape.LENGTH
                && coarse.existing().cells().length == 0
                && !plans.best().isEmpty();
        double[] tried = alone ? ceilings : multipliers;
        double tolerance = alone
                ? 1e-11
                : Math.max(precision(), lazy ? LAZY_PRICING_LOSS * context.gap().orElse(0) : 0);
        ToDoubleFunction<Region> worth = charges.takenOff(objective.regionBounds(cells, tried, tolerance, coarse.unit()));
        double level =
                alone ? worth.applyAsDouble(space.regionOf(plans.best().get(0))) : dual.mostWorth() * coarse.unit();
        SitePricing pricing = SitePricing.of(
                regions,
                worth,
                p,
                new SitePricing.Care(level, tolerance * coarse.unit(), 2000, dual.fullSites()),
                lazy && !alone,
                context);
        incumbent.proveForAll(objective.bound(cells, tried, pricing.worth(), charges.allowance()));
        double overlooked = (pricing.worth() / p - level) / coarse.unit() - dual.surplus() / p - tolerance;
        if (p == 1) {
            pricing.leaders().stream().limit(1).forEach(site -> plans.offer(List.of(site)));
        }
        boolean quick = (lazy && round > 0) || space.hasCheapColumns();
        return !isDone()
                && coarse.add(pricing.leaders().stream()) > 0
                && overlooked >= (quick ? 0.5 : 0.2) * incumbent.gap()
                && (round < 2 || incumbent.gap() <= 0.95 * gap);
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
