package dev.locus.search.exact;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.NearestWorths;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.Rules;
import dev.locus.search.table.Costs;
import dev.locus.search.table.WeightedCosts;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the sites of a table, with a {@link LagrangianBound} for bounds and for fixing. With few facilities that closes the
 * gap by itself. With many, the gap is a sum of small local ones that branching multiplies, so {@link Benders} takes over.
 */
public final class MedianSearch {
    /** Up to this many pairs, every client lists every site. */
    private static final double FULL_LISTS = 2e6;

    private static final int STEPS_PER_ROUND = 25;
    private static final int ROOT_ROUNDS = 240;
    private static final int NODE_ROUNDS = 12;
    private static final int SWAP_PASSES = 30;
    private static final int CLIQUE_ROUNDS = 12;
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
    private SiteChoice choice;
    private final int p;
    private final boolean fillsUp;
    private final Incumbent<int[]> incumbent;
    private final Effort effort;
    private final SolveContext<?> context;
    private final Deque<Node> pending = new ArrayDeque<>();
    private final WeightedCosts weighted;

    /** What a client that is not served costs in lists and in local search: more than any plan worth having. */
    private final double penalty;

    private final int[] seed;
    private double[] scale = new double[0];
    private double[] rootMultipliers = {};

    /** The cliques of the spacing that the root's linear programme breaks. */
    private List<Inequality> cliques = List.of();

    private @Nullable Node root;
    private long work;

    /** Whether nodes take their multipliers from a linear programme. */
    private boolean sharp;

