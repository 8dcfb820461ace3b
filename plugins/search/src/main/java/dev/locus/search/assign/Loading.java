package dev.locus.search.assign;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Allocation;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns facilities that were placed without regard to capacities into a solution: it opens more, or larger ones, until the load fits. */
public final class Loading {
    /** About the most memory that an allocation takes. */
    public static final double MOST_BYTES = 60 * Allocator.MOST_ENTRIES;

    private static final int MOST_ROUNDS = 200;

    private final Model model;
    private final Capacities capacities;
    private final double reach;
    private final SolveContext<?> context;
    private final int[] nodes;
    private final double[] loads;
    private final int[] sites;
    private final Allocator allocator;

    public Loading(Model model, SolveContext<?> context) {
        this.model = model;
        this.context = context;
        reach = Math.min(model.reach(), model.curve().longest());
        Space space = model.space();
        capacities = model.capacities().orElseThrow();
        nodes = model.demand();
        loads = Arrays.stream(nodes).mapToDouble(capacities.loads(space)::get).toArray();
        sites = model.sites();
        allocator = new Allocator(model, context);
    }

    /** Returns the bound that the sizes of the sites prove, wherever they are. */
    public double bound() {
        return model.aim() == Model.Aim.MOST_WEIGHT
                ? mostWeight()
                : model.aim() == Model.Aim.CHEAPEST_COVER && model.servesAll()
                        ? fewest()
                                * Arrays.stream(sites)
                                        .mapToDouble(model::openingCost)
                                        .min()
                                        .orElse(0)
                        : 0;
    }

    /** Returns the fewest new facilities that hold all the load. */
    public int fewest() {
        double left = Arrays.stream(loads).sum() * (1 - 1e-8)
                - Arrays.stream(model.existing())
                        .mapToDouble(capacities::capacity)
                        .sum();
        double[] ascending =
                Arrays.stream(sites).mapToDouble(capacities::capacity).sorted().toArray();
        int count = 0;
        for (; left > 0 && count < ascending.length; count++) {
            left -= ascending[ascending.length - 1 - count];
        }
        return count;
    }

    /** Returns at least the weight that the largest sites can hold. */
    private double mostWeight() {
        double[] ascending =
                Arrays.stream(sites).mapToDouble(capacities::capacity).sorted().toArray();
        double room = Arrays.stream(model.existing())
                        .mapToDouble(capacities::capacity)
                        .sum()
                + Arrays.stream(ascending)
                        .skip(Math.max(0, sites.length - limit()))
                        .sum();
        double weight = 0;
        for (int client : densestFirst()) {
            weight += weight(client) * (loads[client] <= room ? 1 : room / loads[client]);
            room = Math.max(0, room - loads[client]);
        }
        return model.gain(0) * weight * (1 + 1e-8);
    }

