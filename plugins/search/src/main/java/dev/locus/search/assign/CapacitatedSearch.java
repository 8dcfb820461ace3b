package dev.locus.search.assign;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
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
 * Branch and bound on {@link KnapsackWorths}: first on the sites, and then, for whole clients, on which half of its sites a client goes
 * to (after Ceselli and Righini). Where the numbers are small and whole, what a long search leaves goes to a MIP.
 */
final class CapacitatedSearch {
    private static final int STEPS_PER_ROUND = 20;
    private static final int ROOT_ROUNDS = 150;
    private static final int NODE_ROUNDS = 8;

    /** The search lasts this many times as long as that of other problems, because the MIP's bound is the weaker. */
    private static final int PATIENCE = 60;

    private final CapacitatedTable table;
    private final SiteChoice choice;
    private final Incumbent<CapacitatedPlan> incumbent;
    private final SolveContext<?> context;
    private final IteratedPacking iterated;
    private final double[] scale;
    private final PriorityQueue<Branch> pending = new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
    private final Set<List<Integer>> tried = new HashSet<>();
    private final double ceiling;
    private long work;

    /** The incumbent's objective must be finite. */
    CapacitatedSearch(CapacitatedTable table, Incumbent<CapacitatedPlan> incumbent, SolveContext<?> context) {
        this.table = table;
        this.incumbent = incumbent;
        this.context = context;
        iterated = new IteratedPacking(table, context);
        ceiling = table.ceiling();
        scale = Column.filled(table.clients(), 1).toArray();
        choice = new SiteChoice(
                table.opening(),
                table.p() + table.sites() - table.candidates(),
                table.rules().and(table.enoughRoom().stream().toList()));
    }

    /** Searches until the incumbent is proven. It starts from some candidates, if any are given. */
    void run(int[] start, Effort effort) {
        seed(start);
        Optional<Branch> root = explore(Branch.whole(table), true);
        for (long budget = PATIENCE * effort.beforeMip();
                root.isPresent() && !incumbent.isProven() && !search(budget);
                budget = Long.MAX_VALUE) {
            if (CapacitatedMip.fits(table) && effort.mayUseMip()) {
                incumbent.prove(new CapacitatedMip(table, root.get())
                        .solve(incumbent.objective() - 1, this::offer, effort, context)
                        .wholeBound());
            }
        }
        incumbent.close();
    }

    /** Greedy sites lie well, and the largest sites hold the most. */
    private void seed(int[] start) {
        int[] none = new int[table.clients()];
        Arrays.fill(none, -1);
        double[] nearest = Column.filled(table.clients(), incumbent.objective()).toArray();
        BitSet spread = new BitSet();
        for (int count = 0; count < table.p() && table.p() < table.candidates(); count++) {
            context.checkpoint();
            int site = count < start.length
                    ? start[count]
                    : IntStream.range(0, table.candidates())
                            .filter(other -> !spread.get(other))
                            .mapToObj(other -> Map.entry(other, saving(other, nearest)))
                            .max(Map.Entry.comparingByValue())
                            .orElseThrow()
                            .getKey();
            spread.set(site);
            Arrays.setAll(nearest, client -> Math.min(nearest[client], table.cost()[site][client]));
        }
        tryOpening(spread.stream().toArray(), none);
        if (incumbent.plan().isEmpty()) {
            double[] smallness = IntStream.range(0, table.candidates())
                    .mapToDouble(site -> -Math.min(1e290, table.capacity()[site]))
                    .toArray();
            tryOpening(
                    Arrays.stream(Column.wrap(smallness).ascendingOrder())
                            .limit(table.p())
                            .toArray(),
                    none);
        }
    }

    private double saving(int site, double[] nearest) {
        double saving = 0;
        for (int client = 0; client < nearest.length; client++) {
            saving += Math.max(0, nearest[client] - table.cost()[site][client]);
        }
        return saving;
    }

