package dev.locus.search.radius;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.cover.RowWeighting;
import dev.locus.search.cover.SetSystem;
import dev.locus.search.model.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fewest facilities that give all demand several within a reach, on a large map.
 *
 * <p>Covers are sought for the watched demand, among the last cover's sites and a fresh sample of their neighbours. If one misses other
 * demand, the worst of that is watched too. A cover in which each demand has k facilities is k times a fractional cover, so k x the linear
 * programme of the plain cover is a bound.
 */
public final class MapMultipleCover {
    /** The sample has this many sites for each facility at each of these shares of the reach, and as many from anywhere. */
    private static final int SAMPLE = 6;

    private static final double[] NEAR = {0.06, 0.2, 0.6};

    /** The steps of one search for each pair of a site and a watched demand in its reach. */
    private static final int STEPS = 150;

    /** A pass has at most this many searches, while another thread works on the bound for at most this many steps. */
    private static final int MOST_SEARCHES = 120;

    private static final double BOUND_STEPS = 4e9;

    private final AggregatedSpace space;
    private final Places places;
    private final double reach;
    private final int times;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;
    private final GreedyCover greedy;
    private final SplittableRandom random = new SplittableRandom(1);

    /** How many new facilities each place needs. */
    private final int[] needs;

    private final List<Ball> balls = new ArrayList<>();
    /** Where the search stands, which need not be a cover, and by how many it tries to beat the best one. */
    private List<Site> sites = List.of();

    private int step;
    private long[] learned = new long[0];

    public MapMultipleCover(
            AggregatedSpace space,
            double reach,
            int times,
            List<Site> existing,
            Incumbent<List<Site>> incumbent,
            SolveContext<?> context) {
        this.space = space.with(space.places().pooled(space.places().weight()));
        this.reach = reach;
        this.times = times;
        this.incumbent = incumbent;
        this.context = context;
        places = space.places();
        greedy = new GreedyCover(space, reach, context);
        needs = Arrays.stream(places.weight())
                .mapToInt(weight -> weight > 0 ? times : 0)
                .toArray();
        existing.forEach(site -> space.around(site, reach, place -> needs[place]--));
    }

    public void run() {
        Optional<List<Site>> first = completed(List.of(), needs.clone());
        if (first.isEmpty()) {
            incumbent.proveForAll(Double.POSITIVE_INFINITY);
            return;
        }
        incumbent.offer(first.get(), first.get().size());
        sites = first.get();
        step = 1 + sites.size() / 8;
        incumbent.proveForAll(Math.max(0, Arrays.stream(needs).max().orElse(0)));
        ActiveDemand active =
                new ActiveDemand(space, ActiveDemand.Measure.PLAIN, first.get().size(), context);
        int patience = (int) Math.min(MOST_SEARCHES, 3 + Math.sqrt(places.size()));
        for (int pass = 0, idle = 0;
                !incumbent.isDone(context) && idle < (context.gap().isPresent() ? 5 : 2);
                pass++) {
            double before = incumbent.gap();
            CoverTrial bounding = new CoverTrial(space, active.copy(), reach, 0, List.of(), List.of(), context);
            double[] bound = {0};
            int searches = (int) Math.min(patience, Math.scalb(10.0, pass));
            long steps = (long) Math.min(BOUND_STEPS, Math.scalb(2e8, pass));
            context.parallel(2, side -> {
                if (side == 0) {
                    shrink(active, searches);
                } else {
                    bound[0] = bounding.linearBound(steps);
                }
            });

            incumbent.proveForAll(times * bound[0]);
            idle = incumbent.gap() < 0.85 * before ? 0 : idle + 1;
        }
    }