    /** Returns a solution that starts from some sites, if it finds one. */
    public Optional<Placement> from(int[] start) {
        IntArrayList open = IntArrayList.from(repaired(start));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Allocator.Parts parts =
                    allocator.allocate(IntStream.concat(Arrays.stream(model.existing()), Arrays.stream(open.toArray()))
                            .toArray());
            if (allocator.weightOf(parts.unserved()) > model.spareWeight()
                    && (model.servesAll() || model.share() < 1)) {
                if (!enlarge(open, parts.unserved())) {
                    break;
                }
            } else if (!closeEmptiest(open, parts)) {
                int[] used = Arrays.stream(parts.sites().toArray())
                        .distinct()
                        .filter(site -> Arrays.binarySearch(sites, site) >= 0)
                        .toArray();
                return Optional.of(model.placement(model.rules().allows(used) ? used : open.toArray())
                        .withAllocation(Allocation.of(
                                Arrays.stream(parts.clients().toArray())
                                        .map(client -> nodes[client])
                                        .toArray(),
                                parts.sites().toArray(),
                                parts.shares().toArray())));
            }
        }
        return Optional.empty();
    }

    /** Rules may leave no way to open more later, so under them the start must have room for all the load already. */
    private int[] repaired(int[] start) {
        double missing = Arrays.stream(loads).sum()
                - Arrays.stream(model.existing())
                        .mapToDouble(capacities::capacity)
                        .sum();
        Rules rules = model.rules().isEmpty() || !model.servesAll() || missing <= 0
                ? model.rules()
                : model.rules()
                        .and(List.of(Inequality.of(
                                "the capacities",
                                sites,
                                Arrays.stream(sites)
                                        .mapToDouble(site -> -Math.min(missing, capacities.capacity(site)))
                                        .toArray(),
                                -missing)));
        return SwapSearch.repair(rules, limit(), start, sites, context).orElse(start);
    }

    /** Closes the new facilities that are furthest short of their least loads, and returns whether there were any. */
    private boolean closeEmptiest(IntArrayList open, Allocator.Parts parts) {
        Map<Integer, Double> taken = new HashMap<>();
        IntStream.range(0, parts.clients().size())
                .forEach(k -> taken.merge(
                        parts.sites().get(k),
                        parts.shares().get(k) * loads[parts.clients().get(k)],
                        Double::sum));
        ToDoubleFunction<Integer> filled = site -> taken.getOrDefault(site, 0.0) / capacities.leastLoad(site);
        List<Integer> lacking = Arrays.stream(open.toArray())
                .boxed()
                .filter(site -> model.problem().isSite(site) && filled.applyAsDouble(site) < 1 - 1e-10)
                .sorted(Comparator.comparingDouble(filled))
                .toList();
        lacking.stream().limit(1 + lacking.size() / 3).forEach(open::removeFirst);
        return !lacking.isEmpty();
    }

    /** Opens sites near unserved clients while the count allows, and after that replaces the smallest facility by a larger one. */
    private boolean enlarge(IntArrayList open, int[] unserved) {
        BitSet taken = new BitSet();
        Arrays.stream(open.toArray()).forEach(taken::set);
        boolean changed = false;
        BitSet waiting = new BitSet();
        Arrays.stream(unserved).forEach(waiting::set);
        while (!waiting.isEmpty() && open.size() < limit()) {
            int client = waiting.nextSetBit(0);
            waiting.clear(client);
            int site = nearestFree(
                    nodes[client],
                    taken,
                    new RuleUsage(model.rules(), open.toArray()),
                    RuleUsage.NONE,
                    capacities.isSplit() ? Math.min(loads[client], Double.MIN_VALUE) : loads[client]);
            if (site >= 0) {
                int[] near = waiting.stream().toArray();
                double[] costs = allocator.costsAt(site, near);
                double room = capacities.capacity(site) - loads[client];
                for (int k : Column.wrap(IntStream.range(0, near.length)
                                .mapToDouble(k -> Math.min(1e200, costs[k] / weight(near[k])))
                                .toArray())
                        .ascendingOrder()) {
                    int other = near[k];
                    if (Double.isFinite(costs[k]) && loads[other] <= room) {
                        room -= loads[other];
                        waiting.clear(other);
                    }
                }
                open.add(site);
                taken.set(site);
                changed = true;
            }
        }
        return changed || replaceSmallest(open, taken);
    }

    private boolean replaceSmallest(IntArrayList open, BitSet taken) {
        double largest = Arrays.stream(sites)
                .filter(site -> !taken.get(site))
                .mapToDouble(capacities::capacity)
                .max()
                .orElse(0);
        int smallest = Arrays.stream(open.toArray())
                .boxed()
                .min(Comparator.comparingDouble(capacities::capacity))
                .orElse(-1);
        if (smallest < 0 || capacities.capacity(smallest) >= largest) {
            return false;
        }
        double size = capacities.capacity(smallest);
        int site = nearestFree(
                nodeNear(smallest),
                taken,
                new RuleUsage(model.rules(), open.toArray()),
                smallest,
                Math.min(largest, Math.max(Math.nextUp(size), (size + largest) / 2)));
        if (site >= 0) {
            open.set(open.indexOf(smallest), site);
        }
        return site >= 0;
    }

    /** A site of a cost table is no node, so its nearest client stands for it. */
    private int nodeNear(int site) {
        if (model.space().sitesAreNodes()) {
            return model.space().nodeOf(site);
        }
        double[] costs =
                allocator.costsAt(site, IntStream.range(0, nodes.length).toArray());
        return nodes[
                IntStream.range(0, nodes.length)
                        .reduce((one, other) -> costs[other] / weight(other) < costs[one] / weight(one) ? other : one)
                        .orElse(0)];
    }

    private int nearestFree(int node, BitSet taken, RuleUsage usage, int replaced, double leastCapacity) {
        context.checkpoint();
        double[] distances = new double[model.space().siteIds().size()];
        model.space().distancesTo(node, distances);
        int nearest = -1;
        for (int site : sites) {
            if (distances[site] <= reach
                    && (nearest < 0 || distances[site] < distances[nearest])
                    && !taken.get(site)
                    && capacities.capacity(site) >= leastCapacity
                    && usage.breachAdded(replaced, site) <= 0) {
                nearest = site;
            }
        }
        return nearest;
    }

    private int[] densestFirst() {
        return Column.wrap(IntStream.range(0, nodes.length)
                        .mapToDouble(client -> Math.min(1e290, loads[client] / weight(client)))
                        .toArray())
                .ascendingOrder();
    }

    private double weight(int client) {
        return model.space().weights().get(nodes[client]);
    }

    private int limit() {
        return model.most();
    }
}
