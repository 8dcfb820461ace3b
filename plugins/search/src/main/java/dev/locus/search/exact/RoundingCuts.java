package dev.locus.search.exact;

import dev.locus.search.mip.Mip;
import dev.locus.search.table.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Cuts that give a master in {@link RoundedCosts} back what was rounded off. When two clients trade equal costs, one is rounded to
 * less than it loses and the other to more than it gains, and the tie looks like a step gained. The cut says that while a group of
 * clients is served as in one solution, their remainders add up to a known number of whole steps.
 */
final class RoundingCuts {
    /** Remainders that add up to a whole step may fall short of it by rounding. */
    private static final double SLACK = 1e-9;

    private final Costs costs;
    private final int[] free;
    private final RoundedCosts steps;
    private final Mip master;
    private final Map<Integer, Integer> remainders = new HashMap<>();

    RoundingCuts(Costs costs, int[] free, RoundedCosts steps, Mip master) {
        this.costs = costs;
        this.free = free;
        this.steps = steps;
        this.master = master;
    }

    /** Adds the cuts for a solution: one for each change from the incumbent that stands by itself, and one for all together. */
    void add(int[] sites, int[] incumbent) {
        double[] now = costs.nearest(sites);
        double[] before = costs.nearest(incumbent);
        int[] changed =
                IntStream.range(0, now.length).filter(i -> now[i] != before[i]).toArray();
        List<Group> groups = new ArrayList<>();
        for (int client : changed) {
            Group own = Group.of(client, costs.row(client), sites, now[client], incumbent, before[client]);
            groups.removeIf(own::absorbsIfLinked);
            groups.add(own);
        }
        groups.forEach(group -> cut(group.clients().stream().toArray(), sites, now));
        if (groups.size() > 1) {
            cut(changed, sites, now);
        }
    }

    /** Clients, and the sites that serve them in either solution. */
    private record Group(BitSet clients, BitSet sites) {
        static Group of(int client, double[] row, int[] sites, double now, int[] incumbent, double before) {
            Group group = new Group(new BitSet(), new BitSet());
            group.clients.set(client);
            server(row, sites, now).ifPresent(group.sites::set);
            server(row, incumbent, before).ifPresent(group.sites::set);
            return group;
        }

        boolean absorbsIfLinked(Group other) {
            boolean linked = sites.intersects(other.sites);
            if (linked) {
                clients.or(other.clients);
                sites.or(other.sites);
            }
            return linked;
        }
    }

    private static OptionalInt server(double[] row, int[] sites, double distance) {
        return Arrays.stream(sites).filter(site -> row[site] == distance).findFirst();
    }

    /** The refund lapses as soon as a nearer site opens or a client's own closes. */
    private void cut(int[] clients, int[] sites, double[] distance) {
        double refund = Math.floor(SLACK
                + Arrays.stream(clients)
                        .mapToDouble(i -> steps.remainder(i, costs.weight(i) * distance[i]))
                        .sum());
        double[] weight = new double[free.length];
        for (int client : clients) {
            double[] row = costs.row(client);
            int own = server(row, sites, distance[client]).orElse(-1);
            for (int k = 0; k < free.length; k++) {
                weight[k] = free[k] == own ? -refund : row[free[k]] < distance[client] ? refund : weight[k];
            }
        }
        int[] used = IntStream.range(0, free.length).filter(k -> weight[k] != 0).toArray();
        master.addCut(
                Arrays.stream(clients)
                        .map(client -> remainders.computeIfAbsent(client, unused -> master.addCost(0)))
                        .toArray(),
                used,
                Arrays.stream(used).mapToDouble(k -> weight[k]).toArray(),
                refund + Arrays.stream(weight).filter(each -> each < 0).sum());
    }
}
