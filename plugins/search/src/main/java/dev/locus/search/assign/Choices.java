package dev.locus.search.assign;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The open facilities that each client may go to, and what it costs there. A client's are at start[client] until start[client + 1]. */
record Choices(int[] start, int[] facility, double[] cost, double[] load) {
    /** Hears of each share of a client that goes to a facility. */
    interface Listener {
        void allocated(int client, int facility, double share);
    }

    /** Collects, for each client, up to a number of the facilities that are cheapest with their tolls. */
    static final class Builder {
        private final double[] load;
        private final int most;
        private final int[] count;
        private final int[] facility;
        private final double[] cost;
        private final double[] key;

        /** The cost with toll that a facility must beat to be listed for each client. */
        private final double[] bar;

        Builder(double[] load, int most) {
            this.load = load;
            this.most = most;
            count = new int[load.length];
            facility = new int[Math.multiplyExact(most, load.length)];
            cost = new double[facility.length];
            key = new double[facility.length];
            bar = new double[load.length];
            Arrays.fill(bar, Double.POSITIVE_INFINITY);
        }

        /** Takes a facility's cost for each client, which is infinite where it may not serve. */
        void offer(int offered, double[] costs, double toll) {
            offer(offered, costs, toll, 0, costs.length);
        }

        /** The same for a range of the clients. Threads may work on separate ranges at once. */
        void offer(int offered, double[] costs, double toll, int from, int to) {
            for (int client = from; client < to; client++) {
                double tolled = costs[client] + toll * load[client];
                if (tolled < bar[client]) {
                    int first = most * client;
                    int at = first + (count[client] < most ? count[client]++ : most - 1);
                    for (; at > first && key[at - 1] > tolled; at--) {
                        key[at] = key[at - 1];
                        cost[at] = cost[at - 1];
                        facility[at] = facility[at - 1];
                    }
                    key[at] = tolled;
                    cost[at] = costs[client];
                    facility[at] = offered;
                    bar[client] = count[client] == most ? key[first + most - 1] : bar[client];
                }
            }
        }

        /** Returns the mean cost of a unit of load at its best choice, without the toll. */
        double meanCost() {
            return IntStream.range(0, load.length)
                            .filter(client -> count[client] > 0)
                            .mapToDouble(client -> cost[most * client])
                            .sum()
                    / Arrays.stream(load).sum();
        }

        /** Returns whether some client may have more choices than are listed. */
        boolean isCutShort() {
            return Arrays.stream(bar).anyMatch(Double::isFinite);
        }

        Choices build() {
            return build(Double.POSITIVE_INFINITY);
        }

        /** Keeps three choices of each client, and those that cost no more than an amount beyond its best for a unit of load. */
        Choices build(double spread) {
            int[] start = new int[load.length + 1];
            for (int client = 0; client < load.length; client++) {
                while (count[client] > 3
                        && key[most * client + count[client] - 1] - key[most * client] > spread * load[client]) {
                    count[client]--;
                }
                start[client + 1] = start[client] + count[client];
                System.arraycopy(facility, most * client, facility, start[client], count[client]);
                System.arraycopy(cost, most * client, cost, start[client], count[client]);
            }
            return new Choices(start, facility, cost, load);
        }
    }

    int clients() {
        return load.length;
    }

    double withToll(int client, int choice, double[] tolls) {
        return cost[choice] + tolls[facility[choice]] * load[client];
    }

    /** Returns a client's cheapest choice but one that is barred, or -1. */
    int best(int client, int barred, double[] tolls) {
        int best = -1;
        for (int at = start[client]; at < start[client + 1]; at++) {
            best = at != barred && (best < 0 || withToll(client, at, tolls) < withToll(client, best, tolls))
                    ? at
                    : best;
        }
        return best;
    }

    /** Returns the clients in order of what a unit of their load loses at their second choice, the largest first. */
    int[] byRegret(double[] tolls) {
        return descending(client -> {
            int first = best(client, -1, tolls);
            int second = best(client, first, tolls);
            return second < 0 || load[client] == 0
                    ? 1e290
                    : (withToll(client, second, tolls) - withToll(client, first, tolls)) / load[client];
        });
    }

    int[] descending(IntToDoubleFunction urgency) {
        return Column.wrap(IntStream.range(0, clients())
                        .mapToDouble(client -> -Math.min(1e290, urgency.applyAsDouble(client)))
                        .toArray())
                .ascendingOrder();
    }

    /**
     * Gives each client in turn wholly to the choice that it prefers, or else to its best that has room. Returns those that are left without.
     *
     * @param room what each facility can take, which is used up
     */
    int[] allocate(int[] order, IntUnaryOperator preferred, double[] room, double[] tolls, Listener listener) {
        IntArrayList unserved = new IntArrayList();
        for (int client : order) {
            int choice = preferred.applyAsInt(client);
            if (choice < 0 || room[facility[choice]] < load[client]) {
                choice = -1;
                for (int at = start[client]; at < start[client + 1]; at++) {
                    choice = room[facility[at]] >= load[client]
                                    && (choice < 0 || withToll(client, at, tolls) < withToll(client, choice, tolls))
                            ? at
                            : choice;
                }
            }
            if (choice < 0) {
                unserved.add(client);
            } else {
                room[facility[choice]] -= load[client];
                listener.allocated(client, facility[choice], 1);
            }
        }
        return unserved.toArray();
    }
}
