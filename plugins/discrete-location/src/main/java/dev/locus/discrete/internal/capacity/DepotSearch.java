package dev.locus.discrete.internal.capacity;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.discrete.internal.mip.Mip;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Branch and bound on {@link KnapsackPrices}: first on the sites, and then, for whole clients, on which half of its sites a client
 * goes to (after Ceselli and Righini). Where the numbers are small and whole, what a long search leaves goes to a MIP.
 */
public final class DepotSearch {
    private static final int STEPS_PER_ROUND = 20;
    private static final int ROOT_ROUNDS = 150;
    private static final int NODE_ROUNDS = 8;

    /** The search lasts this many times as long as that of other problems, because the MIP's bound is the weaker. */
    private static final int PATIENCE = 60;

    private final Depots depots;
    private final SolveContext<?> context;
    private final Listener listener;
    private final Wander wander;
    private final boolean whole;

    /** Where clients may be left out, what counts is the saving on this, and precision is relative to that. */
    private final double allLeftOut;

    private final PriorityQueue<Branch> pending = new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
    private final Set<List<Integer>> tried = new HashSet<>();
    private Optional<Plan> best = Optional.empty();

    /** The cost to beat: the best plan's, or else more than any plan's. */
    private double target;

    private double bound;
    private long work;

    /** Hears of each better plan and bound. */
    public interface Listener {
        void improved(Optional<Plan> plan, double bound);
    }

