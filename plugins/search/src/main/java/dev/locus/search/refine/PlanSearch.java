package dev.locus.search.refine;

import java.util.Collection;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The plans of a {@link Refinement}: rounded from the dual, improved by swaps on the coarse problem, and then polished on the real map. */
final class PlanSearch {
    private static final int STARTS = 6;
    private static final int FINALISTS = 2;
    private static final int SWAP_PASSES = 6;
    private static final int CANDIDATES_PER_FACILITY = 40;

    private final AggregatedSpace space;
    private final Objective objective;
    private final TripLimit limit;
    private final Incumbent<List<Site>> incumbent;
    private final SolveContext<?> context;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Set<Set<Site>> seen = new HashSet<>();

    PlanSearch(Objective objective,
            TripLimit limit,
            Incumbent<List<Site>> incumbent,
            SolveContext<?> context) {
        space = objective.space();
        this.objective = objective;
        this.limit = limit;
        this.incumbent = incumbent;
        this.context = context;
    }

    List<Site> best() {
        return incumbent.plan().orElse(List.of());
    }

    /** Offers evenly spread plans of up to p facilities, and returns about how many the best plan will have. */
    int start(int p) {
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
        return space.repaired(space.spread(count), p, context).map(this::offer).orElse(Double.POSITIVE_INFINITY);
    }

    /** Searches from several roundings side by side, and from the incumbent too if asked. */
    void search(CoarseProblem coarse, SmoothedDual dual, int p, UnaryOperator<List<Site>> polisher, boolean fromBest) {
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(STARTS).toList();
        List<Site> best = best();
        coarse.add(best.stream());
        // Under rules a move costs more, and the dual knows better than the distances which sites are worth trying.
        int[] candidates = coarse.rules().isEmpty()
                ? coarse.realSites()
                : dual.mostPromising(Math.max(2000, CANDIDATES_PER_FACILITY * p));
        List<List<Site>> found = new ArrayList<>(Collections.nCopies(STARTS, best));
        context.parallel(STARTS, start -> {
            int[] sites = start == 0 && fromBest
                    ? best.stream().mapToInt(coarse::numberOf).toArray()
                    : dual.rounded(randoms.get(start));
            int[] improved = new SwapSearch(objective.swaps(coarse), coarse.rules(), p, sites, context)
                    .improve(candidates, SWAP_PASSES, dual.charges(), 0.3);
            found.set(start, Arrays.stream(improved).mapToObj(coarse::site).toList());
        });
        List<List<Site>> finalists = new ArrayList<>(offerAll(found.stream().filter(sites -> keepsTheRules(sites) && seen.add(Set.copyOf(sites))).toList()).stream().limit(FINALISTS).toList());
context.parallel(finalists.size(), k -> finalists.set(k, polisher.apply(finalists.get(k))));
offerAll(finalists.stream().filter(sites -> seen.add(Set.copyOf(sites))).toList());
}

/** A plan, its objective, and whether it keeps the limit on trips. */
private record Judged(List<Site> sites, double value, boolean withinLimit) {}

private Judged judge(List<Site> sites) {
    double[] distances = space.distancesTo(sites);
    return new Judged(sites, objective.of(sites, distances) + sites.stream().distinct().mapToDouble(space.places()::openingCost).sum(), limit.allows(distances));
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

    /** Offers a plan if it is allowed, or else what the limit makes of it. Returns its objective either way. */
    double offer(List<Site> sites) {
    return offer(judge(sites));
}

private double offer(Judged plan) {
    if (plan.withinLimit() && keepsTheRules(plan.sites())) {
        incumbent.offer(plan.sites().stream().distinct().toList(), plan.value());
    } else if (!plan.withinLimit() && incumbent.isBeatenBy(plan.value())) {
        limit.mend(plan.sites(), this::offerIfWithinLimit);
    }
    return plan.value();
}

    private void offerIfWithinLimit(List<Site> sites) {
        if (limit.allows(space.distancesTo(sites))) {
            offer(sites);
        }
    }

    private boolean keepsTheRules(List<Site> sites) {
        return space.places()
                .rules()
                .allows(sites.stream().distinct().mapToInt(Site::place).toArray());
    }
}