    private void tryOpening(int[] candidates, int[] favourites) {
        Optional<int[]> allowed = table.rules().allows(candidates)
                ? Optional.of(candidates)
                : SwapSearch.repair(
                        table.rules(),
                        table.p(),
                        candidates,
                        IntStream.range(0, table.candidates()).toArray(),
                        context);
        allowed.map(table::withExisting)
                .flatMap(open -> !table.split()
                        ? Packing.solve(table, open, favourites, context)
                        : tried.add(Arrays.stream(open).boxed().toList())
                                ? Transport.solve(table, open, context)
                                : Optional.empty())
                .ifPresent(this::offer);
    }

    private void offer(CapacitatedPlan plan) {
        incumbent.offer(plan, plan.cost());
    }

    /** Takes the branch of least bound, again and again, for a number of steps through the lists. Returns whether none is left. */
    private boolean search(long budget) {
        for (long start = work; !pending.isEmpty() && !incumbent.isProven() && work - start < budget; ) {
            incumbent.prove(pending.element().bound());
            explore(pending.remove(), false);
            incumbent
                    .plan()
                    .filter(plan -> !table.split())
                    .flatMap(iterated::step)
                    .ifPresent(this::offer);
        }
        return pending.isEmpty() || incumbent.isProven();
    }

    /** Bounds a branch and queues its children. Returns what is left of it, if it holds anything better. */
    private Optional<Branch> explore(Branch given, boolean isRoot) {
        Branch branch = given;
        for (int again = 0; !incumbent.isHopeless(branch.bound()); again++) {
            context.checkpoint();
            Branch settled = settle(branch).orElse(null);
            if (settled == null) {
                break;
            }
            KnapsackWorths worths = new KnapsackWorths(
                    table,
                    settled,
                    Arrays.stream(settled.onlySites(table.clients()))
                            .map(site -> table.split() ? -1 : site)
                            .toArray(),
                    ceiling);
            LagrangianBound bound = new LagrangianBound(
                    worths,
                    choice,
                    settled.fixings(),
                    settled.multipliers(),
                    new LagrangianBound.Pace(scale, isRoot && again == 0 ? 0.1 : 0.3, 8, 0.2, 0.2),
                    context);
            climb(bound, worths, isRoot);
            work += bound.work();
            branch = worths.tightened(bound, incumbent::isHopeless);
            if (!incumbent.isHopeless(branch.bound()) && (!isRoot || again == 2)) {
                divide(settled, branch, bound, worths);
                return Optional.of(branch);
            }
        }
        return Optional.empty();
    }

    /** Fixes the sites that rules or a client's only choice decide. Returns nothing if the branch is then impossible, or has been solved outright. */
    private Optional<Branch> settle(Branch given) {
        Fixings fixings = given.fixings().copy();
        Branch branch = given;
        int[] only = {};
        for (int free = -1; free != fixings.free(); ) {
            if (!table.rules().propagate(fixings, choice.most())) {
                return Optional.empty();
            }
            free = fixings.free();
            branch = branch.under(fixings);
            only = branch.onlySites(table.clients());
            double[] taken = new double[table.sites()];
            for (int client = 0; client < only.length; client++) {
                int site = only[client];
                if (site == -2 || (site >= 0 && taken[site] + table.load()[client] > table.room(site))) {
                    return Optional.empty();
                }
                if (site >= 0) {
                    taken[site] += table.load()[client];
                    fixings.fix(site, true);
                }
            }
            for (int site : fixings.freeSites()) {
                if (fixings.open() >= choice.most()
                        || (branch.allowed()[site].length == 0 && table.rules().isEmpty())) {
                    fixings.fix(site, false);
                }
            }
        }
        int[] open = Arrays.stream(fixings.openSites())
                .filter(site -> site < table.candidates())
                .toArray();
        if (table.split() && fixings.free() == 0) {
            tryOpening(open, only);
            return Optional.empty();
        }
        if (Arrays.stream(only).allMatch(site -> site >= 0) && fixings.free() == 0) {
            CapacitatedPlan.whole(table, fixings.openSites(), only).ifPresent(this::offer);
            return Optional.empty();
        }
        return Optional.of(branch);
    }

