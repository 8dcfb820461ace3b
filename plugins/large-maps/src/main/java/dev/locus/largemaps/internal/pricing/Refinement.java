package dev.locus.largemaps.internal.pricing;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Area;
import dev.locus.largemaps.internal.terrain.Cells;
import dev.locus.largemaps.internal.terrain.Cluster;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Site;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Tariff;
import dev.locus.largemaps.internal.terrain.Terrain;
import dev.locus.largemaps.internal.terrain.TripLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves ever finer copies of a median or a maximal cover. On each it prices the cells, rounds the linear programme and improves
 * that by swaps and on the real map, and surveys the real sites for the bound. Sites that the survey finds join the copy, and it
 * is priced again.
 */
public final class Refinement {
    private static final int FIRST_CELLS = 16;
    private static final double GROWTH = 2.4;

    /** The offers may have this many entries, of 16 bytes each. */
    public static final double MOST_ENTRIES = 3e7;

    /** Unless a gap was asked for, no copy is made with more entries than this. */
    private static final double ENTRIES_THAT_PAY = 6e6;

    /** Nor is one made after a copy that closed less than this share of the gap, or once the gap is this small. */
    private static final double GAIN_THAT_PAYS = 0.15;

    private static final double GAP_THAT_PAYS = 5e-4;

    /** On streets an appraisal searches a facility's whole catchment. Past so many places, surveys take nearly all the time. */
    private static final int DEAR_CATCHMENT = 5000;

    /** Such a survey may give away this share of the gap that was asked for. */
    private static final double DEAR_SHARE = 0.45;

    private static final int MOST_ROUNDS = 5;
    private static final int STARTS = 6;
    private static final int FINALISTS = 2;

    /** A cell's price may be so many times its distance to its second facility. */
    private static final double HEADROOM = 1.25;

    private final Terrain terrain;
    private final Goal goal;
    private final Tariff tariff;
    private final TripLimit limit;
    private final boolean hasFees;
    private final int cellsPerFacility;
    private final Standing standing;
    private final SolveContext<?> context;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<Set<Site>> polished = new HashSet<>();
    /** The most facilities that the best answer can have. */
    private int p;

    private Cells cells;
    private double[] prices = new double[0];
    private double[] interest = {1};
    private List<Site> promising = List.of();

    /** No copy has more cells for each facility than given. An answer that breaks a limit is offered as the limit mends it. */
    public Refinement(
            Terrain terrain,
            Goal goal,
            int p,
            int cellsPerFacility,
            TripLimit limit,
            Standing standing,
            SolveContext<?> context) {
        this.terrain = terrain;
        this.goal = goal;
        this.p = p;
        this.standing = standing;
        this.context = context;
        tariff = goal.tariff();
        this.cellsPerFacility = cellsPerFacility;
        this.limit = limit;
        hasFees = terrain.places().fees().isPresent();
        cells = Cells.of(terrain.root());
    }

    public void run() {
        int expected = hasFees ? countThatPays() : p;
        offerSpread(expected);
        int mostCells = (int) Math.min(terrain.places().size(), (long) expected * cellsPerFacility);
        double mostEntries = context.gap().isPresent() ? MOST_ENTRIES : ENTRIES_THAT_PAY;
        double count = Math.max(FIRST_CELLS * (double) expected, 100);
        for (int idle = 0; !standing.isDone(); count *= GROWTH) {
            int cellsBefore = cells.size();
            double gapBefore = standing.gap();
            refine((int) Math.min(mostCells, count));
            long entries = solve();
            boolean paid = standing.gap() < (1 - GAIN_THAT_PAYS) * gapBefore;
            idle = paid ? 0 : idle + 1;
            boolean finest = cells.size() == cellsBefore;
            double growth = Math.min(GROWTH, (double) mostCells / cells.size());
            if (entries * growth * growth > mostEntries
                    || (finest && !paid)
                    || (context.gap().isEmpty()
                            && (idle > 1 || (standing.gap() < GAP_THAT_PAYS && entries > ENTRIES_THAT_PAY / 100)))) {
                return;
            }
        }
    }