    private record Node(Neighbours lists, Fixings fixings, double[] multipliers, double bound, int branch) {}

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
        fillsUp = choice.fillsUp();
        offer(start);
        seed = filled(start, Arrays.stream(choice.opening()).anyMatch(cost -> cost > 0) ? Math.min(1, p) : p);
        offer(seed);
        penalty = 2 * incumbent.objective();
        weighted = new WeightedCosts(costs, penalty);
    }

    /** Searches until the incumbent is proven or only rounding is left. It may begin with the multipliers of a similar problem. */
    public void run(Optional<double[]> known) {
        if (p == 0 || (p == costs.sites() && fillsUp) || incumbent.isProven()) {
            offer(new int[0]);
            incumbent.close();
            return;
        }
        boundRoot(known);
        if (finish()) {
            incumbent.close();
        }
    }

    /** Returns the multipliers at the root, unless the search needed none. */
    public Optional<double[]> multipliers() {
        return Optional.of(rootMultipliers).filter(found -> found.length > 0);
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

    private void boundRoot(Optional<double[]> known) {
        SwapSearch swaps = new SwapSearch(weighted, choice.rules(), p, seed, context);
        // Among many sites a sample gets near enough, and the bound then points at the rest.
        int stride = (int) Math.max(1, costs.sites() / Math.max(2000, 40.0 * p));
        int[] improved = swaps.improve(
                IntStream.iterate(0, site -> site < costs.sites(), site -> site + stride)
                        .toArray(),
                SWAP_PASSES,
                new double[0],
                incumbent.objective() / p);
        offer(improved);
        if (incumbent.isProven()) {
            return;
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
        scale = new double[nearest.length];
        for (int i = 0; i < nearest.length; i++) {
            double first =
                    nearest[i] == Double.POSITIVE_INFINITY ? mean : Math.min(penalty, costs.weight(i) * nearest[i]);
            double second = Math.min(swaps.secondCost(i), 4 * Math.max(mean, first));
            guessed[i] = 0.8 * first + 0.2 * second;
            scale[i] = (second + mean) / Math.max(Double.MIN_NORMAL, incumbent.objective());
        }
        Fixings all = new Fixings(costs.sites());
        double[] start = known.filter(given -> relax(lists, all, given, 0).bound()
                        > relax(lists, all, guessed, 0).bound())
                .orElse(guessed);
        Shortlist shortlist = new Shortlist(lists, costs, choice, pace(0.1), context);
        double[] warm = incumbent.plan().isPresent() && shortlist.pays()
                ? shortlist.climb(start, incumbent, (bound, fixings) -> polish(rounded(bound, fixings), bound))
                : start;
        Optional<Node> bounded = bound(new Node(lists, all, warm, 0, -1), true);
        for (int round = 0; round < CLIQUE_ROUNDS && bounded.isPresent() && !cliques.isEmpty(); round++) {
            choice = choice.under(choice.rules().and(cliques));
            bounded = bound(bounded.get(), true);
        }
        root = bounded.orElse(null);
        bounded.ifPresent(this::branch);
    }

    /** Branches, turns to the MIP if that takes too long, and returns whether the incumbent is proven. */
    private boolean finish() {
        if (search((long) (effort.beforeMip() * patience()))
                || !choice.rules().isEmpty()
                || incumbent.plan().isEmpty()
                || !effort.mayUseMip()) {
            return search(Long.MAX_VALUE);
        }
        Node reduced = requireNonNull(root);
        sharp = true;
        pending.clear();
        pending.push(reduced);
        Benders master = new Benders(costs, p, reduced.fixings(), incumbent, effort, context);
        master.start(reduced.multipliers(), reduced.bound());
        // Rounding makes ties look like gains. Where the linear programme is tight it sees through them at once.
        return master.prove(1)
                || search(FIRST_PROGRAMMES * PROGRAMME_WORK)
                || master.prove(MOST_ILLUSIONS)
                || search(MOST_PROGRAMMES * PROGRAMME_WORK);
    }

    /** How many times longer than usual to branch: with few facilities left, the larger the MIP would be, the longer. */
    private double patience() {
        int opened = incumbent.plan().map(sites -> sites.length).orElse(p);
        return root == null
                        || costs instanceof MissedWeight
                        || opened - root.fixings().open() > FEW_FACILITIES
                ? 1
                : Math.max(1, (double) costs.clients() * root.fixings().free() / SMALL_MIP);
    }

    /** Branches until no node is left, which it returns, or until it has taken a number of further steps through the lists. */
    private boolean search(long budget) {
        for (long start = work; !pending.isEmpty() && work - start < budget; ) {
            incumbent.prove(pending.stream().mapToDouble(Node::bound).min().orElseThrow());
            bound(pending.pop(), false).ifPresent(this::branch);
        }
        return pending.isEmpty();
    }

    private void branch(Node node) {
        for (boolean opened : new boolean[] {false, true}) {
            Fixings fixings = node.fixings().copy();
            fixings.fix(node.branch(), opened);
            pending.push(new Node(node.lists(), fixings, node.multipliers(), node.bound(), -1));
        }
    }

    private LagrangianBound.Pace pace(double stride) {
        return new LagrangianBound.Pace(scale, stride, 12, 0.1, 0.01);
    }

    private LagrangianBound relax(Neighbours lists, Fixings fixings, double[] multipliers, double stride) {
        return new LagrangianBound(
                new NearestWorths(lists, costs.sites(), context), choice, fixings, multipliers, pace(stride), context);
    }

    /** Returns the node with its bound raised and its sites fixed, or nothing if it holds nothing better. */
    private Optional<Node> bound(Node given, boolean isRoot) {
        Node node = given;
        if (sharp && !incumbent.isHopeless(node.bound())) {
            work += PROGRAMME_WORK;
            node = new Node(
                    node.lists(),
                    node.fixings(),
                    effort.backend()
                            .bestMultipliers(node.multipliers(), node.lists(), node.fixings(), p, costs, context),
                    node.bound(),
                    -1);
        }
        double stride = isRoot ? 0.1 : 0.3;
        for (int round = 0;
                !incumbent.isHopeless(node.bound()) && choice.rules().propagate(node.fixings(), p); ) {
            Fixings fixings = node.fixings();
            if (!hasChoice(fixings)) {
                offer(fixings.open() == p ? fixings.openSites() : fixings.with(fixings.freeSites()));
                break;
            }
            Neighbours lists = 4L * fixings.free() < 3L * node.lists().listed()
                    ? node.lists().restrictedTo(fixings)
                    : node.lists();
            LagrangianBound bound = relax(lists, fixings, node.multipliers(), stride);
            Fixings tighter = fixings;
            boolean settled = false;
            // The ascent starts afresh only when enough has been fixed to make it faster.
            while (!settled
                    && 5L * tighter.free() > 4L * fixings.free()
                    && tighter.open() < p
                    && !incumbent.isHopeless(bound.bound())) {
                settled = climb(bound, ++round, isRoot, fixings);
                tighter = bound.tightened(incumbent::isHopeless);
            }
            work += bound.work();
            stride = bound.stride();
            node = new Node(
                    lists,
                    tighter,
                    bound.multipliers(),
                    Math.max(node.bound(), bound.bound()),
                    bound.mostUndecided(tighter));
            rootMultipliers = isRoot ? node.multipliers() : rootMultipliers;
            if (settled && hasChoice(tighter) && !incumbent.isHopeless(node.bound())) {
                cliques = choice.rules().spacing().filter(apart -> isRoot).stream()
                        .flatMap(apart -> Arrays.stream(apart.crowded(bound::share, context))
                                .mapToObj(apart::cliqueAround))
                        .toList();
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    private boolean hasChoice(Fixings fixings) {
        return fixings.open() < p && (fillsUp ? fixings.open() + fixings.free() > p : fixings.free() > 0);
    }

    private int[] rounded(LagrangianBound bound, Fixings fixings) {
        long open = fillsUp
                ? p
                : Math.round(Arrays.stream(fixings.freeSites())
                        .mapToDouble(bound::share)
                        .sum());
        return fixings.with(bound.mostPromising((int) Math.min(p - fixings.open(), open)));
    }

    /** Takes one round of steps, and returns whether more would not be worth their time. */
    private boolean climb(LagrangianBound bound, int round, boolean isRoot, Fixings fixings) {
        double before = bound.bound();
        for (int step = 0; step < STEPS_PER_ROUND && !incumbent.isHopeless(bound.bound()); step++) {
            bound.step(incumbent);
        }
        if (!isRoot) {
            boolean slow = bound.bound() - before < 0.1 * (incumbent.objective() - bound.bound());
            boolean settled = round >= NODE_ROUNDS || (round >= 2 && slow);
            if (settled) {
                offer(rounded(bound, fixings));
            }
            return settled;
        }
        incumbent.prove(bound.bound());
        boolean settled = round >= ROOT_ROUNDS || bound.stride() < 2e-4;
        if ((settled || round % 4 == 0) && !incumbent.isHopeless(bound.bound())) {
            polish(round % 8 == 4 ? bound.chosen() : rounded(bound, fixings), bound);
        }
        return settled;
    }

    private void polish(int[] start, LagrangianBound bound) {
        offer(new SwapSearch(weighted, choice.rules(), p, start, context)
                .improve(
                        bound.mostPromising(100 + 10 * start.length),
                        SWAP_PASSES,
                        bound.charges(),
                        incumbent.objective() / Math.max(1, start.length)));
    }
}
