package dev.locus.search.refine;

import dev.locus.api.Allocation;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.assign.KnapsackBound;
import dev.locus.search.assign.Loading;
import dev.locus.search.local.CapacitatedSwaps;
import dev.locus.search.local.PackedCosts;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plans of a median under capacities: {@link CapacitatedSwaps} on the cells, whose sites {@link Loading} then fills with the real demand. */
public final class CapacitatedPlans implements Plans {
    private static final int CANDIDATES_PER_FACILITY = 25;

    /** A pass here tries every candidate, and each try costs several times one without capacities. */
    private static final int PASSES_PER_PASS = 8;

    private static final int CELLS_PER_FACILITY = 30;

    private final Model model;
    private final TolledMedian objective;
    private final AggregatedSpace space;
    private final Loading loading;
    private final Incumbent<Placement> incumbent;
    private final SolveContext<?> context;
    private final SplittableRandom random = new SplittableRandom(1);
    private List<Site> attempt = List.of();
    private Optional<Placement> stopgap = Optional.empty();
    private boolean packed;
    /** What the last plan that was given the real demand cost on its cells. */
    private double loaded = Double.POSITIVE_INFINITY;

    private double guess = Double.POSITIVE_INFINITY;

    /** In the model, the existing facilities are sites that must open. */
    public CapacitatedPlans(
            Model model, TolledMedian objective, Incumbent<Placement> incumbent, SolveContext<?> context) {
        this.model = model;
        this.objective = objective;
        this.incumbent = incumbent;
        this.context = context;
        space = objective.space();
        loading = new Loading(model, context);
    }

    @Override
    public int start(int p) {
        int count = space.places().openingCosts().isEmpty() ? p : Math.min(p, 10 + 2 * loading.fewest());
        // Parts of equal load need few clients to go far.
        List<Site> even = Cells.of(space.root()).refined(count, (part, cell) -> part.weight()).stream()
                .map(space::siteNear)
                .distinct()
                .toList();
        attempt = space.repaired(even, p, context).orElse(even);
        guess = 1.2 * objective.of(attempt, space.distancesTo(attempt));
        if (incumbent.plan().isEmpty() && count <= Schedule.MANY) {
            offer(attempt);
        } else if (incumbent.plan().isEmpty() && !attempt.isEmpty()) {
            // Among many badly placed facilities, a transport takes longer than the first search.
            model.offer(filledInMapOrder(attempt), incumbent);
            stopgap = incumbent.plan();
        }
        return count;
    }

    /** Returns a poor plan at once: the demand, in the order of the map, fills each site in turn to the same share of its capacity. */
    private Placement filledInMapOrder(List<Site> sites) {
        Capacities capacities = model.capacities().orElseThrow();
        Places places = space.places();
        int[] open = nodesOf(sites.stream().sorted(Comparator.comparingInt(Site::place)));
        int[] clients = IntStream.range(0, places.size())
                .filter(place -> places.weight()[place] > 0)
                .map(place -> places.node()[place])
                .toArray();
        Column loads = capacities.loads(model.space());
        double total = objective.loadOf(space.root());
        double[] room = Arrays.stream(open)
                .mapToDouble(site -> Math.min(total, capacities.capacity(site)))
                .toArray();
        double share = total / Arrays.stream(room).sum();
        int[] serving = new int[clients.length];
        int turn = 0;
        double left = share * room[0];
        for (int client = 0; client < clients.length; client++) {
            while (left <= 0 && turn + 1 < open.length) {
                left += share * room[++turn];
            }
            serving[client] = open[turn];
            left -= loads.get(clients[client]);
        }
        return model.placement(open)
                .withAllocation(Allocation.of(
                        clients, serving, Column.filled(clients.length, 1).toArray()));
    }

    /** Returns the best plan, unless that is still the stopgap, which would mislead the search. */
    private Optional<Placement> searched() {
        return incumbent.plan().filter(plan -> !stopgap.equals(Optional.of(plan)));
    }

