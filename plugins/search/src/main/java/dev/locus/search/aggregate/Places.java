package dev.locus.search.aggregate;

import dev.locus.search.model.CompensatedSum;
import java.util.function.IntToDoubleFunction;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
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
 * @param openingCosts the opening cost of each node of the problem, if there are any
 * @param rules on the sites, numbered as places
 * @param pooled whether a second facility at the same spot adds to the first
 */
public record Places(
        int[] node, double[] weight, double[] served, BitSet sites, Optional<Column> openingCosts, Rules rules, boolean pooled) {
    /** Returns a problem's nodes in their own order. */
    public static Places of(Model model) {
        int size = model.space().size();
        double[] served = new double[size];
        Arrays.fill(served, Double.POSITIVE_INFINITY);
        if (model.existing().length > 0) {
            // The median's assignment, because a maximal cover's would leave out what is beyond its radius.
            Assignment today = MedianProblem.of(model.space(), 1)
                    .withExisting(Sites.of(model.existing()))
                    .assign(Placement.of(List.of()));
            Arrays.setAll(served, today::distance);
        }
        BitSet sites = new BitSet(size);
        Arrays.stream(model.sites()).forEach(sites::set);
        return new Places(
                IntStream.range(0, size).toArray(),
                model.space().weights().toArray(),
                served,
                sites,
                model.openingCosts(),
                model.rules(), false);
    }

    public int size() {
        return node.length;
    }

    /** Returns the same places without the demand that existing facilities reach. */
    public Places beyond(double reach) {
        double[] left = new double[size()];
        Arrays.setAll(left, i -> served[i] <= reach ? 0 : weight[i]);
        return new Places(node, left, served, sites, openingCosts, rules, pooled); }

/** Returns the same places with other weights, for an objective in which the pulls of facilities add up. */
public Places pooled(double[] weights) {
    return new Places(node, weights, served, sites, openingCosts, rules, true);
}

/** Returns the sum over the places with demand of weight x a figure. */
public double sum(IntToDoubleFunction ofPlace) {
    CompensatedSum sum = new CompensatedSum();
    for (int i = 0; i < weight.length; i++) {
        sum.add(weight[i] > 0 ? weight[i] * ofPlace.applyAsDouble(i) : 0);
    }
    return sum.value();
}

    /** Returns the same places under other rules on the nodes of the problem, and with no opening costs. */
    public Places under(Rules others) {
        return new Places(node, weight, served, sites, Optional.empty(), others, pooled);
    }

    public boolean hasDemand() {
        return Arrays.stream(weight).anyMatch(own -> own > 0);
    }

    /** Returns some of the places, in the order given. */
    public Places inOrder(int[] order) {
        Places picked = new Places(
                new int[order.length],
                new double[order.length],
                new double[order.length],
                new BitSet(),
                openingCosts,
                rules.on(order), pooled);
        for (int i = 0; i < order.length; i++) {
            picked.node[i] = node[order[i]];
            picked.weight[i] = weight[order[i]];
            picked.served[i] = served[order[i]];
            picked.sites.set(i, sites.get(order[i]));
        }
        return picked;
    }

    /** Returns what opening a site costs. */
    public double openingCost(Site site) {
        return openingCosts.isEmpty() || site.place() < 0
                ? 0
                : openingCosts.get().get(node[site.place()]);
    }

    /** Returns the first of the cheapest sites in a cluster that has some. */
    public int cheapestIn(Cluster cluster) {
        int best = sites.nextSetBit(cluster.from());
        Column costs = openingCosts.orElse(null);
        for (int i = best; costs != null && i >= 0 && i < cluster.to(); i = sites.nextSetBit(i + 1)) {
            best = costs.get(node[i]) < costs.get(node[best]) ? i : best;
        }
        return best;
    }
}
