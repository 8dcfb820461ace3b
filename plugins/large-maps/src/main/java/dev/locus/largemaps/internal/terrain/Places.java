package dev.locus.largemaps.internal.terrain;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Sites;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A map's nodes, renumbered so that neighbours have close numbers.
 *
 * @param node each place's node in the problem
 * @param served each place's distance to the nearest existing facility, or infinity
 * @param fees the opening cost of each node of the problem, if there are any
 */
public record Places(int[] node, double[] weight, double[] served, BitSet sites, Optional<Column> fees) {
    /** Returns a problem's nodes in their own order. */
    public static Places of(PlacementProblem problem) {
        int size = problem.space().size();
        double[] served = new double[size];
        Arrays.fill(served, Double.POSITIVE_INFINITY);
        if (problem.existing().length > 0) {
            // The median's assignment, because a maximal cover's would leave out what is beyond its radius.
            Assignment today = MedianProblem.of(problem.space(), 1)
                    .withExisting(Sites.of(problem.existing()))
                    .assign(Placement.of(List.of()));
            Arrays.setAll(served, today::distance);
        }
        BitSet sites = new BitSet(size);
        Arrays.stream(problem.sites()).forEach(sites::set);
        return new Places(
                IntStream.range(0, size).toArray(),
                problem.space().weights().toArray(),
                served,
                sites,
                problem.find(OpeningCosts.class).map(OpeningCosts::bySite));
    }

    public int size() {
        return node.length;
    }

    /** Returns the same places without the demand that existing facilities reach. */
    public Places beyond(double reach) {
        double[] left = new double[size()];
        Arrays.setAll(left, i -> served[i] <= reach ? 0 : weight[i]);
        return new Places(node, left, served, sites, fees);
    }

    /** Returns some of the places, in the order given. */
    public Places inOrder(int[] order) {
        Places picked = new Places(
                new int[order.length], new double[order.length], new double[order.length], new BitSet(), fees);
        for (int i = 0; i < order.length; i++) {
            picked.node[i] = node[order[i]];
            picked.weight[i] = weight[order[i]];
            picked.served[i] = served[order[i]];
            picked.sites.set(i, sites.get(order[i]));
        }
        return picked;
    }

    /** Returns what opening a site costs. */
    public double fee(Site site) {
        return fees.isEmpty() || site.place() < 0 ? 0 : fees.get().get(node[site.place()]);
    }

    /** Returns the first of the cheapest sites in a cluster that has some. */
    public int cheapestIn(Cluster cluster) {
        int best = sites.nextSetBit(cluster.from());
        Column costs = fees.orElse(null);
        for (int i = best; costs != null && i >= 0 && i < cluster.to(); i = sites.nextSetBit(i + 1)) {
            best = costs.get(node[i]) < costs.get(node[best]) ? i : best;
        }
        return best;
    }
}
