package dev.locus.search.exact;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.bound.SiteLists;
import dev.locus.search.local.SwapObjective;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.rule.Inequality;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Branch and bound on which sites open, with a {@link LagrangianBound} for bounds and for fixing, and a {@link SwapSearch} for plans.
 *
 * @param <L> the lists from which the objective works out what sites are worth
 */
final class SiteBranching<L extends SiteLists<L>> {
    static final int SWAP_PASSES = 30;

    private static final int STEPS_PER_ROUND = 25;
    private static final int ROOT_ROUNDS = 240;
    private static final int NODE_ROUNDS = 12;
    private static final int CLIQUE_ROUNDS = 12;

    private final SwapObjective swaps;
    private final ToDoubleFunction<int[]> cost;
    private final int sites;
    private final int p;
    private final boolean fillsUp;
    private final Incumbent<int[]> incumbent;
    private final SolveContext<?> context;
    private final Deque<Node<L>> pending = new ArrayDeque<>();
    private SiteChoice choice;
    private double[] scale = {};
    private double[] rootMultipliers = {};

    /** The cliques of the spacing that the root's linear programme breaks. */
    private List<Inequality> cliques = List.of();

    private Function<Node<L>, double[]> firstMultipliers = Node::multipliers;
    private long workPerNode;
    private long work;

    record Node<L>(L lists, Fixings fixings, double[] multipliers, double bound, int branch) {}

    /** Takes the objective twice: as local search sees it, and as the cost of a set of sites. */
    SiteBranching(
            SiteChoice choice,
            SwapObjective swaps,
            ToDoubleFunction<int[]> cost,
            Incumbent<int[]> incumbent,
            SolveContext<?> context) {
        this.choice = choice;
        this.swaps = swaps;
        this.cost = cost;
        this.incumbent = incumbent;
        this.context = context;
        sites = choice.opening().length;
        p = choice.most();
        fillsUp = choice.fillsUp();
    }

    void offer(int[] open) {
        if (choice.allows(open)) {
            incumbent.offer(open, cost.applyAsDouble(open));
        }
    }

    /** Sets how far each client's multiplier moves for a unit of excess. */
    void scaleSteps(double[] byClient) {
        scale = byClient;
    }

    LagrangianBound.Pace pace(double stride) {
        return new LagrangianBound.Pace(scale, stride, 12, 0.1, 0.01);
    }

    LagrangianBound relax(L lists, Fixings fixings, double[] multipliers, double stride) {
        return new LagrangianBound(lists.worths(sites, context), choice, fixings, multipliers, pace(stride), context);
    }

    /** Bounds the root and queues its children. Returns what is left of it, if it holds anything better. */
    Optional<Node<L>> start(L lists, double[] multipliers) {
        Optional<Node<L>> root = bound(new Node<>(lists, new Fixings(sites), multipliers, 0, -1), true);
        for (int round = 0; round < CLIQUE_ROUNDS && root.isPresent() && !cliques.isEmpty(); round++) {
            choice = choice.under(choice.rules().and(cliques));
            root = bound(root.get(), true);
        }
        root.ifPresent(this::branch);
        return root;
    }

    /** Begins again at the root, of which a better incumbent rules out more. */
    Optional<Node<L>> boundAgain(Node<L> root) {
        pending.clear();
        Optional<Node<L>> tighter = bound(root, true);
        tighter.ifPresent(this::branch);
        return tighter;
    }

    /** Looks for a better plan among some sites alone, for a number of steps through the lists. It has a tree of its own, whose bounds prove nothing here. */
    void searchAmong(IntStream some, Node<L> root, long budget) {
        BitSet kept = some.collect(BitSet::new, BitSet::set, BitSet::or);
        Fixings few = root.fixings().copy();
        Arrays.stream(few.freeSites()).filter(site -> !kept.get(site)).forEach(site -> few.fix(site, false));
        Incumbent<int[]> own = new Incumbent<>(
                incumbent.scale(), best -> best.plan().ifPresent(plan -> incumbent.offer(plan, best.objective())));
        incumbent.plan().ifPresent(plan -> own.offer(plan, incumbent.objective()));
        SiteBranching<L> narrow = new SiteBranching<>(choice, swaps, cost, own, context);
        narrow.scaleSteps(scale);
        narrow.boundAgain(new Node<>(root.lists(), few, root.multipliers(), root.bound(), -1));
        narrow.search(budget);
    }

    /** Begins again at a node. From now on each node starts from multipliers that are found at the price of some work. */
    void restart(Node<L> root, Function<Node<L>, double[]> multipliers, long price) {
        pending.clear();
        pending.push(root);
        firstMultipliers = multipliers;
        workPerNode = price;
    }

    double[] rootMultipliers() {
        return rootMultipliers;
    }

    /** Branches until no node is left, which it returns, or until it has taken a number of further steps through the lists. */
    boolean search(long budget) {
        for (long start = work; !pending.isEmpty() && work - start < budget; ) {
            incumbent.prove(pending.stream().mapToDouble(Node::bound).min().orElseThrow());
            bound(pending.pop(), false).ifPresent(this::branch);
        }
        return pending.isEmpty();
    }

    private void branch(Node<L> node) {
        for (boolean opened : new boolean[] {false, true}) {
            Fixings fixings = node.fixings().copy();
            fixings.fix(node.branch(), opened);
            pending.push(new Node<>(node.lists(), fixings, node.multipliers(), node.bound(), -1));
        }
    }

    /** Returns the node with its bound raised and its sites fixed, or nothing if it holds nothing better. */
    private Optional<Node<L>> bound(Node<L> given, boolean isRoot) {
        if (incumbent.isHopeless(given.bound())) {
            return Optional.empty();
        }
        work += workPerNode;
        Node<L> node = new Node<>(given.lists(), given.fixings(), firstMultipliers.apply(given), given.bound(), -1);
        double stride = isRoot ? 0.1 : 0.3;
        for (int round = 0;
                !incumbent.isHopeless(node.bound()) && choice.rules().propagate(node.fixings(), p); ) {
            Fixings fixings = node.fixings();
            if (!hasChoice(fixings)) {
                offer(fixings.open() == p ? fixings.openSites() : fixings.with(fixings.freeSites()));
                break;
            }
            double[] multipliers = node.multipliers().clone();
            L lists = node.lists().under(fixings, multipliers);
            LagrangianBound bound = relax(lists, fixings, multipliers, stride);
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
            node = new Node<>(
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

    int[] rounded(LagrangianBound bound, Fixings fixings) {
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

    void polish(int[] start, LagrangianBound bound) {
        offer(new SwapSearch(swaps, choice.rules(), p, start, context)
                .improve(
                        bound.mostPromising(100 + 10 * start.length),
                        SWAP_PASSES,
                        bound.charges(),
                        incumbent.objective() / Math.max(1, start.length)));
    }
}
