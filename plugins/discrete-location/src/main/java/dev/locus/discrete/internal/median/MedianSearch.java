package dev.locus.discrete.internal.median;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.cost.Costs;
import dev.locus.discrete.internal.mip.Effort;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound on the sites, with the {@link Relaxation} for bounds and for fixing. With few facilities that closes the
 * gap by itself. With many, the gap is a sum of small local ones that branching multiplies, so {@link Benders} takes over.
 */
public final class MedianSearch {
    /** Up to this many entries, every client lists every site. */
    private static final double FULL_LISTS = 2e6;

    private static final int STEPS_PER_ROUND = 25;
    private static final int ROOT_ROUNDS = 240;
    private static final int NODE_ROUNDS = 12;

    private static final int FEW_FACILITIES = 40;

    /** A MIP with this many pairs of a client and a free site takes a second or so. */
    private static final double SMALL_MIP = 2e4;

    /** What a linear programme counts for in the work. */
    private static final long PROGRAMME_WORK = 100_000_000;

    /** So many are tried between two MIPs; and if those fail, so many before a last sliver of a gap is left open. */
    private static final int FIRST_PROGRAMMES = 6;

    private static final int MOST_PROGRAMMES = 5000;

    /** After so many solutions that only rounding favoured, a MIP's steps are too coarse for this instance. */
    private static final int MOST_ILLUSIONS = 8;

    private final Costs costs;
    private final int p;
    private final Incumbent incumbent;
    private final SolveContext<?> context;
    private final Deque<Node> pending = new ArrayDeque<>();
    private final double penalty;
    private double[] scale = new double[0];
    private @Nullable Node root;
    private long work;

    /** Whether nodes take their prices from a linear programme. */
    private boolean sharp;

    private record Node(Neighbours lists, Fixings fixings, double[] prices, double bound, int branch) {}

    /** The incumbent must serve every client, with exactly p sites or with all that there are. */
    public MedianSearch(Costs costs, int p, Incumbent incumbent, SolveContext<?> context) {
        this.costs = costs;
        this.p = p;
        this.incumbent = incumbent;
        this.context = context;
        penalty = 2 * incumbent.cost();
    }

    /** Adds sites to a start, up to p, each the nearest to a client drawn in proportion to what it costs. */
    public static int[] seed(Costs costs, int[] start, int p, SolveContext<?> context) {
        SplittableRandom random = new SplittableRandom(1);
        BitSet open = new BitSet();
        Arrays.stream(start).forEach(open::set);
        double[] nearest = costs.nearest(start);
        for (int count = open.cardinality(); count < Math.min(p, costs.sites()); count++) {
            context.checkpoint();
            int client = 0;
            double longest = -1;
            for (int i = 0; i < nearest.length; i++) {
                double draw = costs.weight(i) * Math.min(nearest[i], 1e150) / random.nextExponential();
                client = draw > longest ? i : client;
                longest = Math.max(longest, draw);
            }
            double[] row = costs.row(client);
            int site = open.nextClearBit(0);
            for (int j = site; j < row.length; j = open.nextClearBit(j + 1)) {
                site = row[j] < row[site] ? j : site;
            }
            open.set(site);
            double[] column = costs.column(site);
            Arrays.setAll(nearest, i -> Math.min(nearest[i], column[i]));
        }
        return open.stream().toArray();
    }

    /** Improves the incumbent by swaps, and bounds the whole problem. */
    public void start() {
        if ((p >= costs.sites() && !costs.arePriced()) || incumbent.isHopeless(0)) {
            return;
        }
        Swaps swaps = new Swaps(costs, incumbent.sites(), p, penalty);
        // Among many sites a sample gets near enough, and the relaxation then points at the rest.
        int stride = (int) Math.max(1, costs.sites() / Math.max(2000, 40.0 * p));
        incumbent.offer(swaps.improve(
                IntStream.iterate(0, site -> site < costs.sites(), site -> site + stride)
                        .toArray(),
                context));
        boolean full = (double) costs.clients() * costs.sites() <= FULL_LISTS;
        Neighbours lists =
                Neighbours.of(costs, i -> full ? Double.POSITIVE_INFINITY : 1.5 * swaps.toSecond(i), penalty, context);
        double[] nearest = costs.nearest(incumbent.sites());
        double mean = incumbent.cost() / nearest.length;
        double[] prices = new double[nearest.length];
        scale = new double[nearest.length];
        for (int i = 0; i < nearest.length; i++) {
            double first = costs.weight(i) * nearest[i];
            double second = Math.min(costs.weight(i) * swaps.toSecond(i), 4 * Math.max(mean, first));
            prices[i] = 0.8 * first + 0.2 * second;
            scale[i] = (second + mean) / Math.max(Double.MIN_NORMAL, incumbent.cost());
        }
        Shortlist shortlist = new Shortlist(lists, costs, costs.arePriced() ? costs.sites() : p, scale, context);
        double[] warm = shortlist.pays()
                ? shortlist.climb(
                        prices, incumbent, (relaxation, fixings) -> polish(rounded(relaxation, fixings), relaxation))
                : prices;
        Optional<Node> bounded = bound(new Node(lists, new Fixings(costs.sites()), warm, 0, -1), true);
        root = bounded.orElse(null);
        bounded.ifPresent(this::branch);
    }

    /** How many times longer than usual to branch: with few facilities left, the larger the MIP would be, the longer. */
    public double patience() {
        return root == null
                        || Math.min(p, incumbent.sites().length)
                                        - root.fixings().open()
                                > FEW_FACILITIES
                ? 1
                : Math.max(1, (double) costs.clients() * root.fixings().free() / SMALL_MIP);
    }