    private void shrink(ActiveDemand active, int searches) {

        for (int search = 0; search < searches && !incumbent.isDone(context); search++) {
            int[] lacking = needs.clone();
            sites.forEach(site -> space.around(site, reach, place -> lacking[place]--));
            double[] distances = space.distancesTo(sites);
            Arrays.setAll(
                    distances,
                    place -> lacking[place] > 0 || (active.size() == 0 && needs[place] > 0)
                            ? reach * (1 + Math.max(1, lacking[place]))
                                    + Math.min(reach, distances[place])
                                    + Double.MIN_NORMAL
                            : 0);
            boolean unused = active.watchMissed(distances, reach);

            if (Arrays.stream(lacking).filter(count -> count > 0).count() < places.size() / 20 + 10) {
                completed(sites, lacking).ifPresent(cover -> incumbent.offer(cover, cover.size()));
            }

            int size = (int) Math.max(incumbent.bound(), incumbent.objective() - step);
            Attempt found = search(active, sites, size);
            sites = found.sites();
            step = found.covers() ? step : Math.max(1, step * 2 / 3);
        }
    }

    /** Some sites, and whether they cover the watched demand. */
    private record Attempt(List<Site> sites, boolean covers) {}

    private Attempt search(ActiveDemand active, List<Site> start, int size) {
        IntStream.range(balls.size(), active.size()).forEach(row -> balls.add(space.ball(active.get(row), reach)));
        // The best cover's sites make sure that every row has enough.
        List<Site> pool = Stream.of(start.stream(), incumbent.plan().orElseThrow().stream(), sample(start))
                .flatMap(sites -> sites)
                .distinct()
                .toList();
        SitePool index = new SitePool(space, pool.stream().map(space::regionOf).toList());
        int[][] columnsOf = new int[balls.size()][];
        context.parallel(
                2,
                half -> IntStream.iterate(half, row -> row < columnsOf.length, row -> row + 2)
                        .forEach(row -> columnsOf[row] = index.within(balls.get(row))));
        SetSystem system = SetSystem.ofRows(columnsOf, pool.size());
        RowWeighting search = new RowWeighting(
                system,
                IntStream.range(0, balls.size())
                        .map(row -> Math.max(1, Math.min(columnsOf[row].length, needs[active.get(row)])))
                        .toArray(),
                IntStream.range(0, start.size()).toArray(),
                learned);
        boolean covers = system.isCoverable() && search.find(size, STEPS * system.entries(), context);
        learned = search.weights();
        return new Attempt(Arrays.stream(search.chosen()).mapToObj(pool::get).toList(), covers);
    }

    private Stream<Site> sample(List<Site> some) {
        List<Site> sample = new ArrayList<>();
        for (Site site : some) {
            context.checkpoint();
            for (double share : NEAR) {
                IntArrayList near = new IntArrayList();
                space.serving(site.place(), share * reach, near::add);
                random.ints(near.isEmpty() ? 0 : SAMPLE, 0, Math.max(1, near.size()))
                        .map(near::get)
                        .filter(places.sites()::get)
                        .mapToObj(Site::at)
                        .forEach(sample::add);
            }
            random.ints(2, 0, places.size())
                    .map(places.sites()::nextSetBit)
                    .filter(place -> place >= 0)
                    .mapToObj(Site::at)
                    .forEach(sample::add);
        }
        return sample.stream();
    }

    /** Gives each place that still lacks facilities sites that reach it, unless it has too few. */
    private Optional<List<Site>> completed(List<Site> sites, int[] lacking) {
        Set<Site> cover = new LinkedHashSet<>(sites);
        for (int place = 0; place < lacking.length; place++) {
            int[] near = lacking[place] > 0 ? greedy.sitesFor(place) : new int[0];
            int first = near.length / 2;
            for (int k = 0; k < near.length && lacking[place] > 0; k++) {
                Site site = Site.at(near[(first + k) % near.length]);
                if (cover.add(site)) {
                    space.around(site, reach, other -> lacking[other]--);
                }
            }
            if (lacking[place] > 0) {
                return Optional.empty();
            }
        }
        return Optional.of(List.copyOf(cover));
    }
}
