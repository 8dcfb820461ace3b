package dev.locus.search.refine;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.local.SwapObjective;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The plans of a {@link Refinement}: rounded from the dual, improved by swaps on the coarse problem, and then polished on the real map. */
final class PlanSearch implements Plans {
    private static final int STARTS = 6;
    private static final int FINALISTS = 2;
    private static final int SWAP_PASSES = 6;

    /** On a graph with more vertices than this for each facility, polishing takes as long as a bound, and waits for some searches. */
    static final int HUGE_CATCHMENT = 30_000;

    private static final int UNPOLISHED_SEARCHES = 2;
    private static final int CANDIDATES_PER_FACILITY = 25;

    private final AggregatedSpace space;
    private final Objective objective;
    private final TripLimit limit;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;
    private boolean searched;
    private int searches;

    /** The best plan of the last search that breaks the limit on trips. */
    private Optional<Judged> beyondLimit = Optional.empty();

    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<Set<Site>> seen = new HashSet<>();

    PlanSearch(Objective objective, TripLimit limit, Incumbent<List<Site>> incumbent, SolveContext<?> context) {
        space = objective.space();
        this.objective = objective;
        this.limit = limit;
        this.incumbent = incumbent;
        this.context = context;
    }

    @Override
    public double estimate() {
        return incumbent.plan().isPresent() ? incumbent.objective() : Double.POSITIVE_INFINITY;
    }

    @Override
    public List<Site> best() {
        return incumbent.plan().orElse(List.of());
    }

    /** The first plans are evenly spread. */
    @Override
    public int start(int p) {
        if (space.places().openingCosts().isEmpty()) {
            offerSpread(p, p);
            return space.places().rules().isEmpty() ? p : Math.min(p, 10 + 2 * best().size());
        }
        offerSpread(0, p);
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (long count = 1; count <= p && (count <= 4L * best || Double.isInfinite(least)); count += 1 + count / 2) {
            double value = offerSpread((int) count, p);
            if (value < least) {
                least = value;
                best = (int) count;
            }
        }
        return best;
    }

