package dev.locus.search.assign;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.List;

/**
 * Allocates clients to open facilities. A full facility raises its toll for a unit of load until enough of its clients prefer another,
 * and then the clients with most to lose choose first.
 */
final class Auction {
    private static final int ROUNDS = 60;

    private final List<ServingSite> open;
    private final double[] load;
    private final double[] tolls;
    private final SolveContext<?> context;

    /** Each client's choices are at start[client] until start[client + 1]. */
    private final int[] start;

    private final int[] facilityOf;
    private final double[] costOf;

    /** Hears of each share of a client that goes to a facility. */
    interface Listener {
        void allocated(int client, int facility, double share);
    }

    Auction(List<ServingSite> open, double[] load, SolveContext<?> context) {
        this.open = open;
        this.load = load;
        this.context = context;
        tolls = new double[open.size()];
        start = new int[load.length + 2];
        open.forEach(facility -> Arrays.stream(facility.clients()).forEach(client -> start[client + 2]++));
        Arrays.parallelPrefix(start, Integer::sum);
        facilityOf = new int[start[load.length + 1]];
        costOf = new double[facilityOf.length];
        for (int f = 0; f < open.size(); f++) {
            int[] clients = open.get(f).clients();
            for (int k = 0; k < clients.length; k++) {
                int at = start[clients[k] + 1]++;
                facilityOf[at] = f;
                costOf[at] = open.get(f).costs()[k];
            }
        }
    }

    /** Moves each toll towards the one at which its facility is just full. */
    void bid() {
        double[] own = new double[load.length];
        Arrays.setAll(own, client -> start[client] == start[client + 1] ? 0 : costOf[best(client, -1)]);
        double unit = Math.min(
                1e250,
                Math.max(1e-9, Arrays.stream(own).sum()) / Arrays.stream(load).sum());
        double[] steps = Column.filled(tolls.length, unit / 8).toArray();
        double[] lastExcess = new double[tolls.length];
        for (int round = 0; round < ROUNDS; round++) {
            context.checkpoint();
            double[] excess =
                    open.stream().mapToDouble(facility -> -facility.capacity()).toArray();
            for (int client = 0; client < load.length; client++) {
                if (start[client] < start[client + 1]) {
                    excess[facilityOf[best(client, -1)]] += load[client];
                }
            }
            if (round == 0 && Arrays.stream(excess).allMatch(over -> over <= 0)) {
                return;
            }
            for (int f = 0; f < tolls.length; f++) {
                if (excess[f] > 0 || tolls[f] > 0) {
                    steps[f] *= excess[f] * lastExcess[f] < 0 ? 0.5 : 1.15;
                    tolls[f] = Math.max(0, tolls[f] + Math.signum(excess[f]) * steps[f]);
                    lastExcess[f] = excess[f];
                }
            }
        }
    }

    /** Returns the clients in order of what a unit of their load loses at their second choice, or else of their load, the largest first. */
    int[] order(boolean byRegret) {
        double[] urgency = new double[load.length];
        for (int client = 0; client < load.length; client++) {
            int first = best(client, -1);
            int second = best(client, first);
            urgency[client] = -Math.min(
                    1e290,
                    second < 0 || load[client] == 0
                            ? 1e290
                            : byRegret
                                    ? (withToll(client, second) - withToll(client, first)) / load[client]
                                    : load[client]);
        }
        return Column.wrap(urgency).ascendingOrder();
    }

    /** Gives each client in turn its best choice that has room, and returns those that are left wholly or partly without. */
    int[] allocate(int[] order, boolean split, Listener listener) {
        double[] room = open.stream()
                .mapToDouble(facility -> facility.capacity() * (1 + 1e-12))
                .toArray();
        IntArrayList unserved = new IntArrayList();
        for (int client : order) {
            double left = 1;
            while (left > 0) {
                int choice = -1;
                for (int at = start[client]; at < start[client + 1]; at++) {
                    boolean fits = room[facilityOf[at]] >= left * load[client] || (split && room[facilityOf[at]] > 0);
                    choice = fits && (choice < 0 || withToll(client, at) < withToll(client, choice)) ? at : choice;
                }
                if (choice < 0) {
                    unserved.add(client);
                    break;
                }
                int facility = facilityOf[choice];
                boolean whole = room[facility] >= left * load[client];
                double share = whole ? left : room[facility] / load[client];
                room[facility] = whole ? room[facility] - share * load[client] : 0;
                left -= share;
                listener.allocated(client, facility, share);
            }
        }
        return unserved.toArray();
    }

    private double withToll(int client, int choice) {
        return costOf[choice] + tolls[facilityOf[choice]] * load[client];
    }

    private int best(int client, int barred) {
        int best = -1;
        for (int at = start[client]; at < start[client + 1]; at++) {
            best = at != barred && (best < 0 || withToll(client, at) < withToll(client, best)) ? at : best;
        }
        return best;
    }
}
