package dev.locus.search.disperse;

import dev.locus.api.Column;
import dev.locus.api.DispersionProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.cover.Bits;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import dev.locus.search.space.Spaces;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Dispersion among candidates numbered from 0. A greedy start and a tabu search raise the least distance, and {@link Cliques} settle
 * the distances that remain between that and the bound.
 */
public final class DispersionSearch {
    private static final int TABU_STEPS = 3000;

    private final DispersionProblem problem;
    private final int[] sites;
    private final Rules rules;
    private final SolveContext<Placement> context;

    /** Each candidate's distance from the existing facilities, and no more than theirs from each other. */
    private final double[] room;

    private double[][] between = new double[0][];
    private int[] best = {};
    private double least = -1;
    private double bound = DispersionProblem.UNCONNECTED;

    public DispersionSearch(DispersionProblem problem, SolveContext<Placement> context) {
        this.problem = problem;
        this.context = context;
        sites = problem.sites();
        rules = Rules.of(problem.rows(), sites, problem.space().siteIds().size())
                .on(sites);
        for (int one : problem.existing()) {
            double[] distances = distances(one, problem.existing());
            IntStream.range(0, distances.length)
                    .filter(k -> problem.existing()[k] != one)
                    .forEach(k -> bound = Math.min(bound, distances[k]));
        }
        room = new double[sites.length];
        Arrays.fill(room, bound);
        for (int existing : problem.existing()) {
            lower(room, distances(existing, sites));
        }
    }

    /** The shorter of the two ways between a site and each of some others. */
    private double[] distances(int site, int[] others) {
        context.checkpoint();
        Space space = problem.space();
        double[] out = new double[space.size()];
        double[] back = isMetric(problem) ? out : new double[space.siteIds().size()];
        space.distancesFrom(site, out);
        if (!isMetric(problem)) {
            space.distancesTo(space.nodeOf(site), back);
        }
        double[] shorter = new double[others.length];
        for (int k = 0; k < shorter.length; k++) {
            double own = out[space.nodeOf(others[k])];
            own = back[others[k]] < own ? back[others[k]] : own;
            shorter[k] = own < DispersionProblem.UNCONNECTED ? own : DispersionProblem.UNCONNECTED;
        }
        return shorter;
    }

    private static void lower(double[] values, double[] others) {
        Arrays.setAll(values, k -> Math.min(values[k], others[k]));
    }

    /** Takes the furthest site again and again. Under a true metric no answer is more than twice as good (Ravi, Rosenkrantz and Tayi). */
    public Answer<Placement> greedily() {
        int[] chosen = new int[problem.p()];
        double last = takeFurthest(chosen, Rules.none(sites.length));
        boolean rounded = problem.space() instanceof PointSet points && points.rounding() != Rounding.NONE;
        bound = isMetric(problem) ? Math.min(bound, 2 * (1 + 1e-9) * last + (rounded ? 3 : 0)) : bound;
        if (rules.allows(chosen)) {
            offer(chosen, last);
        } else {
            takeFurthest(chosen, rules);
            int[] all = IntStream.range(0, sites.length).toArray();
            Rules full = rules.and(List.of(Inequality.of(
                    "the count", all, Column.filled(all.length, -1).toArray(), -problem.p())));
            SwapSearch.repair(full, problem.p(), chosen, all, context)
                    .ifPresent(repaired -> offer(
                            repaired,
                            problem.evaluate(placement(repaired)).objective().orElseThrow()));
        }
        return answer();
    }

    /** Fills an array with sites, each the furthest of those that do most for some rules, and returns the last one's distance from the others. */
    private double takeFurthest(int[] chosen, Rules kept) {
        double[] left = room.clone();
        double[] fromAny = distances(sites[0], sites);
        RuleUsage usage = new RuleUsage(kept, new int[0]);
        double last = bound;
        for (int k = 0; k < chosen.length; k++) {
            double[] ranking = k == 0 && problem.existing().length == 0 ? fromAny : left;
            double[] harm = IntStream.range(0, left.length)
                    .mapToDouble(site -> left[site] < 0 ? 2 : Math.signum(usage.breachAdded(RuleUsage.NONE, site)))
                    .toArray();
            chosen[k] = IntStream.range(0, left.length)
                    .reduce((one, other) ->
                            harm[other] < harm[one] || (harm[other] == harm[one] && ranking[other] > ranking[one])
                                    ? other
                                    : one)
                    .orElseThrow();
            last = left[chosen[k]];
            lower(left, distances(sites[chosen[k]], sites));
            left[chosen[k]] = -1;
            usage.change(chosen[k], 1);
        }
        return last;
    }

    /** Whether {@link #byClusters} takes a problem. */
    public static boolean isMetric(DispersionProblem problem) {
        return Spaces.isMetric(problem.space());
    }

    /** Solves a problem under a metric and without rules, with no table of its distances. */
    public Answer<Placement> byClusters() {
        greedily();
        Incumbent<int[]> incumbent = new Incumbent<>(
                new Incumbent.Scale(bound, Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY), known -> {
                    bound = known.bound();
                    offer(known.plan().orElseThrow(), known.objective());
                });
        incumbent.offer(best, least);
        boolean rounded = problem.space() instanceof PointSet points && points.rounding() != Rounding.NONE;
        new ClusteredDispersion(
                        site -> distances(sites[site], sites), room, problem.p(), rounded ? 3 : 0, incumbent, context)
                .run();
        bound = incumbent.isProven() ? least : bound;
        return answer();
    }

