package dev.locus.discrete.internal.capacity;

import dev.locus.api.Allocation;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A solution: the k-th part gives a share of a client to a site. A candidate that serves nobody is not opened. */
public record Plan(int[] clients, int[] sites, double[] shares, double cost) {
    static Plan of(Depots depots, int[] clients, int[] sites, double[] shares) {
        return new Plan(
                clients,
                sites,
                shares,
                IntStream.range(0, sites.length)
                                .mapToDouble(k -> shares[k] * depots.cost()[sites[k]][clients[k]])
                                .sum()
                        + Arrays.stream(sites)
                                .distinct()
                                .mapToDouble(site -> depots.opening()[site])
                                .sum());
    }

    /** Returns the plan that gives each client wholly to one site, if that is allowed. */
    static Optional<Plan> whole(Depots depots, int[] siteOf) {
        double[] taken = new double[depots.sites()];
        IntStream.range(0, siteOf.length).forEach(client -> taken[siteOf[client]] += depots.load()[client]);
        Plan plan = of(
                depots,
                IntStream.range(0, siteOf.length).toArray(),
                siteOf.clone(),
                Column.filled(siteOf.length, 1).toArray());
        return Optional.of(plan)
                .filter(allowed -> plan.cost < Double.POSITIVE_INFINITY
                        && plan.opened(depots).length <= depots.p()
                        && IntStream.range(0, taken.length).allMatch(site -> taken[site] <= depots.room(site)));
    }

    int[] opened(Depots depots) {
        return Arrays.stream(sites)
                .filter(site -> site < depots.candidates())
                .distinct()
                .sorted()
                .toArray();
    }

    public Placement placement(Depots depots, Space space) {
        int[] served = IntStream.range(0, sites.length)
                .filter(k -> depots.siteOf()[sites[k]] >= 0)
                .toArray();
        return Placement.atSites(
                        space,
                        Arrays.stream(opened(depots))
                                .map(site -> depots.siteOf()[site])
                                .toArray())
                .withAllocation(Allocation.of(
                        Arrays.stream(served)
                                .map(k -> depots.nodeOf()[clients[k]])
                                .toArray(),
                        Arrays.stream(served)
                                .map(k -> depots.siteOf()[sites[k]])
                                .toArray(),
                        Arrays.stream(served).mapToDouble(k -> shares[k]).toArray()));
    }
}
