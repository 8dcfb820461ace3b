package dev.locus.search.exact;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.local.PackedCosts;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Rules;
import dev.locus.search.table.WeightedCosts;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for better plans on a table. Several chains anneal the incumbent, each at its own temperature. Each gets different parts of the map
 * right, so the best plan among all the sites that they use is often better than any of theirs, and so few sites are quickly searched.
 *
 * @param stepped whether a client is either covered or not
 */
record Annealing(
        WeightedCosts costs,
        boolean stepped,
        SiteChoice choice,
        SiteBranching<Neighbours> tree,
        Incumbent<int[]> incumbent,
        SolveContext<?> context) {
    private static final int CHAINS = 8;

    /** The first temperatures of the coldest and the hottest chain, as shares of what one facility saves. */
    private static final double COLDEST = 0.008;

    private static final double HOTTEST = 0.028;

    /** A chain starts with this many passes, and three times as many in each further round. */
    private static final int FIRST_PASSES = 50;

    private static final int MOST_PASSES = 5000;

    /** No chain takes more steps through the lists than this, which are some seconds. */
    private static final double MOST_STEPS = 1.5e9;

    private static final int CANDIDATES_PER_FACILITY = 60;

    /** Anneals for ever longer while that finds better plans, and returns whether it found any. There must be a plan to start from. */
    boolean improve(SiteBranching.Node<Neighbours> root) {
        double first = incumbent.objective();
        SplittableRandom random = new SplittableRandom(1);
        for (int passes = FIRST_PASSES, idle = 0; idle < 2 && passes <= MOST_PASSES; passes *= 3) {
            int[] best = incumbent.plan().orElseThrow();
            int[] sites = candidates(root, best);
            PackedCosts packed = packed(sites, best);
            long steps = (long) passes * packed.entries();
            if (steps > MOST_STEPS) {
                break;
            }
            double before = incumbent.objective();
            List<int[]> plans = chains(packed, sites, best, passes, random);
            plans.forEach(tree::offer);
            tree.searchAmong(Stream.concat(Stream.of(best), plans.stream()).flatMapToInt(Arrays::stream), root, steps);
            idle = incumbent.objective() < before ? 0 : idle + 1;
        }
        return incumbent.objective() < first;
    }

    /** The sites of a plan and those of most worth, ascending. */
    private int[] candidates(SiteBranching.Node<Neighbours> root, int[] plan) {
        int[] promising = tree.relax(root.lists(), root.fixings(), root.multipliers(), 0)
                .mostPromising(CANDIDATES_PER_FACILITY * plan.length);
        return IntStream.concat(Arrays.stream(root.fixings().with(promising)), Arrays.stream(plan))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Leaves out the trips that are far longer than a client's second best under a plan. */
    private PackedCosts packed(int[] sites, int[] plan) {
        SwapSearch now = new SwapSearch(costs, choice.rules(), choice.most(), plan, context);
        double[] ceilings = costs.fallback().clone();
        if (!stepped) {
            Arrays.setAll(ceilings, client -> Math.min(ceilings[client], 1.6 * now.secondCost(client)));
        }
        double total = incumbent.scale().total();
        double saved = Double.isFinite(total) ? total - incumbent.objective() : incumbent.objective();
        return new PackedCosts(
                costs, sites, ceilings, Math.max(Double.MIN_NORMAL, saved / Math.max(1, plan.length)), context);
    }

    private List<int[]> chains(PackedCosts packed, int[] sites, int[] plan, int passes, SplittableRandom random) {
        int[] start = Arrays.stream(plan)
                .map(site -> Arrays.binarySearch(sites, site))
                .toArray();
        int[] all = IntStream.range(0, sites.length).toArray();
        Rules rules = choice.rules().on(sites);
        List<SplittableRandom> randoms =
                Stream.generate(random::split).limit(CHAINS).toList();
        int[][] found = new int[CHAINS][];
        context.parallel(CHAINS, chain -> {
            double temperature = COLDEST * Math.pow(HOTTEST / COLDEST, chain / (CHAINS - 1.0));
            int[] annealed = new SwapSearch(packed, rules, choice.most(), start, context)
                    .anneal(all, passes, temperature, randoms.get(chain));
            found[chain] = Arrays.stream(annealed).map(k -> sites[k]).toArray();
        });
        return List.of(found);
    }
}