    private double offerSpread(int count, int p) {
        return space.repaired(space.spread(count), p, context)
                .map(sites -> offer(judge(sites)))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * Searches from several starts side by side: the incumbent, and roundings of the dual. Each descends, and is then annealed on the sites of
     * most worth for a number of passes.
     */
    @Override
    public Optional<List<Site>> search(CoarseProblem coarse, SmoothedDual dual, int p, int passes) {
        beyondLimit = Optional.empty();
        List<Site> best = best();
        coarse.add(best.stream());
        // With many facilities, the luck of one start evens out over the map.
        int count = p > Schedule.MANY ? 2 : STARTS;
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(count).toList();
        List<int[]> starts = IntStream.range(0, count)
                .mapToObj(start -> start == 0 || (start == 1 && p > Schedule.MANY && searched)
                        ? best.stream().mapToInt(coarse::numberOf).toArray()
                        : dual.rounded(randoms.get(start)))
                .toList();
        searched = true;
        int[] sites = coarse.inMapOrder(IntStream.concat(
                Arrays.stream(dual.mostPromising(
                        Math.max(2000, (objective.curve().isStep() ? 2 : 1) * CANDIDATES_PER_FACILITY * p))),
                starts.stream().flatMapToInt(Arrays::stream)));
        int[] numberOf = new int[coarse.sites()];
        IntStream.range(0, sites.length).forEach(k -> numberOf[sites[k]] = k);
        SwapObjective costs = objective.swaps(coarse, sites);
        Rules rules = coarse.rules().on(sites);
        double[] allCharges = dual.charges();
        double[] charges =
                Arrays.stream(sites).mapToDouble(site -> allCharges[site]).toArray();
        int[] candidates = IntStream.range(0, sites.length).toArray();
        List<List<Site>> found = new ArrayList<>(Collections.nCopies(count, best));
        context.parallel(count, start -> {
            SwapSearch search = new SwapSearch(
                    costs,
                    rules,
                    p,
                    Arrays.stream(starts.get(start)).map(site -> numberOf[site]).toArray(),
                    context);
            int[] improved = search.improve(candidates, SWAP_PASSES, charges, 0.3);
            if (passes > 0 && rules.allows(improved)) {
                improved = search.anneal(
                        candidates, passes, temperature(space, p) * (start % 2 == 0 ? 1 : 2), randoms.get(start));
            }
            found.set(
                    start,
                    Arrays.stream(improved).mapToObj(k -> coarse.site(sites[k])).toList());
        });

        List<List<Site>> finalists = new ArrayList<>(
                offerAll(found.stream()
                                .filter(plan -> keepsTheRules(plan) && seen.add(Set.copyOf(plan)))
                                .toList())
                        .stream()
                        .limit(FINALISTS)
                        .toList());
        boolean slow = Refinement.searchesAreLong(objective, p);
        boolean waits = slow && space.searched() / p > HUGE_CATCHMENT && ++searches <= UNPOLISHED_SEARCHES;
        if (!waits && (passes > 0 || (p <= Schedule.MANY && !slow))) {
            UnaryOperator<List<Site>> polisher = objective.polisher(coarse.cells(), coarse.allRules());
            context.parallel(finalists.size(), k -> finalists.set(k, polisher.apply(finalists.get(k))));
            offerAll(finalists.stream()
                    .filter(plan -> seen.add(Set.copyOf(plan)))
                    .toList());
        }
        return beyondLimit.filter(plan -> incumbent.isBeatenBy(plan.value())).map(Judged::sites);
    }

    /** Returns where annealing starts, as a share of what one facility saves. The fewer places a facility has, the rougher the objective. */
    static double temperature(AggregatedSpace space, int p) {
        return 0.012 * Math.max(1, Math.sqrt(100.0 * p / space.places().size()));
    }

    /** A plan, its objective, and whether it keeps the limit on trips. */
    private record Judged(List<Site> sites, double value, boolean withinLimit) {}

    private Judged judge(List<Site> sites) {
        double[] distances = space.distancesTo(sites);
        return new Judged(
                sites,
                objective.of(sites, distances)
                        + sites.stream()
                                .distinct()
                                .mapToDouble(space.places()::openingCost)
                                .sum(),
                limit.allows(distances));
    }

    /** Judges plans side by side and offers them. Returns them with the best first. */
    private Collection<List<Site>> offerAll(List<List<Site>> plans) {
        Judged[] judged = new Judged[plans.size()];
        context.parallel(judged.length, k -> judged[k] = judge(plans.get(k)));
        Map<Double, List<Site>> bestFirst = new TreeMap<>();
        for (Judged plan : judged) {
            bestFirst.put((objective.maximizes() ? -1 : 1) * offer(plan), plan.sites());
        }
        return bestFirst.values();
    }

    @Override
    public void offer(List<Site> sites) {
        offer(judge(sites));
    }

    @Override
    public void mend(List<Site> sites) {
        limit.mend(sites, this::offer);
    }

    /** Offers a plan if it is allowed, and returns its objective either way. */
    private double offer(Judged plan) {
        if (plan.withinLimit() && keepsTheRules(plan.sites())) {
            incumbent.offer(plan.sites().stream().distinct().toList(), plan.value());
        } else if (!plan.withinLimit() && incumbent.isBeatenBy(plan.value())) {
            beyondLimit = beyondLimit
                    .filter(known -> objective.maximizes() == known.value() > plan.value())
                    .or(() -> Optional.of(plan));
        }
        return plan.value();
    }

    private boolean keepsTheRules(List<Site> sites) {
        return space.places()
                .rules()
                .allows(sites.stream().distinct().mapToInt(Site::place).toArray());
    }
}
