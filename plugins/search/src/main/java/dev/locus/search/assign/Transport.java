package dev.locus.search.assign;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The cheapest way to split the clients among some sites. All go to their cheapest site first, and each overflow then takes the
 * cheapest chain of handovers to a site with room, as in successive shortest paths. Then each site that is short of its least load draws it, by the cheapest chain, from one that can spare some. */
final class Transport {
    private final CapacitatedTable table;
    private final int[] open;
    private final double[][] share;
    private final double[] excess;
    private final double[] taken;
    private final double[] potential;

    private Transport(CapacitatedTable table, int[] open) {
        this.table = table;
        this.open = open;
        share = new double[open.length][table.clients()];
        excess =
                Arrays.stream(open).mapToDouble(site -> -table.capacity()[site]).toArray();
        taken = new double[open.length];
        potential = new double[open.length];
    }

    static Optional<CapacitatedPlan> solve(CapacitatedTable table, int[] open, SolveContext<?> context) {
        Transport flow = new Transport(table, open);
        for (int client = 0; client < table.clients(); client++) {
            int best = 0;
            for (int k = 1; k < open.length; k++) {
                best = flow.cost(k, client) < flow.cost(best, client) ? k : best;
            }
            if (open.length == 0 || Double.isInfinite(flow.cost(best, client))) {
                return Optional.empty();
            }
            flow.share[best][client] = 1;
            flow.excess[best] += table.load()[client];
            flow.taken[best] += table.load()[client];
        }
        for (int k = 0; k < open.length; k++) {
            while (flow.excess[k] > 1e-11 * table.capacity()[open[k]] + 1e-300) {
                context.checkpoint();
                if (!flow.relieve(k)) {
                    return Optional.empty();
                }
            }
        }
        for (int k = 0; k < open.length; k++) {
            while (table.isShort(open[k], flow.taken[k] * (1 - 1e-11))) {
                context.checkpoint();
                if (!flow.supply(k)) {
                    return Optional.empty();
                }
            }
        }
        int[] parts = IntStream.range(0, open.length * table.clients())
                .filter(part -> flow.share[part % open.length][part / open.length] > 0)
                .toArray();
        return Optional.of(CapacitatedPlan.of(
                table,
                open,
                Arrays.stream(parts).map(part -> part / open.length).toArray(),
                Arrays.stream(parts).map(part -> open[part % open.length]).toArray(),
                Arrays.stream(parts)
                        .mapToDouble(part -> Math.min(1, flow.share[part % open.length][part / open.length]))
                        .toArray()));
    }

    private double cost(int k, int client) {
        return table.cost()[open[k]][client];
    }

    private boolean relieve(int source) {
        return handOver(k -> k == source ? excess[k] : 0, k -> -excess[k]);
    }

    private boolean supply(int target) {
        double least = table.least()[open[target]];
        return least <= table.room(open[target])
                && handOver(
                        k -> k == target || taken[k] <= table.least()[open[k]] * (1 + 1e-13) + 1e-13 * least
                                ? 0
                                : taken[k] - table.least()[open[k]],
                        k -> k == target ? least - taken[k] : 0);
    }

    /**
     * Moves load along the cheapest chain from a site that has some to spare to one that wants some, and returns whether there is such a
     * chain. It is Dijkstra's algorithm among the sites, on costs that the potentials keep from being negative.
     */
    private boolean handOver(IntToDoubleFunction spare, IntToDoubleFunction wanted) {
        double[] distance = new double[open.length];
        int[] before = new int[open.length];
        int[] by = new int[open.length];
        boolean[] done = new boolean[open.length];
        Arrays.setAll(distance, k -> spare.applyAsDouble(k) > 0 ? potential[k] : Double.POSITIVE_INFINITY);
        Arrays.fill(before, -1);
        int at = nearest(distance, done);
        while (at >= 0 && !(wanted.applyAsDouble(at) > 0)) {
            done[at] = true;
            for (int client = 0; client < table.clients(); client++) {
                for (int k = 0; k < open.length && share[at][client] > 0 && table.load()[client] > 0; k++) {
                    double way = distance[at]
                            + Math.max(
                                    0,
                                    (cost(k, client) - cost(at, client)) / table.load()[client]
                                            + potential[k]
                                            - potential[at]);
                    if (!done[k] && way < distance[k]) {
                        distance[k] = way;
                        before[k] = at;
                        by[k] = client;
                    }
                }
            }
            at = nearest(distance, done);
        }
        if (at < 0) {
            return false;
        }
        int source = at;
        while (before[source] >= 0) {
            source = before[source];
        }
        double amount = Math.min(spare.applyAsDouble(source), wanted.applyAsDouble(at));
        for (int k = at; k != source; k = before[k]) {
            amount = Math.min(amount, share[before[k]][by[k]] * table.load()[by[k]]);
        }
        for (int k = at; k != source; k = before[k]) {
            double held = share[before[k]][by[k]];
            double moved = amount >= held * table.load()[by[k]] * (1 - 1e-13) ? held : amount / table.load()[by[k]];
            share[before[k]][by[k]] -= moved;
            share[k][by[k]] += moved;
        }
        excess[source] -= amount;
        excess[at] += amount;
        taken[source] -= amount;
        taken[at] += amount;
        for (int k = 0; k < open.length; k++) {
            potential[k] += done[k] ? distance[at] - distance[k] : 0;
        }
        return true;
    }

    private static int nearest(double[] distance, boolean[] done) {
        return IntStream.range(0, distance.length)
                .filter(k -> !done[k] && distance[k] < Double.POSITIVE_INFINITY)
                .reduce((one, other) -> distance[other] < distance[one] ? other : one)
                .orElse(-1);
    }
}
