package dev.locus.search.radius;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.cover.Core;
import dev.locus.search.cover.CoverDual;
import dev.locus.search.cover.CoverRace;
import dev.locus.search.cover.RowWeighting;
import dev.locus.search.cover.SetSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Asks whether a given number of facilities keep all demand within a limit. If the watched demand cannot be covered, nor can all; if its
 * cover misses other demand, the worst of that is watched too.
 *
 * <p>Covers are sought among a pool of sites. Only when that fails are all sites' {@link Patterns} listed, which then are the pool.
 */
final class CoverTrial {
    /** The patterns may have this many entries. */
    static final long MOST_ENTRIES = 20_000_000;

    /** Balls are wider by this share, so that no rounding leaves out a site that is within the limit. */
    private static final double GENEROUS = 1e-11;

    /** A quick search may take this many steps for each entry of the pool. */
    private static final int QUICK = 60;

    private final AggregatedSpace space;
    private final ActiveDemand active;
    private final double limit;
    private final double slack;
    private final SolveContext<?> context;
    private final List<Ball> balls = new ArrayList<>();
    private List<Region> pool;
    private Optional<SitePool> index = Optional.empty();
    private List<int[]> columnsOf = new ArrayList<>();
    private int[] chosen;
    private long[] learned = new long[0];
    private int seen;
    private double leastReach = Double.POSITIVE_INFINITY;

    /** Whether the pool stands for all sites. */
    private boolean complete;

    private double fewest;
    private long work;

    enum Verdict {
        COVERED,
        IMPOSSIBLE,
        OPEN
    }

    /** Hears of every cover of the watched demand, with each place's distance from it. */
    interface Listener {
        void tried(List<Site> sites, double[] distances);
    }

    /**
     * Starts from some sites, and from the pool of an earlier trial.
     *
     * @param slack how far, relatively, facilities between the places may pass the limit in a cover
     */
    CoverTrial(
            AggregatedSpace space,
            ActiveDemand active,
            double limit,
            double slack,
            List<Site> start,
            List<Region> earlier,
            SolveContext<?> context) {
        this.space = space;
        this.active = active;
        this.limit = limit;
        this.slack = space.isContinuous() ? slack : 0;
        this.context = context;
        pool = Stream.concat(
                        start.stream().map(space::regionOf), earlier.stream().map(Region::sample))
                .collect(Collectors.toCollection(ArrayList::new));
        chosen = IntStream.range(0, start.size()).toArray();
    }

    List<Region> pool() {
        return pool;
    }

    /** No fewer facilities keep to the limit. */
    double fewest() {
        return fewest;
    }

    /** Returns a bound on the linear programme of covering the watched demand, after about a number of steps. */
    double linearBound(long budget) {
        addRows();
        if (balls.isEmpty() || !listPatterns()) {
            return 0;
        }
        SetSystem system = SetSystem.ofRows(columnsOf.toArray(int[][]::new), pool.size());
        if (!system.isCoverable()) {
            return Double.POSITIVE_INFINITY;
        }
        CoverDual dual = new CoverDual(Core.of(system, context).system());
        dual.converge(budget, context);
        return dual.bound();
    }

    /** Tries for about {@code budget} steps. It may be asked again, for any size. */
    Verdict run(int size, long budget, Listener listener) {
        long end = work + budget;
        while (fewest <= size) {
            addRows();
            SetSystem system = SetSystem.ofRows(columnsOf.toArray(int[][]::new), pool.size());
            work += 10 * system.entries();
            boolean found = system.isCoverable() && search(system, size, 20_000 + QUICK * system.entries());
            if (!found && !complete) {
                if (!listPatterns()) {
                    return Verdict.OPEN;
                }
                continue;
            }
            if (!found && !settle(system, size, end - work)) {
                return fewest > size ? Verdict.IMPOSSIBLE : Verdict.OPEN;
            }
            List<Site> sites = Arrays.stream(chosen)
                    .mapToObj(column -> pool.get(column).site())
                    .toList();
            double[] distances = space.distancesTo(sites);
            work += 30L * distances.length;
            listener.tried(sites, distances);
            if (!active.watchMissed(distances, limit * (1 + slack + 3 * GENEROUS))) {
                return Verdict.COVERED;
            }
            if (work > end) {
                return Verdict.OPEN;
            }
        }
        return Verdict.IMPOSSIBLE;
    }

