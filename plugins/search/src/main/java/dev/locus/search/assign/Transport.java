package dev.locus.search.assign;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * The cheapest way to split the clients among some facilities, by successive shortest paths among the facilities alone.
 *
 * <p>Each facility has a toll on a unit of load, and every client is at its cheapest facilities with the tolls. A facility whose toll is
 * above 0 owes its capacity, one below 0 its least load, and one at 0 anything between. Each overflow takes the cheapest chain of
 * handovers to a facility that can take more, which raises the tolls behind it. Then each shortfall draws load in the same way. So any
 * tolls will do as a start, and good ones leave little to move.
 */
final class Transport {
    private final Choices choices;
    private final double[] capacity;
    private final double[] least;
    private final SolveContext<?> context;
    private final double[] tolls;
    private final double[] share;
    private final int[] clientOf;
    private final double[] taken;

    /** For each facility, the handovers from it by the other's number, and those to it. They are listed when the first is needed. */
    private final List<Map<Integer, Handovers>> leaving = new ArrayList<>();

    private final List<List<Handovers>> arriving = new ArrayList<>();
    private final double[] distance;
    private final Handovers[] via;
    private final IntArrayList touched = new IntArrayList();

    /** A client that could go from one of its choices to another, and what that costs for a unit of load. */
    private record Handover(double cost, int from, int to) {}

    /** The clients of one facility that could go to another, the cheapest first. */
    private record Handovers(int from, int to, PriorityQueue<Handover> queue) {}

    private record Reached(double distance, int facility) {}

