package dev.locus.search.assign;

import dev.locus.api.Allocation;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.search.model.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A solution: the k-th part gives a share of a client to a site.
 *
 * @param opened the candidates that open, ascending. One that serves nobody is among them only where there are rules
 */
record CapacitatedPlan(int[] opened, int[] clients, int[] sites, double[] shares, double cost) {
    static CapacitatedPlan of(CapacitatedTable table, int[] open, int[] clients, int[] sites, double[] shares) {
        int[] used = Arrays.stream(sites)
                .filter(site -> site < table.candidates())
                .distinct()
                .sorted()
                .toArray();
        int[] opened = table.rules().allows(used)
                ? used
                : Arrays.stream(open)
                        .filter(site -> site < table.candidates())
                        .sorted()
                        .toArray();
        return new CapacitatedPlan(
                opened,
                clients,
                sites,
                shares,
                IntStream.range(0, sites.length)
                                .mapToDouble(k -> shares[k] * table.cost()[sites[k]][clients[k]])
                                .sum()
                        + Arrays.stream(opened)
                                .mapToDouble(site -> table.opening()[site])
                                .sum());
    }

    /** Returns the plan that gives each client wholly to one of some open sites, if that is allowed. */
    static Optional<CapacitatedPlan> whole(CapacitatedTable table, int[] open, int[] siteOf) {
        return Optional.of(of(
                        table,
                        open,
                        IntStream.range(0, siteOf.length).toArray(),
                        siteOf.clone(),
                        Column.filled(siteOf.length, 1).toArray()))
                .filter(plan -> plan.isAllowed(table));
    }

    boolean isAllowed(CapacitatedTable table) {
        double[] taken = new double[table.sites()];
        IntStream.range(0, sites.length).forEach(k -> taken[sites[k]] += shares[k] * table.load()[clients[k]]);
        return cost < Double.POSITIVE_INFINITY
                && opened.length <= table.p()
                && table.rules().allows(opened)
                && Arrays.stream(opened).noneMatch(site -> table.isShort(site, taken[site]))
                && (table.split()
                        || IntStream.range(0, taken.length).allMatch(site -> taken[site] <= table.room(site)));
    }

    Placement placement(CapacitatedTable table, Model model) {
        int[] served = IntStream.range(0, sites.length)
                .filter(k -> table.siteOf()[sites[k]] >= 0)
                .toArray();
        return model.placement(
                        Arrays.stream(opened).map(site -> table.siteOf()[site]).toArray())
                .withAllocation(Allocation.of(
                        Arrays.stream(served)
                                .map(k -> table.nodeOf()[clients[k]])
                                .toArray(),
                        Arrays.stream(served).map(k -> table.siteOf()[sites[k]]).toArray(),
                        Arrays.stream(served).mapToDouble(k -> shares[k]).toArray()));
    }
}
