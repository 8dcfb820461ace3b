package dev.locus.search.exact;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.rule.Rules;
import dev.locus.search.table.Costs;
import dev.locus.search.table.WeightedCosts;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The median of a table, by {@link SiteBranching}. With few facilities that closes the
 * gap by itself. With many, the gap is a sum of small local ones that branching multiplies, so {@link Benders} takes over.
 */
public final class MedianSearch {
    /** Up to this many pairs, every client lists every site. */
    private static final double FULL_LISTS = 2e6;

    private static final int FEW_FACILITIES = 40;

    /** A MIP with this many pairs of a client and a free site takes about a second. */
    private static final double SMALL_MIP = 2e4;

    /** The steps through lists that take as long as one linear programme. */
    private static final long PROGRAMME_WORK = 100_000_000;

    /** The linear programmes that are tried between two MIPs, and those after which a last sliver of a gap is left open. */
    private static final int FIRST_PROGRAMMES = 6;

    private static final int MOST_PROGRAMMES = 5000;

    /** After this many plans that only rounding favoured, a MIP's rounded costs are too coarse for the instance. */
    private static final int MOST_ILLUSIONS = 8;

    private final Costs costs;
    private final SiteChoice choice;
    private final int p;

    private final Incumbent<int[]> incumbent;
    private final Effort effort;
    private final SolveContext<?> context;
    private final SiteBranching<Neighbours> tree;
    private final WeightedCosts weighted;

    /** What a client that is not served costs in lists and in local search: more than any plan worth having. */
    private final double penalty;

    private final int[] seed;

    /** The start may break the rules or leave clients out, but then the incumbent's objective must be finite. */
    public MedianSearch(
            Costs costs,
            Rules rules,
            int most,
            int[] start,
            Incumbent<int[]> incumbent,
            Effort effort,
            SolveContext<?> context) {
        this.costs = costs;
        this.incumbent = incumbent;
        this.effort = effort;
        this.context = context;
        p = Math.min(most, costs.sites());
        choice = new SiteChoice(costs.openingCosts(), p, rules);

        offer(start);
        seed = filled(start, Arrays.stream(choice.opening()).anyMatch(cost -> cost > 0) ? Math.min(1, p) : p);
        offer(seed);
        penalty = 2 * incumbent.objective();
        weighted = new WeightedCosts(costs, penalty);
        tree = new SiteBranching<>(choice, weighted, costs::totalCost, incumbent, context);
    }

    /** Searches until the incumbent is proven or only rounding is left. It may begin with the multipliers of a similar problem. */
    public void run(Optional<double[]> known) {
        if (p == 0 || (p == costs.sites() && choice.fillsUp()) || incumbent.isProven()) {
            offer(new int[0]);
            incumbent.close();
            return;
        }
        if (boundRoot(known).map(this::finish).orElse(true)) {
            incumbent.close();
        }
    }

    /** Returns the multipliers at the root, unless the search needed none. */
    public Optional<double[]> multipliers() {
        return Optional.of(tree.rootMultipliers()).filter(found -> found.length > 0);
    }

    private void offer(int[] sites) {
        if (choice.allows(sites)) {
            incumbent.offer(sites, costs.totalCost(sites));
        }
    }

    /** Adds sites to a start, up to a count, each the nearest to a client drawn in proportion to what it costs. */
    private int[] filled(int[] start, int count) {
        SplittableRandom random = new SplittableRandom(1);
        BitSet open = new BitSet();
        Arrays.stream(start).forEach(open::set);
        double[] nearest = costs.nearest(start);
        while (open.cardinality() < count && nearest.length > 0) {
            context.checkpoint();
            double[] draws = IntStream.range(0, nearest.length)
                    .mapToDouble(i -> costs.weight(i) * Math.min(nearest[i], 1e150) / random.nextExponential())
                    .toArray();
            int client = ActiveClients.leastOf(draws.length, i -> -draws[i]);
            double[] row = costs.row(client);
            int site = open.nextClearBit(0);
            for (int other = site; other < row.length; other = open.nextClearBit(other + 1)) {
                site = row[other] < row[site] ? other : site;
            }
            open.set(site);
            double[] column = costs.column(site);
            Arrays.setAll(nearest, i -> Math.min(nearest[i], column[i]));
        }
        return open.stream().toArray();
    }