    public Answer<Placement> exactly() {
        greedily();
        between = new double[sites.length][];
        context.parallel(sites.length, one -> between[one] = distances(sites[one], sites));
        // The two ends of a way may add it up differently.
        IntStream.range(0, sites.length)
                .forEach(one ->
                        Arrays.setAll(between[one], other -> Math.min(between[one][other], between[other][one])));
        if (best.length > 0) {
            offer(best, valueOf(best));
        }
        for (long steps = 20_000; least < bound; steps = Math.min(Long.MAX_VALUE / 8, 4 * steps)) {
            for (Optional<int[]> better = shaken(); better.isPresent(); better = shaken()) {
                offer(better.get(), valueOf(better.get()));
            }
            for (double floor = least; floor < bound; floor = Math.max(floor, least)) {
                floor = narrow(floor, steps);
            }
        }
        return answer();
    }

    private DoubleStream above(double floor) {
        return Stream.concat(Arrays.stream(between), Stream.of(room))
                .flatMapToDouble(Arrays::stream)
                .filter(distance -> distance > floor);
    }

    /** Tries the middle distance above a floor, and returns the floor for the next trial. */
    private double narrow(double floor, long steps) {
        double[] open = above(floor).filter(distance -> distance <= bound).toArray();
        if (open.length == 0) {
            bound = floor;
            return floor;
        }
        double trial = Selection.select(open, open.length, open.length / 2);
        BitSet among = new BitSet();
        int[] order = Column.wrap(between[best.length == 0 ? 0 : best[0]]).ascendingOrder();
        BitSet[] apart = new BitSet[order.length];
        for (int k = 0; k < order.length; k++) {
            int own = order[k];
            among.set(k, room[own] >= trial);
            apart[k] = Bits.within(
                    Arrays.stream(order)
                            .mapToDouble(other -> other == own ? 0 : -between[own][other])
                            .toArray(),
                    order.length,
                    -trial);
        }
        Cliques cliques = new Cliques(apart, rules.on(order), steps, context);
        Optional<int[]> found = cliques.find(among, problem.p())
                .map(ranks -> Arrays.stream(ranks).map(rank -> order[rank]).toArray());
        found.ifPresent(chosen -> offer(chosen, valueOf(chosen)));
        if (found.isEmpty() && !cliques.gaveUp()) {
            bound = Math.max(
                    least,
                    above(least).filter(distance -> distance < trial).max().orElse(least));
            context.report(answer());
        }
        return found.isEmpty() && cliques.gaveUp() ? trial : floor;
    }

    /** Moves one clashing site after another to where it clashes least, until all are further apart than in the best answer. */
    private Optional<int[]> shaken() {
        SplittableRandom random = new SplittableRandom(Double.doubleToLongBits(least));
        int[] chosen = best.clone();
        int[] clashes = new int[sites.length];
        int[] bannedUntil = new int[sites.length];
        IntStream.range(0, sites.length)
                .filter(site -> room[site] <= least)
                .forEach(site -> clashes[site] = chosen.length + 2);
        Arrays.stream(chosen).forEach(site -> count(site, 1, clashes, bannedUntil, Integer.MAX_VALUE));
        for (int step = 0; step < TABU_STEPS && best.length > 0; step++) {
            context.checkpoint();
            int[] clashing = IntStream.range(0, chosen.length)
                    .filter(k -> clashes[chosen[k]] > 0)
                    .toArray();
            if (clashing.length == 0) {
                return Optional.of(chosen).filter(rules::allows);
            }
            int k = clashing[random.nextInt(clashing.length)];
            count(chosen[k], -1, clashes, bannedUntil, step + 2 + random.nextInt(10));
            int ties = 0;
            for (int site = 0; site < sites.length; site++) {
                if (bannedUntil[site] <= step && (ties == 0 || clashes[site] <= clashes[chosen[k]])) {
                    ties = ties == 0 || clashes[site] < clashes[chosen[k]] ? 1 : ties + 1;
                    chosen[k] = random.nextInt(ties) == 0 ? site : chosen[k];
                }
            }
            count(chosen[k], 1, clashes, bannedUntil, Integer.MAX_VALUE);
        }
        return Optional.empty();
    }

    private void count(int site, int change, int[] clashes, int[] bannedUntil, int until) {
        bannedUntil[site] = until;
        for (int other = 0; other < clashes.length; other++) {
            clashes[other] += other != site && between[site][other] <= least ? change : 0;
        }
    }

    private double valueOf(int[] chosen) {
        return Arrays.stream(chosen)
                .mapToDouble(one -> Arrays.stream(chosen)
                        .mapToDouble(other -> other == one ? room[one] : between[one][other])
                        .min()
                        .orElseThrow())
                .min()
                .orElseThrow();
    }

    private void offer(int[] chosen, double value) {
        best = chosen;
        least = value;
        context.report(answer());
    }

    private Placement placement(int[] chosen) {
        return Placement.atSites(
                problem.space(), Arrays.stream(chosen).map(site -> sites[site]).toArray());
    }

    private Answer<Placement> answer() {
        if (best.length == 0 && problem.p() > 0) {
            return bound < 0
                    ? Answer.infeasible(rules.contradiction(problem.p())
                            .orElse("no " + problem.p() + " sites keep " + rules.names() + "; loosen one of them"))
                    : Answer.unknown(
                            "the search found no sites that keep the rules, though there may be some; loosen one of them");
        }
        Placement placement = placement(best);
        return least >= bound
                ? Answer.optimal(placement, least)
                : Answer.feasible(placement, least)
                        .withBound(bound < DispersionProblem.UNCONNECTED || sites.length < 1000 ? bound : Double.NaN);
    }
}