    private double offerSpread(int count) {
        return offer(Cells.of(terrain.root()).refined(count).stream()
                .map(terrain::siteNear)
                .toList());
    }

    /** Tries ever more evenly spread facilities until their costs outweigh what they save. */
    private int countThatPays() {
        offer(List.of());
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (long count = 1; count <= p && (count <= 4L * best || Double.isInfinite(least)); count += 1 + count / 2) {
            double objective = offerSpread((int) count);
            if (objective < least) {
                least = objective;
                best = (int) count;
            }
        }
        return best;
    }

    /** More facilities than this cost more to open than the best answer costs in all. */
    private int affordable() {
        Places places = terrain.places();
        double[] ascending = places.sites().stream()
                .mapToDouble(site -> places.fee(Site.at(site)))
                .sorted()
                .toArray();
        int count = 0;
        for (double left = standing.objective() * (1 + 1e-9);
                count < ascending.length && ascending[count] <= left;
                count++) {
            left -= ascending[count];
        }
        return Math.max(1, count);
    }

    /** A cover's cells need to be small only where facilities may go. */
    private void refine(int count) {
        cells = cells.refined(count, (part, cell) -> interest[cell] * part.weight() * part.radius());
        double[] coarser = prices;
        prices = IntStream.range(0, coarser.length == 0 ? 0 : cells.size())
                .mapToDouble(cell -> coarser[cells.origin(cell)])
                .toArray();
    }

    /** Works on the present cells while that pays, and returns the size of the coarse problem. */
    private long solve() {
        p = hasFees ? Math.min(p, affordable()) : p;
        double unit = Math.max(
                        standing.objective(),
                        tariff.isByLength() ? 0 : 1e-6 * terrain.root().weight())
                / p;
        double[] ceilings = ceilings();
        CoarseProblem coarse = new CoarseProblem(terrain, tariff, cells, ceilings, unit, context);
        Cells districts = Cells.of(terrain.root()).refined(cells.size() / 3, urgencyOfDistricts());
        Cells seats = terrain.hasCheapOffers() ? cells.refined(2 * cells.size()) : districts;
        coarse.add(Stream.of(seats.stream().map(terrain::siteNear), standing.sites().stream(), promising.stream())
                .flatMap(sites -> sites));
        boolean cold = prices.length == 0;
        Prices dual = new Prices(
                coarse,
                p,
                cold ? Arrays.stream(ceilings).map(ceiling -> 0.5 * ceiling).toArray() : prices,
                context);
        UnaryOperator<List<Site>> polisher = terrain.polisher(cells, tariff);
        List<Area> areas = terrain.districts(districts);
        boolean dear = !terrain.hasCheapOffers()
                && tariff.isByLength()
                && terrain.places().size() / p > DEAR_CATCHMENT;
        for (int round = 0; round < MOST_ROUNDS && !standing.isDone(); round++) {
            double precision = precision();
            dual.anneal(round > 0 ? 0 : cold ? 0.3 : 3 * precision, 0.5 * precision);
            prices = dual.forWeight();
            if (round < 2 && (round == 0 || !terrain.hasCheapOffers())) {
                search(coarse, dual, polisher, round == 0);
            }
            double gap = standing.gap();
            // One facility serves everybody, so the highest prices are the best, and the survey finds the optimum
            // itself.
            boolean alone = p == 1
                    && !hasFees
                    && !limit.binds()
                    && tariff.isByLength()
                    && coarse.existing().cells().length == 0;
            double[] tried = alone ? ceilings : prices;
            double tolerance = alone
                    ? 1e-11
                    : Math.max(precision(), dear ? DEAR_SHARE * context.gap().orElse(0) : 0);
            ToDoubleFunction<Area> appraiser = lessFees(terrain.appraiser(cells, tried, tariff, tolerance));
            double level = alone
                    ? appraiser.applyAsDouble(terrain.areaOf(standing.sites().get(0)))
                    : dual.mostWorth() * unit;
            Survey survey = Survey.of(
                    areas, appraiser, p, new Survey.Care(level, tolerance * unit, 2000), dear && !alone, context);
            standing.prove(goal.bound(cells, tried, survey.worth()));
            double overlooked = (survey.worth() / p - level) / unit - tolerance;

            if (p == 1) {
                survey.leaders().stream().limit(1).forEach(site -> offer(List.of(site)));
            }
            if (standing.isDone()
                    || coarse.add(survey.leaders().stream()) == 0
                    || overlooked < 0.2 * standing.gap()
                    || (round > 1 && standing.gap() > 0.95 * gap)
                    || (((dear && round > 0) || terrain.hasCheapOffers()) && overlooked < 0.5 * standing.gap())) {
                break;
            }
        }
        promising = IntStream.range(0, coarse.sites())
                .filter(site -> dual.open(site) > 1e-3 || dual.isNew(site))
                .mapToObj(coarse::site)
                .filter(site -> !site.equals(Site.NONE))
                .toList();
        interest = IntStream.range(0, cells.size())
                .mapToDouble(cell -> tariff.isByLength() ? 1 : 0.03 + Math.min(1, dual.served(cell)))
                .toArray();
        return coarse.entries();
    }