    private void climb(LagrangianBound bound, KnapsackWorths worths, boolean isRoot) {
        for (int round = 1;
                round <= (isRoot ? ROOT_ROUNDS : NODE_ROUNDS)
                        && bound.stride() > 1e-4
                        && !incumbent.isHopeless(bound.bound());
                round++) {
            double before = bound.bound();
            for (int step = 0; step < STEPS_PER_ROUND && !incumbent.isHopeless(bound.bound()); step++) {
                bound.step(incumbent);
            }
            if (isRoot) {
                incumbent.prove(bound.bound());
            }
            if (isRoot && round % 2 == 0) {
                round(bound, worths, round % 4 == 0);
            }
            if (!isRoot && round > 1 && bound.bound() - before < 0.12 * (incumbent.objective() - bound.bound())) {
                break;
            }
        }
        if (!incumbent.isHopeless(bound.bound())) {
            round(bound, worths, true);
        }
    }

    /** Tries the sites that are most open on average, or those that the best multipliers choose, and more until they hold the load. */
    private void round(LagrangianBound bound, KnapsackWorths worths, boolean average) {
        double[] rank = IntStream.range(0, table.candidates())
                .mapToDouble(site -> -bound.share(site) - (!average && bound.isChosen(site) ? 1 : 0))
                .toArray();
        double missing = Arrays.stream(table.load()).sum()
                - IntStream.range(table.candidates(), table.sites())
                        .mapToDouble(table::room)
                        .sum();
        boolean fillsUp = choice.under(table.rules()).fillsUp() && !table.hasLeastLoads();
        IntArrayList open = new IntArrayList();
        for (int site : Column.wrap(rank).ascendingOrder()) {
            if (open.size() < table.p() && (fillsUp || missing > 0 || rank[site] < -0.4)) {
                open.add(site);
                missing -= table.room(site);
            }
        }
        tryOpening(open.toArray(), worths.favourites());
    }

    /** The averages are those of the branch before it was tightened. */
    private void divide(Branch before, Branch branch, LagrangianBound bound, KnapsackWorths worths) {
        int site = bound.mostUndecided(branch.fixings());
        double[] most = new double[table.clients()];
        for (int from = 0; from < table.sites(); from++) {
            for (int k = 0; k < worths.served[from].length; k++) {
                most[before.allowed()[from][k]] = Math.max(most[before.allowed()[from][k]], worths.served[from][k]);
            }
        }
        int[] only = branch.onlySites(table.clients());
        IntToDoubleFunction doubt = client -> (1.001 - most[client]) * table.load()[client];
        int client = IntStream.range(0, table.split() ? 0 : only.length)
                .filter(each -> only[each] == -1)
                .reduce((one, other) -> doubt.applyAsDouble(other) > doubt.applyAsDouble(one) ? other : one)
                .orElse(-1);
        if (site >= 0 && (client < 0 || (bound.share(site) > 0.12 && bound.share(site) < 0.92))) {
            pending.addAll(List.of(branch.with(site, true), branch.with(site, false)));
        } else if (client < 0) {
            pending.add(branch);
        } else {
            int[] sites = branch.sitesOf(client);
            int[] order = Column.wrap(Arrays.stream(sites)
                            .mapToDouble(
                                    from -> -worths.served[from][Arrays.binarySearch(before.allowed()[from], client)])
                            .toArray())
                    .ascendingOrder();
            BitSet half = new BitSet();
            IntStream.range(0, order.length).filter(k -> k % 2 == 0).forEach(k -> half.set(sites[order[k]]));
            pending.addAll(List.of(branch.only(client, half::get), branch.only(client, from -> !half.get(from))));
        }
    }
}
