package dev.locus.search.assign;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.Ruler;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Allocates any number of clients to given sites. A sample of the clients gives tolls, each client lists its few cheapest sites under
 * those, and a {@link Transport} on the lists is rounded to whole clients if need be.
 */
final class Allocator {
    /** The lists may have this many entries, of about 60 bytes each. */
    static final double MOST_ENTRIES = 6e6;

    private static final int LISTED = 8;
    private static final int LISTED_IN_THE_SAMPLE = 20;
    private static final int SAMPLE_PER_SITE = 120;
    private static final int SITES_AT_ONCE = 16;
    private static final int CLIENTS_AT_ONCE = 1024;

    private final Model model;
    private final Capacities capacities;
    private final SolveContext<?> context;
    private final int[] nodes;
    private final double[] loads;
    private final double[] weights;
    private final Ruler ruler;

    /** What a unit of weight pays for staying away; infinity if it may not. */
    private final double away;

    /**
     * The k-th part gives a share of a client to a site.
     *
     * @param unserved the clients that have found no room, and may not simply stay away
     */
    record Parts(IntArrayList clients, IntArrayList sites, DoubleArrayList shares, int[] unserved) {}

    /** The clients are the model's demand, in its order. */
    Allocator(Model model, SolveContext<?> context) {
        this.model = model;
        this.context = context;
        capacities = model.capacities().orElseThrow();
        nodes = model.demand();
        loads = Arrays.stream(nodes)
                .mapToDouble(capacities.loads(model.space())::get)
                .toArray();
        weights = Arrays.stream(nodes).mapToDouble(model.space().weights()::get).toArray();
        ruler = model.space().rulerTo(nodes, 0);
        away = model.aim() == Model.Aim.MOST_WEIGHT
                ? model.gain(0)
                : model.aim() == Model.Aim.TOTAL_COST
                        ? model.curve().costIfAllowed(Double.POSITIVE_INFINITY)
                        : Double.POSITIVE_INFINITY;
    }

    /** Returns what each of some clients, ascending, costs at a site, or infinity. A center's trips count with their square, which keeps the long ones short. */
    double[] costsAt(int site, int[] clients) {
        context.checkpoint();
        double[] all = ruler.from(site);
        double[] costs = clients.length == all.length
                ? all
                : Arrays.stream(clients).mapToDouble(client -> all[client]).toArray();
        double reach = Math.min(model.reach(), model.curve().longest());
        boolean most = model.aim() == Model.Aim.MOST_WEIGHT;
        boolean squared = model.aim() == Model.Aim.WORST_COST;
        for (int client = 0; client < costs.length; client++) {
            // Among trips that gain alike, the shorter is taken.
            double each = most
                    ? away - model.gain(costs[client]) * (1 - 1e-6 * costs[client] / (1e-100 + reach))
                    : model.curve().cost(costs[client]);
            double cost = weights[clients[client]] * each;
            costs[client] = costs[client] > reach || each >= away
                    ? Double.POSITIVE_INFINITY
                    : cost > 1e100 ? 1e200 : squared ? cost * cost : cost;
        }
        return costs;
    }