    @Override
    public List<Site> best() {
        return searched()
                .map(plan -> space.sitesOf(Placement.atSites(model.space(), model.sitesOf(plan))))
                .orElse(attempt);
    }

    @Override
    public double estimate() {
        return searched().isPresent() ? incumbent.objective() : guess;
    }

    @Override
    public void offer(List<Site> sites) {
        loading.from(nodesOf(sites.stream())).ifPresent(placement -> model.offer(placement, incumbent));
    }

    private int[] nodesOf(Stream<Site> sites) {
        return sites.mapToInt(site -> space.places().site()[site.place()]).toArray();
    }

    @Override
    public Optional<List<Site>> search(CoarseProblem given, SmoothedDual dual, int p, int passes) {
        List<Site> best = best();
        List<SplittableRandom> randoms = Stream.generate(random::split).limit(2).toList();
        Function<int[], List<Site>> named =
                some -> Arrays.stream(some).mapToObj(given::site).toList();
        boolean single = given.cells().stream().allMatch(cell -> cell.radius() == 0);
        List<List<Site>> plans = List.of(
                passes == 0 ? TreeRounding.of(space.root(), given, dual, randoms.get(0)) : best,
                single && passes > 0 ? best : TreeRounding.of(space.root(), given, dual, randoms.get(1)));

        CoarseProblem coarse = widened(given, single, passes == 0, best, p);
        List<Site> offered = Stream.of(
                        named.apply(dual.mostPromising(CANDIDATES_PER_FACILITY * p)),
                        single ? List.<Site>of() : space.spread(CANDIDATES_PER_FACILITY * Math.min(p, Schedule.MANY)),
                        plans.get(0),
                        plans.get(1))
                .flatMap(List::stream)
                .toList();
        coarse.add(offered.stream());
        List<int[]> starts = plans.stream()
                .map(plan -> plan.stream().mapToInt(coarse::numberOf).toArray())
                .toList();
        int[] sites = coarse.inMapOrder(offered.stream().mapToInt(coarse::numberOf));
        int[] numberOf = new int[coarse.sites()];
        IntStream.range(0, sites.length).forEach(k -> numberOf[sites[k]] = k);
        int[] nodes = nodesOf(Arrays.stream(sites).mapToObj(coarse::site));
        Cells cells = coarse.cells();
        PackedCosts costs = coarse.costsOf(sites);
        CapacitatedSwaps.Sizes sizes = sizes(coarse, nodes, Math.max(1, best.size()), single);
        Rules rules = coarse.rules().on(sites);
        List<Optional<CapacitatedSwaps>> found = new ArrayList<>(Collections.nCopies(2, Optional.empty()));
        context.parallel(
                2,
                chain -> found.set(
                        chain,
                        SwapSearch.repair(
                                        rules,
                                        p,
                                        Arrays.stream(starts.get(chain))
                                                .map(site -> numberOf[site])
                                                .toArray(),
                                        IntStream.range(0, sites.length).toArray(),
                                        context)
                                .map(start -> {
                                    CapacitatedSwaps swaps =
                                            new CapacitatedSwaps(costs, sizes, rules, p, start, context);
                                    swaps.anneal(
                                            sites.length,
                                            passes == 0 ? 2 : passes / PASSES_PER_PASS,
                                            passes == 0 ? 0 : PlanSearch.temperature(space, p) * (single ? 1 : 4),
                                            randoms.get(chain));
                                    return swaps;
                                })));
        List<CapacitatedSwaps> bestFirst = found.stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(CapacitatedSwaps::cost))
                .toList();
        for (CapacitatedSwaps swaps : bestFirst.subList(0, Math.min(bestFirst.size(), single ? 2 : 1))) {
            int[] open = Arrays.stream(swaps.sites()).map(site -> nodes[site]).toArray();
            double before = swaps.cost();
            boolean fits = single && swaps.makeFit();

            if (fits) {
                model.offer(model.placement(open).withAllocation(allocation(cells, swaps, nodes)), incumbent);
            }
            // Allocating the real demand takes long, so it waits for a plan that looks better than the last.
            boolean promising =
                    before * coarse.unit() < 0.999 * loaded || searched().isEmpty();
            if (promising
                    && (!fits
                            || searched().isEmpty()
                            || model.capacities().orElseThrow().isSplit())) {
                loaded = passes == 0 ? loaded : before * coarse.unit();
                loading.from(open).ifPresent(placement -> model.offer(placement, incumbent));
            }
        }
        return Optional.empty();
    }

    @Override
    public void raiseBound(Column multipliers) {
        if (!packed && KnapsackBound.pays(model) && searched().isPresent()) {
            packed = true;
            KnapsackBound.raise(model, multipliers, incumbent, context);
        }
    }

    /** A plan's clients may have to go much further than the linear programme's, so it is judged on fewer cells with higher ceilings. */
    private CoarseProblem widened(CoarseProblem given, boolean single, boolean first, List<Site> best, int p) {
        Cells cells = single
                ? given.cells()
                : Cells.of(space.root())
                        .refined(
                                Math.min(given.cells().size(), CELLS_PER_FACILITY * p),
                                (part, cell) -> part.weight() * Math.sqrt(part.radius()));
        int[] cellOf = given.cells().ofPlaces(space.places().size());
        double[] ceilings = objective.ceilings(cells, best, estimate(), new double[cells.size()]);
        double most = model.curve().cost(Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < ceilings.length; cell++) {
            int own = cellOf[cells.get(cell).from()];
            double known = given.ceilings()[own]
                    * given.unit()
                    / given.cells().get(own).weight();
            ceilings[cell] = Math.min(
                    most, (p > Schedule.MANY ? 1 : 3) * Math.max(1.6 * ceilings[cell], (first ? 1 : 1.3) * known));
        }
        return new CoarseProblem(objective, cells, ceilings, p, given.unit(), given.allRules(), false, context);
    }

    /** Whole places must fit exactly. Larger cells need not, since the real demand is allocated afterwards. */
    private CapacitatedSwaps.Sizes sizes(CoarseProblem coarse, int[] nodes, int facilities, boolean single) {
        Capacities capacities = model.capacities().orElseThrow();
        Cells cells = coarse.cells();
        double unit = Math.max(Double.MIN_NORMAL, objective.loadOf(space.root()) / facilities);
        double away = model.curve().costIfAllowed(Double.POSITIVE_INFINITY);
        return new CapacitatedSwaps.Sizes(
                cells.stream()
                        .mapToDouble(cell -> objective.loadOf(cell) / unit)
                        .toArray(),
                site -> capacities.capacity(nodes[site]) / unit * (single ? 1 : 0.98),
                site -> model.problem().isSite(nodes[site])
                        ? capacities.leastLoad(nodes[site]) / unit * (single ? 1 : 1.05)
                        : 0,
                IntStream.range(0, cells.size())
                        .mapToDouble(cell -> Math.min(
                                away * cells.get(cell).weight() / coarse.unit(),
                                (single ? 300 : 0) + 3 * coarse.ceilings()[cell]))
                        .toArray(),
                single ? 2 : 0);
    }

    private Allocation allocation(Cells cells, CapacitatedSwaps swaps, int[] nodes) {
        Places places = space.places();
        int[] cellOf = cells.ofPlaces(places.size());
        int[] served = IntStream.range(0, places.size())
                .filter(place -> places.weight()[place] > 0 && swaps.siteOf(cellOf[place]) >= 0)
                .toArray();
        return Allocation.of(
                Arrays.stream(served).map(place -> places.node()[place]).toArray(),
                Arrays.stream(served)
                        .map(place -> nodes[swaps.siteOf(cellOf[place])])
                        .toArray(),
                Column.filled(served.length, 1).toArray());
    }
}