    /** Starts with each client at its cheapest choice under some tolls. */
    Transport(Choices choices, double[] capacity, double[] least, double[] firstTolls, SolveContext<?> context) {
        this.choices = choices;
        this.capacity = capacity;
        this.least = least;
        this.context = context;
        tolls = firstTolls.clone();
        share = new double[choices.start()[choices.clients()]];
        clientOf = new int[share.length];
        taken = new double[capacity.length];
        distance = new double[capacity.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        via = new Handovers[capacity.length];
        for (int client = 0; client < choices.clients(); client++) {
            Arrays.fill(clientOf, choices.start()[client], choices.start()[client + 1], client);
            int best = choices.best(client, -1, tolls);
            if (best >= 0) {
                share[best] = 1;
                taken[choices.facility()[best]] += choices.load()[client];
            }
        }
    }

    /** Returns the best plan of a table with some sites open, if there is one. */
    static Optional<CapacitatedPlan> solve(CapacitatedTable table, int[] open, SolveContext<?> context) {
        Choices.Builder all = new Choices.Builder(table.load(), Math.max(1, open.length));
        IntStream.range(0, open.length).forEach(k -> all.offer(k, table.cost()[open[k]], 0));
        Choices choices = all.build();
        Transport flow = new Transport(
                choices,
                Arrays.stream(open).mapToDouble(site -> table.capacity()[site]).toArray(),
                Arrays.stream(open).mapToDouble(site -> table.least()[site]).toArray(),
                new double[open.length],
                context);
        if (IntStream.range(0, table.clients()).anyMatch(client -> flow.largestPart(client) < 0) || !flow.balance()) {
            return Optional.empty();
        }
        int[] parts = IntStream.range(0, flow.share.length)
                .filter(at -> flow.share[at] > 0)
                .toArray();
        return Optional.of(CapacitatedPlan.of(
                table,
                open,
                Arrays.stream(parts).map(at -> flow.clientOf[at]).toArray(),
                Arrays.stream(parts).map(at -> open[choices.facility()[at]]).toArray(),
                Arrays.stream(parts).mapToDouble(flow::share).toArray()));
    }

    double[] tolls() {
        return tolls;
    }

    /** Returns the share of its client that a choice has. */
    double share(int choice) {
        return Math.min(1, share[choice]);
    }

    /** Returns the choice that has most of a client, or -1 if it has none. */
    int largestPart(int client) {
        int largest = -1;
        for (int at = choices.start()[client]; at < choices.start()[client + 1]; at++) {
            largest = largest < 0 || share[at] > share[largest] ? at : largest;
        }
        return largest;
    }

    /** Moves load until each facility has what it owes, as far as there are ways. Returns whether all have. */
    boolean balance() {
        boolean balanced = true;
        for (int sign : new int[] {1, -1}) {
            for (int facility = 0; facility < taken.length; facility++) {
                boolean stuck = false;
                while (!stuck && urge(facility, sign) > 1e-11 * Math.max(taken[facility], least[facility]) + 1e-300) {
                    context.checkpoint();
                    stuck = !handOver(facility, sign);
                }
                balanced &= !stuck && least[facility] <= capacity[facility] * (1 + 1e-12);
            }
        }
        return balanced;
    }

    private double most(int facility) {
        return tolls[facility] < 0 ? least[facility] : capacity[facility];
    }

    private double fewest(int facility) {
        return tolls[facility] > 0 ? capacity[facility] : least[facility];
    }

    /** The load that must leave a facility for the sign 1, or come to it for -1. */
    private double urge(int facility, int sign) {
        return sign > 0 ? taken[facility] - most(facility) : fewest(facility) - taken[facility];
    }

    /**
     * Moves load along the cheapest chain from a facility, or for the sign -1 to it, and returns whether there was one. It is Dijkstra's
     * algorithm on costs that the tolls keep from being negative. A chain also ends where a toll would pass 0, since the facility then
     * owes less.
     */
    private boolean handOver(int source, int sign) {
        listHandovers();
        PriorityQueue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        reach(source, 0, open);
        int end = -1;
        double length = Double.POSITIVE_INFINITY;
        while (!open.isEmpty() && open.element().distance() < length) {
            Reached next = open.remove();
            int at = next.facility();
            if (next.distance() == distance[at]) {
                boolean takes = -urge(at, sign) > 1e-13 * Math.max(taken[at], taken[source]);
                double further = takes ? 0 : sign * tolls[at] < 0 ? Math.abs(tolls[at]) : Double.POSITIVE_INFINITY;
                if (distance[at] + further < length) {
                    length = distance[at] + further;
                    end = at;
                }
                expand(at, sign, open);
            }
        }
        if (end >= 0) {
            boolean toZero = length > distance[end];
            for (int k = 0; k < touched.size(); k++) {
                int facility = touched.get(k);
                double moved = tolls[facility] + sign * Math.max(0, length - distance[facility]);
                tolls[facility] =
                        (facility == end && toZero) || (sign * tolls[facility] < 0 && sign * moved > 0) ? 0 : moved;
            }
            if (!toZero
                    && length < Double.POSITIVE_INFINITY
                    && -urge(end, sign) <= 1e-13 * Math.max(taken[end], taken[source])) {
                tolls[end] = 0;
            }
            move(source, end, sign);
        }
        for (int k = 0; k < touched.size(); k++) {
            distance[touched.get(k)] = Double.POSITIVE_INFINITY;
        }
        touched.elementsCount = 0;
        return end >= 0;
    }

    private void reach(int facility, double way, PriorityQueue<Reached> open) {
        if (distance[facility] == Double.POSITIVE_INFINITY) {
            touched.add(facility);
        }
        distance[facility] = way;
        open.add(new Reached(way, facility));
    }

    private void expand(int facility, int sign, PriorityQueue<Reached> open) {
        for (Handovers link : sign > 0 ? leaving.get(facility).values() : arriving.get(facility)) {
            while (!link.queue().isEmpty() && share[link.queue().element().from()] == 0) {
                link.queue().remove();
            }
            int other = sign > 0 ? link.to() : link.from();
            double way = link.queue().isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : distance[facility]
                            + Math.max(0, link.queue().element().cost() + tolls[link.to()] - tolls[link.from()]);
            if (way < distance[other]) {
                via[other] = link;
                reach(other, way, open);
            }
        }
    }

    private void move(int source, int end, int sign) {
        double amount = Math.min(urge(source, sign), -urge(end, sign));
        List<Handover> chain = new ArrayList<>();
        for (int at = end; at != source; at = sign > 0 ? via[at].from() : via[at].to()) {
            Handover step = via[at].queue().element();
            amount = Math.min(amount, share[step.from()] * choices.load()[clientOf[step.from()]]);
            chain.add(step);
        }
        if (end == source || amount <= 0) {
            return;
        }
        double[] parts = new double[chain.size()];
        for (int k = 0; k < parts.length; k++) {
            double held = share[chain.get(k).from()];
            double load = choices.load()[clientOf[chain.get(k).from()]];
            parts[k] = amount >= held * load * (1 - 1e-13) ? held : amount / load;
        }
        for (int k = 0; k < parts.length; k++) {
            Handover step = chain.get(k);
            share[step.from()] = Math.max(0, share[step.from()] - parts[k]);
            if (share[step.to()] == 0) {
                list(step.to());
            }
            share[step.to()] += parts[k];
        }
        taken[source] -= sign * amount;
        taken[end] += sign * amount;
    }

    private void listHandovers() {
        if (leaving.isEmpty()) {
            for (int facility = 0; facility < taken.length; facility++) {
                leaving.add(new LinkedHashMap<>());
                arriving.add(new ArrayList<>());
            }
            IntStream.range(0, share.length).filter(at -> share[at] > 0).forEach(this::list);
        }
    }

    /** Lists where the client of a choice could go from there. */
    private void list(int choice) {
        int client = clientOf[choice];
        int from = choices.facility()[choice];
        for (int at = choices.start()[client]; at < choices.start()[client + 1] && choices.load()[client] > 0; at++) {
            if (at != choice) {
                leaving.get(from)
                        .computeIfAbsent(choices.facility()[at], to -> {
                            Handovers link = new Handovers(
                                    from, to, new PriorityQueue<>((a, b) -> Double.compare(a.cost(), b.cost())));
                            arriving.get(to).add(link);
                            return link;
                        })
                        .queue()
                        .add(new Handover(
                                (choices.cost()[at] - choices.cost()[choice]) / choices.load()[client], choice, at));
            }
        }
    }
}
