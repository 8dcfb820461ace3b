package dev.locus.search.assign;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Allocation;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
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
    /** The open facilities may have this many pairs with clients, of 24 bytes each. */
    public static final double MOST_PAIRS = 3e7;

    private static final int MOST_ROUNDS = 200;

    private final Model model;
    private final Capacities capacities;
    private final double reach;
    private final SolveContext<?> context;
    private final int[] nodes;
    private final double[] loads;
    private final int[] sites;
    private final Ruler ruler;

    public Loading(Model model, SolveContext<?> context) {
        this.model = model;
        this.context = context;
        reach = Math.min(model.reach(), model.curve().longest());
        Space space = model.space();
        capacities = model.capacities().orElseThrow();
        nodes = model.demand();
        loads = Arrays.stream(nodes).mapToDouble(capacities.loads(space)::get).toArray();
        sites = model.sites();
        ruler = space.rulerTo(nodes, 0);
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
    private int fewest() {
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
        List<ServingSite> open = new ArrayList<>(
                measure(IntStream.concat(Arrays.stream(model.existing()), Arrays.stream(repaired(start)))
                        .toArray()));
        for (int round = 0;
                round < MOST_ROUNDS
                        && open.stream()
                                        .mapToDouble(facility -> facility.clients().length)
                                        .sum()
                                <= MOST_PAIRS;
                round++) {
            int before = open.size();
            Auction auction = new Auction(open, loads, context);
            auction.bid();
            int[] unserved = {};
            for (boolean byRegret : new boolean[] {true, false}) {
                IntArrayList served = new IntArrayList();
                IntArrayList serving = new IntArrayList();
                DoubleArrayList shares = new DoubleArrayList();
                unserved = auction.allocate(
                        model.aim() == Model.Aim.MOST_WEIGHT ? densestFirst() : auction.order(byRegret),
                        capacities.isSplit(),
                        (client, facility, share) -> {
                            served.add(nodes[client]);
                            serving.add(open.get(facility).site());
                            shares.add(share);
                        });
                if (Arrays.stream(unserved).mapToDouble(this::weight).sum() <= model.spareWeight()
                        || (!model.servesAll() && model.share() == 1)) {
                    if (closeEmptiest(open, served, serving, shares)) {
                        break;
                    }
                    int[] used = Arrays.stream(serving.toArray())
                            .distinct()
                            .filter(site -> Arrays.binarySearch(sites, site) >= 0)
                            .toArray();
                    return Optional.of(model.placement(model.rules().allows(used) ? used : opened(open))
                            .withAllocation(Allocation.of(served.toArray(), serving.toArray(), shares.toArray())));
                }
            }
            if (open.size() == before && !enlarge(open, unserved)) {
                break;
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

    /** Closes the new facility that is furthest short of its least load, and returns whether there was one. */
    private boolean closeEmptiest(
            List<ServingSite> open, IntArrayList served, IntArrayList serving, DoubleArrayList shares) {
        Map<Integer, Double> taken = new HashMap<>();
        Column byNode = capacities.loads(model.space());
        IntStream.range(0, served.size())
                .forEach(k -> taken.merge(serving.get(k), shares.get(k) * byNode.get(served.get(k)), Double::sum));
        ToDoubleFunction<ServingSite> filled =
                facility -> taken.getOrDefault(facility.site(), 0.0) / capacities.leastLoad(facility.site());
        return open.stream()
                .skip(model.existing().length)
                .filter(facility -> !model.isBuilt(facility.site()) && filled.applyAsDouble(facility) < 1 - 1e-10)
                .min(Comparator.comparingDouble(filled))
                .map(open::remove)
                .orElse(false);
    }

    private int[] opened(List<ServingSite> open) {
        return open.stream()
                .skip(model.existing().length)
                .mapToInt(ServingSite::site)
                .toArray();
    }

    /** Opens sites near unserved clients while the count allows, and after that replaces the smallest facility by a larger one. */
    private boolean enlarge(List<ServingSite> open, int[] unserved) {
        BitSet taken = new BitSet();
        open.forEach(facility -> taken.set(facility.site()));
        int existing = model.existing().length;
        boolean changed = false;
        BitSet waiting = new BitSet();
        Arrays.stream(unserved).forEach(waiting::set);
        while (!waiting.isEmpty() && open.size() - existing < limit()) {
            int client = waiting.nextSetBit(0);
            waiting.clear(client);
            int site = nearestFree(
                    nodes[client],
                    taken,
                    new RuleUsage(model.rules(), opened(open)),
                    RuleUsage.NONE,
                    capacities.isSplit() ? Math.min(loads[client], Double.MIN_VALUE) : loads[client]);
            if (site >= 0) {
                ServingSite added = measure(site);
                double room = added.capacity() - loads[client];
                for (int k : Column.wrap(added.costs()).ascendingOrder()) {
                    int other = added.clients()[k];
                    if (waiting.get(other) && loads[other] <= room) {
                        room -= loads[other];
                        waiting.clear(other);
                    }
                }
                open.add(added);
                taken.set(site);
                changed = true;
            }
        }
        return changed || replaceSmallest(open.subList(existing, open.size()), taken);
    }

    private boolean replaceSmallest(List<ServingSite> fresh, BitSet taken) {
        double largest = Arrays.stream(sites)
                .filter(site -> !taken.get(site))
                .mapToDouble(capacities::capacity)
                .max()
                .orElse(0);
        ServingSite smallest = fresh.stream()
                .min(Comparator.comparingDouble(ServingSite::capacity))
                .orElse(null);
        if (smallest == null || smallest.capacity() >= largest) {
            return false;
        }
        int site = nearestFree(
                model.space().nodeOf(smallest.site()),
                taken,
                new RuleUsage(
                        model.rules(),
                        fresh.stream().mapToInt(ServingSite::site).toArray()),
                smallest.site(),
                Math.min(largest, Math.max(Math.nextUp(smallest.capacity()), (smallest.capacity() + largest) / 2)));
        if (site >= 0) {
            fresh.set(fresh.indexOf(smallest), measure(site));
        }
        return site >= 0;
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

    private List<ServingSite> measure(int[] opened) {
        ServingSite[] facilities = new ServingSite[opened.length];
        context.parallel(opened.length, k -> facilities[k] = measure(opened[k]));
        return List.of(facilities);
    }

    /** A center's trips count with their square, which keeps the long ones short. */
    private ServingSite measure(int site) {
        context.checkpoint();
        double[] distances = ruler.from(site);
        int[] clients = IntStream.range(0, nodes.length)
                .filter(client -> distances[client] <= reach && model.gain(distances[client]) > 0)
                .toArray();
        double power = model.aim() == Model.Aim.WORST_COST ? 2 : 1;
        return new ServingSite(
                site,
                capacities.capacity(site),
                clients,
                Arrays.stream(clients)
                        .mapToDouble(client -> Math.min(
                                1e200, Math.pow(weight(client) * model.curve().cost(distances[client]), power)))
                        .toArray());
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