    /** A site that is worth less than it costs need not open. */
    private ToDoubleFunction<Area> lessFees(ToDoubleFunction<Area> worth) {
        return hasFees
                ? area -> Math.max(
                        0,
                        worth.applyAsDouble(area) * (1 + Goal.ROUNDING)
                                - terrain.places().fee(area.site()))
                : worth;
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

    /** No cell need pay more than twice the objective: then serving it beats leaving it, even where it has one facility. */
    private double[] ceilings() {
        if (!tariff.isByLength()) {
            return Column.filled(cells.size(), 1).toArray();
        }
        double[] ceilings = terrain.secondDistances(cells, standing.sites());
        Arrays.setAll(
                ceilings,
                cell -> Math.min(
                        1e300,
                        Math.min(
                                HEADROOM * tariff.cost(ceilings[cell]),
                                2 * standing.objective() / cells.get(cell).weight())));
        return ceilings;
    }

    /** The share of the objective that prices and surveys may give away: a small part of the gap that is within sight. */
    private double precision() {
        double inSight = Math.min(
                standing.gap(),
                (tariff.isByLength() ? 1.0 : 4.0)
                        * (hasFees ? Math.max(1, standing.sites().size()) : p)
                        / cells.size());
        return Math.max(1e-6, Math.max(0.15 * inSight, 0.2 * context.gap().orElse(0)));
    }

    private void search(CoarseProblem coarse, Prices dual, UnaryOperator<List<Site>> polisher, boolean fromBest) {
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(STARTS).toList();
        List<Site> best = standing.sites();
        coarse.add(best.stream());
        List<List<Site>> found = new ArrayList<>(Collections.nCopies(STARTS, best));
        context.parallel(STARTS, start -> {
            int[] sites = start == 0 && fromBest && (hasFees || best.size() == p)
                    ? Arrays.copyOf(best.stream().mapToInt(coarse::numberOf).toArray(), p)
                    : Swaps.rounded(coarse, dual, p, randoms.get(start));
            found.set(start, new Swaps(coarse, sites).improve(context));
        });
        Map<Double, List<Site>> bestFirst = new TreeMap<>();
        found.stream()
                .filter(sites -> polished.add(Set.copyOf(sites)))
                .forEach(sites -> bestFirst.put((tariff.isByLength() ? 1 : -1) * offer(sites), sites));
        List<List<Site>> finalists =
                new ArrayList<>(bestFirst.values().stream().limit(FINALISTS).toList());
        context.parallel(finalists.size(), k -> finalists.set(k, polisher.apply(finalists.get(k))));
        finalists.forEach(this::offer);
    }

    /** Returns the objective, whatever the limit. */
    private double offer(List<Site> sites) {
        double[] distances = terrain.distancesTo(sites);
        double objective = goal.objective(distances)
                + sites.stream().distinct().mapToDouble(terrain.places()::fee).sum();
        if (limit.allows(distances)) {
            standing.offer(sites, objective);
        } else if (objective < standing.objective()) {
            limit.mend(sites, this::offerIfAllowed);
        }
        return objective;
    }

    private void offerIfAllowed(List<Site> sites) {
        if (limit.allows(terrain.distancesTo(sites))) {
            offer(sites);
        }
    }
}