    /** Branches until the incumbent is proven, which it returns, or until it has done so much more work. */
    boolean search(long budget) {
        for (long start = work; !pending.isEmpty() && work - start < budget; ) {
            incumbent.prove(pending.stream().mapToDouble(Node::bound).min().orElseThrow());
            bound(pending.pop(), false).ifPresent(this::branch);
        }
        return pending.isEmpty();
    }

    /** Proves the incumbent, with OR-Tools if so much branching does not, and returns whether that worked. */
    public boolean finish(long budget, Effort effort) {
        if (search(budget) || !effort.mayUseMip()) {
            return search(Long.MAX_VALUE);
        }
        Node reduced = requireNonNull(root);
        sharp = true;
        pending.clear();
        pending.push(reduced);
        Benders master = new Benders(costs, p, reduced.fixings(), incumbent, context);
        master.start(reduced.prices(), reduced.bound());
        // Rounding makes ties look like gains. Where the linear programme is tight it sees through them at once.
        return master.prove(1)
                || search(FIRST_PROGRAMMES * PROGRAMME_WORK)
                || master.prove(MOST_ILLUSIONS)
                || search(MOST_PROGRAMMES * PROGRAMME_WORK);
    }

    private void branch(Node node) {
        for (boolean opened : new boolean[] {false, true}) {
            Fixings fixings = node.fixings().copy();
            fixings.fix(node.branch(), opened);
            pending.push(new Node(node.lists(), fixings, node.prices(), node.bound(), -1));
        }
    }

    /** Returns the node with its bound raised and its sites fixed, or nothing if it holds nothing better. */
    private Optional<Node> bound(Node given, boolean isRoot) {
        Node node = given;
        if (sharp && !incumbent.isHopeless(node.bound())) {
            work += PROGRAMME_WORK;
            node = new Node(
                    node.lists(),
                    node.fixings(),
                    LinearPrices.from(node.prices(), node.lists(), node.fixings(), p, costs, context),
                    node.bound(),
                    -1);
        }
        double stride = isRoot ? 0.1 : 0.3;
        for (int round = 0; !incumbent.isHopeless(node.bound()); ) {
            Fixings fixings = node.fixings();
            if (!hasChoice(fixings)) {
                incumbent.offer(fixings.open() == p ? fixings.openSites() : fixings.with(fixings.freeSites()));
                break;
            }
            Neighbours lists = 4L * fixings.free() < 3L * node.lists().listed()
                    ? node.lists().restrictedTo(fixings)
                    : node.lists();
            Relaxation relaxation = new Relaxation(lists, fixings, p, costs, node.prices(), scale, stride, context);
            Fixings tighter = fixings;
            boolean settled = false;
            // The relaxation starts afresh only when enough has been fixed to make it faster.
            while (!settled
                    && 5L * tighter.free() > 4L * fixings.free()
                    && tighter.open() < p
                    && !incumbent.isHopeless(relaxation.bound())) {
                settled = climb(relaxation, ++round, isRoot, fixings);
                tighter = relaxation.tightened(incumbent::isHopeless);
            }
            work += relaxation.work();
            stride = relaxation.stride();
            node = new Node(
                    lists,
                    tighter,
                    relaxation.prices(),
                    Math.max(node.bound(), relaxation.bound()),
                    mostUndecided(relaxation, tighter));
            if (settled && hasChoice(tighter) && !incumbent.isHopeless(node.bound())) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    /** Unless sites are priced, it never hurts to open all that may be. */
    private boolean hasChoice(Fixings fixings) {
        return fixings.open() < p && (costs.arePriced() ? fixings.free() > 0 : fixings.open() + fixings.free() > p);
    }

    private int[] rounded(Relaxation relaxation, Fixings fixings) {
        return fixings.with(relaxation.mostPromising(
                costs.arePriced()
                        ? (int) Math.min(
                                p - fixings.open(),
                                Math.round(Arrays.stream(fixings.freeSites())
                                        .mapToDouble(relaxation::share)
                                        .sum()))
                        : p - fixings.open()));
    }

    /** Takes one round of steps, and returns whether more would not be worth their time. */
    private boolean climb(Relaxation relaxation, int round, boolean isRoot, Fixings fixings) {
        double before = relaxation.bound();
        for (int step = 0; step < STEPS_PER_ROUND && !incumbent.isHopeless(relaxation.bound()); step++) {
            relaxation.step(incumbent.cost());
        }
        if (!isRoot) {
            boolean slow = relaxation.bound() - before < 0.1 * (incumbent.cost() - relaxation.bound());
            boolean settled = round >= NODE_ROUNDS || (round >= 2 && slow);
            if (settled) {
                incumbent.offer(rounded(relaxation, fixings));
            }
            return settled;
        }
        incumbent.prove(relaxation.bound());
        boolean settled = round >= ROOT_ROUNDS || relaxation.stride() < 2e-4;
        if ((settled || round % 4 == 0) && !incumbent.isHopeless(relaxation.bound())) {
            polish(round % 8 == 4 ? relaxation.chosen() : rounded(relaxation, fixings), relaxation);
        }
        return settled;
    }

    private void polish(int[] start, Relaxation relaxation) {
        incumbent.offer(new Swaps(costs, start, p, penalty)
                .improve(relaxation.mostPromising(100 + 10 * start.length), context));
    }

    private static int mostUndecided(Relaxation relaxation, Fixings fixings) {
        int best = -1;
        for (int site : fixings.freeSites()) {
            best = best < 0 || Math.abs(relaxation.share(site) - 0.6) < Math.abs(relaxation.share(best) - 0.6)
                    ? site
                    : best;
        }
        return best;
    }
}