    private Optional<SiteBranching.Node<Neighbours>> boundRoot(Optional<double[]> known) {
        SwapSearch swaps = new SwapSearch(weighted, choice.rules(), p, seed, context);
        // Among many sites a sample gets near enough, and the bound then points at the rest.
        int stride = (int) Math.max(1, costs.sites() / Math.max(2000, 40.0 * p));
        int[] improved = swaps.improve(
                IntStream.iterate(0, site -> site < costs.sites(), site -> site + stride)
                        .toArray(),
                SiteBranching.SWAP_PASSES,
                new double[0],
                incumbent.objective() / p);
        offer(improved);
        if (incumbent.isProven()) {
            return Optional.empty();
        }
        boolean full = (double) costs.clients() * costs.sites() <= FULL_LISTS;
        Neighbours lists = Neighbours.of(
                costs,
                i -> full ? Double.POSITIVE_INFINITY : 1.5 * swaps.secondCost(i) / costs.weight(i),
                penalty,
                context);
        double[] nearest = costs.nearest(improved);
        double mean = incumbent.objective() / nearest.length;
        double[] guessed = new double[nearest.length];
        double[] scale = new double[nearest.length];
        for (int i = 0; i < nearest.length; i++) {
            double first =
                    nearest[i] == Double.POSITIVE_INFINITY ? mean : Math.min(penalty, costs.weight(i) * nearest[i]);
            double second = Math.min(swaps.secondCost(i), 4 * Math.max(mean, first));
            guessed[i] = 0.8 * first + 0.2 * second;
            scale[i] = (second + mean) / Math.max(Double.MIN_NORMAL, incumbent.objective());
        }
        tree.scaleSteps(scale);
        Fixings all = new Fixings(costs.sites());
        double[] start = known.filter(given -> tree.relax(lists, all, given, 0).bound()
                        > tree.relax(lists, all, guessed, 0).bound())
                .orElse(guessed);
        Shortlist shortlist = new Shortlist(lists, costs, choice, tree.pace(0.1), context);
        return tree.start(
                lists,
                incumbent.plan().isPresent() && shortlist.pays()
                        ? shortlist.climb(
                                start, incumbent, (bound, fixings) -> tree.polish(tree.rounded(bound, fixings), bound))
                        : start);
    }

    /** Branches, turns to the MIP if that takes too long, and returns whether the incumbent is proven. */
    private boolean finish(SiteBranching.Node<Neighbours> first) {
        if (tree.search(effort.beforeMip() / 3)) {
            return true;
        }
        boolean improved = incumbent.plan().isPresent()
                && effort.beforeMip() > 0
                && new Annealing(weighted, costs instanceof MissedWeight, choice, tree, incumbent, context)
                        .improve(first);
        Optional<SiteBranching.Node<Neighbours>> tighter = improved ? tree.boundAgain(first) : Optional.of(first);
        return tighter.map(this::prove).orElse(true);
    }

    private boolean prove(SiteBranching.Node<Neighbours> root) {
        if (tree.search((long) (effort.beforeMip() * patience(root.fixings())))
                || !choice.rules().isEmpty()
                || incumbent.plan().isEmpty()
                || !effort.mayUseMip()) {
            return tree.search(Long.MAX_VALUE);
        }
        tree.restart(
                root,
                node -> effort.backend()
                        .bestMultipliers(node.multipliers(), node.lists(), node.fixings(), p, costs, context),
                PROGRAMME_WORK);
        Benders master = new Benders(costs, p, root.fixings(), incumbent, effort, context);
        master.start(root.multipliers(), root.bound());
        // Rounding makes ties look like gains. Where the linear programme is tight it sees through them at once.
        return master.prove(1)
                || tree.search(FIRST_PROGRAMMES * PROGRAMME_WORK)
                || master.prove(MOST_ILLUSIONS)
                || tree.search(MOST_PROGRAMMES * PROGRAMME_WORK);
    }

    /** How many times longer than usual to branch: with few facilities left, the larger the MIP would be, the longer. */
    private double patience(Fixings root) {
        int opened = incumbent.plan().map(sites -> sites.length).orElse(p);
        return costs instanceof MissedWeight || opened - root.open() > FEW_FACILITIES
                ? 1
                : Math.max(1, (double) costs.clients() * root.free() / SMALL_MIP);
    }
}