    Parts allocate(int[] sites) {
        // One more facility stands for staying away.
        double[] capacity = DoubleStream.concat(
                        Arrays.stream(sites).mapToDouble(capacities::capacity),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
        double[] tolls = sampledTolls(sites, capacity);
        int[] everyone = IntStream.range(0, nodes.length).toArray();
        int first = Math.max(LISTED, Math.min(LISTED_IN_THE_SAMPLE, 100_000 / (1 + nodes.length)));
        for (int listed = first; ; listed *= 3) {
            Choices.Builder lists = list(sites, everyone, loads, tolls, listed);
            // Tolls from a sample are nearly right, so choices that are far behind under them will not be wanted.
            boolean trimmed = listed == first && isSampled(sites);
            Parts parts = allocate(sites, trimmed ? lists.build(lists.meanCost() / 2) : lists.build(), capacity, tolls);
            if (parts.unserved().length == 0
                    || (model.aim() == Model.Aim.CHEAPEST_COVER && trimmed)
                    || !(trimmed || (listed <= sites.length && lists.isCutShort()))
                    || 3.0 * listed * nodes.length > MOST_ENTRIES) {
                return parts;
            }
        }
    }

    private boolean isSampled(int[] sites) {
        return nodes.length >= 3.0 * SAMPLE_PER_SITE * (1 + sites.length);
    }

    private double[] sampledTolls(int[] sites, double[] capacity) {
        if (!isSampled(sites)) {
            return new double[capacity.length];
        }
        int step = (int) Math.max(2, Math.min(20, nodes.length / (SAMPLE_PER_SITE * (1.0 + sites.length))));
        SplittableRandom random = new SplittableRandom(1);
        int[] sample = IntStream.range(0, nodes.length / step)
                .map(k -> k * step + random.nextInt(step))
                .toArray();
        double[] own =
                Arrays.stream(sample).mapToDouble(client -> loads[client]).toArray();
        double part = Arrays.stream(own).sum()
                / Math.max(Double.MIN_NORMAL, Arrays.stream(loads).sum());
        double[] none = new double[capacity.length];
        Transport flow = new Transport(
                list(sites, sample, own, none, LISTED_IN_THE_SAMPLE).build(),
                Arrays.stream(capacity)
                        .map(room -> Double.isInfinite(room) ? room : part * room)
                        .toArray(),
                none,
                none,
                context);
        boolean unused = flow.balance();
        return flow.tolls();
    }

    private Choices.Builder list(int[] sites, int[] clients, double[] own, double[] tolls, int most) {
        Choices.Builder lists = new Choices.Builder(own, Math.min(most, sites.length + 1));
        lists.offer(
                sites.length,
                Arrays.stream(clients)
                        .mapToDouble(client -> weights[client] * away)
                        .toArray(),
                0);
        // In a random order, few sites displace others from a client's list.
        int[] order = Column.wrap(new SplittableRandom(1).doubles(sites.length).toArray())
                .ascendingOrder();
        for (int first = 0; first < sites.length; first += SITES_AT_ONCE) {
            int from = first;
            double[][] costs = new double[Math.min(SITES_AT_ONCE, sites.length - first)][];
            context.parallel(costs.length, k -> {
                costs[k] = costsAt(sites[order[from + k]], clients);
            });
            context.parallel((clients.length + CLIENTS_AT_ONCE - 1) / CLIENTS_AT_ONCE, block -> {
                for (int k = 0; k < costs.length; k++) {
                    lists.offer(
                            order[from + k],
                            costs[k],
                            tolls[order[from + k]],
                            block * CLIENTS_AT_ONCE,
                            Math.min(clients.length, (block + 1) * CLIENTS_AT_ONCE));
                }
            });
        }
        return lists;
    }

    /** Tries the transport as it is, then with room to spare for the clients that it splits, and last greedily. */
    private Parts allocate(int[] sites, Choices choices, double[] capacity, double[] tolls) {
        double[] least = IntStream.range(0, capacity.length)
                .mapToDouble(k -> k < sites.length && model.problem().isSite(sites[k])
                        ? Math.min(capacity[k], capacities.leastLoad(sites[k]))
                        : 0)
                .toArray();
        // Where loads are small, leaving room for a few costs next to nothing and saves a second transport.
        double largest = capacities.isSplit() ? 0 : Arrays.stream(loads).max().orElse(0);
        Transport flow = new Transport(
                choices,
                Arrays.stream(capacity)
                        .map(room -> largest < room / 300 ? room - largest : room)
                        .toArray(),
                least,
                tolls,
                context);
        boolean balanced = flow.balance();
        Parts best =
                capacities.isSplit() ? split(sites, choices, flow, capacity) : rounded(sites, choices, flow, capacity);
        if (capacities.isSplit()) {
            return best;
        }
        if ((balanced || largest < capacity[0] / 300)
                && (best.unserved().length > 0 || Arrays.stream(least).anyMatch(own -> own > 0))) {
            double margin = 2 * largest;
            Transport spare = new Transport(
                    choices,
                    IntStream.range(0, least.length)
                            .mapToDouble(k -> Math.max(
                                    (capacity[k] + least[k]) / 2,
                                    capacity[k] - (largest < capacity[k] / 300 ? (balanced ? margin : 0) : largest)))
                            .toArray(),
                    IntStream.range(0, least.length)
                            .mapToDouble(
                                    k -> least[k] > 0 ? Math.min((capacity[k] + least[k]) / 2, least[k] + margin) : 0)
                            .toArray(),
                    flow.tolls(),
                    context);
            boolean unused = spare.balance();
            best = better(rounded(sites, choices, spare, capacity), best);
        }
        for (int attempt = 0; attempt < 2 && best.unserved().length > 0; attempt++) {
            int[] order = attempt == 0 ? choices.byRegret(flow.tolls()) : choices.descending(client -> loads[client]);
            best = better(best, whole(sites, choices, order, client -> -1, flow.tolls(), capacity));
        }
        return best;
    }

    private Parts better(Parts one, Parts other) {
        return weightOf(other.unserved()) < weightOf(one.unserved()) ? other : one;
    }

    double weightOf(int[] clients) {
        return Arrays.stream(clients).mapToDouble(client -> weights[client]).sum();
    }

    /** The clients that are whole already go first. */
    private Parts rounded(int[] sites, Choices choices, Transport flow, double[] capacity) {
        IntPredicate whole = client -> flow.largestPart(client) >= 0 && flow.share(flow.largestPart(client)) == 1;
        int[] order = IntStream.concat(
                        IntStream.range(0, nodes.length).filter(whole),
                        IntStream.range(0, nodes.length)
                                .filter(whole.negate())
                                .boxed()
                                .sorted(Comparator.comparingDouble(client -> -loads[client]))
                                .mapToInt(client -> client))
                .toArray();
        return whole(sites, choices, order, flow::largestPart, flow.tolls(), capacity);
    }

    private Parts whole(
            int[] sites, Choices choices, int[] order, IntUnaryOperator preferred, double[] tolls, double[] capacity) {
        Parts parts = new Parts(new IntArrayList(), new IntArrayList(), new DoubleArrayList(), new int[0]);
        int[] unserved = choices.allocate(
                order,
                preferred,
                roomOf(capacity),
                tolls,
                (client, facility, share) -> add(parts, sites, client, facility, share));
        return new Parts(parts.clients(), parts.sites(), parts.shares(), Double.isFinite(away) ? new int[0] : unserved);
    }

    private Parts split(int[] sites, Choices choices, Transport flow, double[] capacity) {
        Parts parts = new Parts(new IntArrayList(), new IntArrayList(), new DoubleArrayList(), new int[0]);
        double[] room = roomOf(capacity);
        IntArrayList unserved = new IntArrayList();
        for (int client = 0; client < nodes.length; client++) {
            double left = 1;
            for (int at = choices.start()[client]; at < choices.start()[client + 1]; at++) {
                int facility = choices.facility()[at];
                double share = flow.share(at) * loads[client] <= room[facility]
                        ? flow.share(at)
                        : room[facility] / loads[client];
                if (share > 0) {
                    room[facility] = Math.max(0, room[facility] - share * loads[client]);
                    left -= share;
                    add(parts, sites, client, facility, share);
                }
            }
            if (left > 1e-10 && Double.isInfinite(away)) {
                unserved.add(client);
            }
        }
        return new Parts(parts.clients(), parts.sites(), parts.shares(), unserved.toArray());
    }

    private static double[] roomOf(double[] capacity) {
        return Arrays.stream(capacity).map(room -> room * (1 + 1e-10)).toArray();
    }

    private static void add(Parts parts, int[] sites, int client, int facility, double share) {
        if (facility < sites.length) {
            parts.clients().add(client);
            parts.sites().add(sites[facility]);
            parts.shares().add(share);
        }
    }
}