    public DepotSearch(Depots depots, SolveContext<?> context, Listener listener) {
        this.depots = depots;
        this.context = context;
        this.listener = listener;
        wander = new Wander(depots, context);
        whole = depots.isWhole();
        allLeftOut = depots.allLeftOut();
        double most = Arrays.stream(depots.opening()).sum()
                + IntStream.range(0, depots.clients())
                        .mapToDouble(client -> Arrays.stream(depots.cost())
                                .mapToDouble(costs -> costs[client])
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0))
                        .sum();
        target = most == 0 ? 1 : 2 * most;
    }

    /** Returns the best plan, or nothing if there is none. */
    public Optional<Plan> run(Effort effort) {
        seed();
        Optional<Branch> root = explore(Branch.whole(depots), true);
        for (long budget = PATIENCE * effort.beforeMip();
                root.isPresent() && !search(budget);
                budget = Long.MAX_VALUE) {
            Optional<Mip.Outcome> outcome = DepotMip.fits(depots, whole) && effort.mayUseMip()
                    ? Optional.of(new DepotMip(depots, root.get()).solve(target - 1, this::offer, context))
                    : Optional.empty();
            if (outcome.filter(found -> isHopeless(found.wholeBound())).isPresent()) {
                break;
            }
            outcome.ifPresent(found -> prove(found.wholeBound()));
        }
        return best;
    }

    /** The largest sites hold the most, and sites drawn where the cost is lie well. */
    private void seed() {
        int[] none = new int[depots.clients()];
        Arrays.fill(none, -1);
        double[] nearest = new double[depots.clients()];
        Arrays.fill(nearest, target);
        BitSet spread = new BitSet();
        for (int count = 0; count < depots.p() && depots.p() < depots.candidates(); count++) {
            context.checkpoint();
            int site = IntStream.range(0, depots.candidates())
                    .filter(other -> !spread.get(other))
                    .mapToObj(other -> Map.entry(other, saving(other, nearest)))
                    .max(Map.Entry.comparingByValue())
                    .orElseThrow()
                    .getKey();
            spread.set(site);
            Arrays.setAll(nearest, client -> Math.min(nearest[client], depots.cost()[site][client]));
        }
        tryOpening(spread.stream().toArray(), none);
        if (best.isEmpty()) {
            tryOpening(
                    Arrays.stream(Column.wrap(IntStream.range(0, depots.candidates())
                                            .mapToDouble(site -> -Math.min(1e290, depots.capacity()[site]))
                                            .toArray())
                                    .ascendingOrder())
                            .limit(depots.p())
                            .toArray(),
                    none);
        }
    }

    private double saving(int site, double[] nearest) {
        double saving = 0;
        for (int client = 0; client < nearest.length; client++) {
            saving += Math.max(0, nearest[client] - depots.cost()[site][client]);
        }
        return saving;
    }

    private void tryOpening(int[] candidates, int[] favourites) {
        int[] open = IntStream.concat(
                        Arrays.stream(candidates).sorted(), IntStream.range(depots.candidates(), depots.sites()))
                .toArray();
        if (!depots.split()) {
            Packing.solve(depots, open, favourites, context).ifPresent(this::offer);
        } else if (tried.add(Arrays.stream(open).boxed().toList())) {
            Transport.solve(depots, open, context).ifPresent(this::offer);
        }
    }

    private void offer(Plan plan) {
        if (plan.cost() < target) {
            best = Optional.of(plan);
            target = plan.cost();
            listener.improved(best, Math.min(bound, target));
        }
    }

    private void prove(double least) {
        double rounded = whole ? Math.ceil(least) : least;
        if (rounded > bound) {
            bound = rounded;
            listener.improved(best, Math.min(bound, target));
        }
    }

    private boolean isHopeless(double least) {
        return (whole && target < 0x1p52)
                ? Math.ceil(least) >= target
                : least >= target - 2e-10 * Math.min(target, Math.abs(allLeftOut - target));
    }

    /** Takes the branch of least bound, again and again. Returns whether none is left. */
    private boolean search(long budget) {
        for (long start = work; !pending.isEmpty() && work - start < budget; ) {
            prove(Math.min(target, pending.element().bound()));
            explore(pending.remove(), false);
            best.filter(plan -> !depots.split()).flatMap(wander::step).ifPresent(this::offer);
        }
        return pending.isEmpty();
    }

    /** Bounds a branch and queues its children. Returns what is left of it, if it holds anything better. */
    private Optional<Branch> explore(Branch given, boolean isRoot) {
        Branch branch = given;
        for (int again = 0; !isHopeless(branch.bound()); again++) {
            context.checkpoint();
            int[] only = branch.onlySites(depots.clients());
            Optional<Branch> settled = settle(branch, only);
            if (settled.isEmpty()) {
                break;
            }
            KnapsackPrices prices = new KnapsackPrices(
                    depots,
                    settled.get(),
                    depots.split() ? Arrays.stream(only).map(site -> -1).toArray() : only,
                    isRoot && again == 0 ? 0.1 : 0.3);
            climb(prices, isRoot);
            work += prices.work;
            branch = prices.tightened(this::isHopeless);
            if (!isHopeless(branch.bound()) && (!isRoot || again == 2)) {
                divide(settled.get(), branch, prices);
                return Optional.of(branch);
            }
        }
        return Optional.empty();
    }

    /** Opens the sites that are some client's only one. Returns nothing if the branch is then impossible, or has been solved outright. */
    private Optional<Branch> settle(Branch given, int[] only) {
        BitSet open = (BitSet) given.open().clone();
        double[] taken = new double[depots.sites()];
        for (int client = 0; client < only.length; client++) {
            int site = only[client];
            if (site >= 0) {
                taken[site] += depots.load()[client];
                open.set(site);
            }
            if (site == -2 || (site >= 0 && taken[site] > depots.room(site))) {
                return Optional.empty();
            }
        }
        Branch branch = new Branch(given.allowed(), open, given.prices(), given.bound());
        int slots = depots.p() - open.get(0, depots.candidates()).cardinality();
        int[] free =
                IntStream.range(0, depots.candidates()).filter(branch::isFree).toArray();
        if (slots < 0) {
            return Optional.empty();
        }
        if (depots.split() && (slots == 0 || free.length == 0)) {
            tryOpening(open.get(0, depots.candidates()).stream().toArray(), only);
            return Optional.empty();
        }
        if (Arrays.stream(only).allMatch(site -> site >= 0)) {
            Plan.whole(depots, only).ifPresent(this::offer);
            return Optional.empty();
        }
        return Optional.of(branch);
    }

    private void climb(KnapsackPrices prices, boolean isRoot) {
        for (int round = 1;
                round <= (isRoot ? ROOT_ROUNDS : NODE_ROUNDS)
                        && prices.stride() > 1e-4
                        && !isHopeless(prices.best.bound);
                round++) {
            double before = prices.best.bound;
            for (int step = 0; step < STEPS_PER_ROUND && !isHopeless(prices.best.bound); step++) {
                context.checkpoint();
                // Without a plan the target is far too high to aim at.
                prices.step(
                        best.isPresent() || prices.best.bound <= 0
                                ? target
                                : Math.min(target, 1.5 * prices.best.bound));
            }
            if (isRoot) {
                prove(Math.min(target, prices.best.bound));
            }
            if (isRoot && round % 2 == 0) {
                round(prices, round % 4 == 0);
            }
            if (!isRoot && round > 1 && prices.best.bound - before < 0.12 * (target - prices.best.bound)) {
                break;
            }
        }
        if (!isHopeless(prices.best.bound)) {
            round(prices, true);
        }
    }

    /** Tries the sites that are most open on average, or those that the best prices choose, and more until they hold the load. */
    private void round(KnapsackPrices prices, boolean average) {
        double[] rank = IntStream.range(0, depots.candidates())
                .mapToDouble(site -> -prices.opened[site] - (!average && prices.best.chosen[site] ? 1 : 0))
                .toArray();
        double missing = Arrays.stream(depots.load()).sum()
                - IntStream.range(depots.candidates(), depots.sites())
                        .mapToDouble(depots::room)
                        .sum();
        boolean priced = Arrays.stream(depots.opening()).anyMatch(cost -> cost > 0);
        IntArrayList open = new IntArrayList();
        for (int site : Column.wrap(rank).ascendingOrder()) {
            if (open.size() < depots.p() && (!priced || missing > 0 || rank[site] < -0.4)) {
                open.add(site);
                missing -= depots.room(site);
            }
        }
        tryOpening(open.toArray(), prices.favourites());
    }

    /** The averages are those of the branch before it was tightened. */
    private void divide(Branch before, Branch branch, KnapsackPrices prices) {
        int site = IntStream.range(0, depots.candidates())
                .filter(branch::isFree)
                .reduce((one, other) ->
                        Math.abs(prices.opened[other] - 0.6) < Math.abs(prices.opened[one] - 0.6) ? other : one)
                .orElse(-1);
        double[] most = new double[depots.clients()];
        for (int from = 0; from < depots.sites(); from++) {
            for (int k = 0; k < prices.served[from].length; k++) {
                most[before.allowed()[from][k]] = Math.max(most[before.allowed()[from][k]], prices.served[from][k]);
            }
        }
        int[] only = branch.onlySites(depots.clients());
        IntToDoubleFunction doubt = client -> (1.001 - most[client]) * depots.load()[client];
        int client = IntStream.range(0, depots.split() ? 0 : only.length)
                .filter(each -> only[each] == -1)
                .reduce((one, other) -> doubt.applyAsDouble(other) > doubt.applyAsDouble(one) ? other : one)
                .orElse(-1);
        if (site >= 0 && (client < 0 || (prices.opened[site] > 0.12 && prices.opened[site] < 0.92))) {
            pending.addAll(List.of(branch.with(site, true), branch.with(site, false)));
        } else if (client < 0) {
            pending.add(branch);
        } else {
            int[] sites = branch.sitesOf(client);
            int[] order = Column.wrap(Arrays.stream(sites)
                            .mapToDouble(
                                    from -> -prices.served[from][Arrays.binarySearch(before.allowed()[from], client)])
                            .toArray())
                    .ascendingOrder();
            BitSet half = new BitSet();
            IntStream.range(0, order.length).filter(k -> k % 2 == 0).forEach(k -> half.set(sites[order[k]]));
            pending.addAll(List.of(branch.only(client, half::get), branch.only(client, from -> !half.get(from))));
        }
    }
}