    /** Takes in the newly watched places that no existing facility serves. */
    private void addRows() {
        int[] fresh = IntStream.range(seen, active.size())
                .map(active::get)
                .filter(place -> active.cost(place, space.places().served()[place]) > limit * (1 + GENEROUS))
                .toArray();
        seen = active.size();
        Ball[] added = new Ball[fresh.length];
        int[][] columns = new int[fresh.length][];
        if (fresh.length > 0 && index.isEmpty()) {
            index = Optional.of(new SitePool(space, pool));
        }
        context.parallel(fresh.length, k -> {
            context.checkpoint();
            added[k] = space.ball(fresh[k], active.reach(fresh[k], limit) * (1 + GENEROUS));
            columns[k] = index.orElseThrow().within(added[k]);
        });
        work += space.isContinuous()
                ? 10L * fresh.length * pool.size()
                : 20L * Arrays.stream(columns).mapToLong(own -> 20 + own.length).sum();
        balls.addAll(List.of(added));
        columnsOf.addAll(List.of(columns));
        Arrays.stream(fresh).forEach(place -> leastReach = Math.min(leastReach, active.reach(place, limit)));
        complete &= fresh.length == 0;
    }

    private boolean search(SetSystem system, int size, long budget) {
        RowWeighting search = new RowWeighting(system, chosen, learned);
        boolean found = search.find(size, budget, context);
        chosen = search.chosen();
        learned = search.weights();
        work += search.work();
        return found;
    }

    /** Replaces the pool, and each chosen site by a pattern that holds it. Returns false if the patterns do not fit. */
    private boolean listPatterns() {
        List<Region> districts = space.districts(
                Cells.of(space.root()).refined(Math.max(24, balls.size() / 40), (part, cell) -> part.radius()));
        // Between the places it is never 0, even for a reach of 0, so that the limit on the number of regions holds.
        double fineness =
                Math.max(space.radiusFor(slack * leastReach / 2), space.isContinuous() ? Double.MIN_NORMAL : 0);
        Patterns.All all = Patterns.of(districts, balls, fineness, MOST_ENTRIES, context);
        work += all.work();
        if (all.patterns().isEmpty()) {
            return false;
        }
        int[][] before = SetSystem.transpose(columnsOf.toArray(int[][]::new), pool.size());
        List<Patterns.Pattern> patterns = all.patterns().get();
        int[][] rowsOf = patterns.stream().map(Patterns.Pattern::rows).toArray(int[][]::new);
        pool = patterns.stream().map(Patterns.Pattern::region).toList();
        index = Optional.empty();
        columnsOf = new ArrayList<>(List.of(SetSystem.transpose(rowsOf, balls.size())));
        chosen = Arrays.stream(chosen)
                .mapToObj(column -> before[column])
                .filter(rows -> rows.length > 0)
                .flatMapToInt(rows -> Arrays.stream(columnsOf.get(rows[0]))
                        .filter(column -> SetSystem.holds(rowsOf[column], rows))
                        .limit(1))
                .toArray();
        complete = true;
        return true;
    }

    /** With every pattern in the pool, tries to settle the question. Returns whether it found a cover. */
    private boolean settle(SetSystem whole, int size, long budget) {
        if (!whole.isCoverable()) {
            fewest = Double.POSITIVE_INFINITY;
            return false;
        }
        CoverRace race = new CoverRace(whole, size, chosen, learned, context);
        Optional<int[]> cover = race.run(Math.max(0, budget), context);
        fewest = Math.max(fewest, race.fewest());
        work += race.work();
        cover.ifPresent(columns -> chosen = columns);
        return cover.isPresent();
    }
}
