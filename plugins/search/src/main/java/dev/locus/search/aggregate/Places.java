package dev.locus.search.aggregate;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A map's nodes, renumbered so that neighbours have close numbers.
 *
 * @param node each place's node in the problem; a site of a cost table has none, and stands at node 0 without weight
 * @param site each place's number as a site of the problem, which is its node except in a cost table; there demand has -1
 * @param served each place's distance to the nearest existing facility, or infinity
 * @param existing the places of the facilities that stay
 * @param openingCosts the opening cost of each site of the problem, if there are any
 * @param rules on the sites, numbered as places
 * @param pooled whether a second facility at the same spot adds to the first
 */
public record Places(
        int[] node,
        int[] site,
        double[] weight,
        double[] served,
        BitSet existing,
        BitSet sites,
        Optional<Column> openingCosts,
        Rules rules,
        boolean pooled) {
    /** Returns a problem's nodes in their own order, and after those of a cost table its sites. */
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
        int first = model.space() instanceof CostTable ? size : 0;
        int count = first + model.space().siteIds().size();
        BitSet sites = new BitSet(count);
        Arrays.stream(model.sites()).forEach(site -> sites.set(first + site));
        BitSet existing = new BitSet();
        Arrays.stream(model.existing()).forEach(site -> existing.set(first + site));
        int[] node =
                IntStream.range(0, count).map(place -> place < size ? place : 0).toArray();
        int[] site = first == 0
                ? node
                : IntStream.range(0, count)
                        .map(place -> Math.max(-1, place - first))
                        .toArray();
        return new Places(
                node,
                site,
                Arrays.copyOf(model.space().weights().toArray(), count),
                first == 0 ? served : Arrays.copyOf(served, count),
                existing,
                sites,
                model.openingCosts(),
                first == 0 ? model.rules() : model.rules().on(site),
                false);
    }

    public int size() {
        return node.length;
    }

    /** Returns the same places without the demand that existing facilities reach. */
    public Places beyond(double reach) {
        double[] left = new double[size()];
        Arrays.setAll(left, i -> served[i] <= reach ? 0 : weight[i]);
        return new Places(node, site, left, served, existing, sites, openingCosts, rules, pooled);
    }

    /** Returns the same places with other weights, for an objective in which the pulls of facilities add up. */
    public Places pooled(double[] weights) {
        return new Places(node, site, weights, served, existing, sites, openingCosts, rules, true);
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
        return new Places(node, site, weight, served, existing, sites, Optional.empty(), others, pooled);
    }

    /** Returns a figure of each place's site, and 0 where it has none. */
    public double[] bySite(IntToDoubleFunction figure) {
        return Arrays.stream(site)
                .mapToDouble(own -> own < 0 ? 0 : figure.applyAsDouble(own))
                .toArray();
    }

    public boolean hasDemand() {
        return Arrays.stream(weight).anyMatch(own -> own > 0);
    }

    /** Returns some of the places, in the order given. */
    public Places inOrder(int[] order) {
        int[] nodes = new int[order.length];
        Places picked = new Places(
                nodes,
                site == node ? nodes : new int[order.length],
                new double[order.length],
                new double[order.length],
                new BitSet(),
                new BitSet(),
                openingCosts,
                rules.on(order),
                pooled);
        for (int i = 0; i < order.length; i++) {
            picked.node[i] = node[order[i]];
            picked.site[i] = site[order[i]];
            picked.weight[i] = weight[order[i]];
            picked.served[i] = served[order[i]];
            picked.sites.set(i, sites.get(order[i]));
            picked.existing.set(i, existing.get(order[i]));
        }
        return picked;
    }

    /** Returns what opening a site costs. */
    public double openingCost(Site at) {
        return openingCosts.isEmpty() || at.place() < 0 || site[at.place()] < 0
                ? 0
                : openingCosts.get().get(site[at.place()]);
    }

    /** Returns the first of the cheapest sites in a cluster that has some. */
    public int cheapestIn(Cluster cluster) {
        int best = sites.nextSetBit(cluster.from());
        Column costs = openingCosts.orElse(null);
        for (int i = best; costs != null && i >= 0 && i < cluster.to(); i = sites.nextSetBit(i + 1)) {
            best = costs.get(site[i]) < costs.get(site[best]) ? i : best;
        }
        return best;
    }
}
