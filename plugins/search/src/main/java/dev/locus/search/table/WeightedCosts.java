package dev.locus.search.table;

import dev.locus.search.local.SwapCosts;
import java.util.stream.IntStream;

/** A table as local search sees it: costs for whole clients, and a finite penalty for one that is not served. */
public final class WeightedCosts implements SwapCosts {
    private final Costs costs;
    private final double[] weight;
    private final double[] fallback;

    public WeightedCosts(Costs costs, double penalty) {
        this.costs = costs;
        weight = IntStream.range(0, costs.clients()).mapToDouble(costs::weight).toArray();
        fallback = IntStream.range(0, weight.length)
                .mapToDouble(client -> Math.min(weight[client] * costs.fallback(client), penalty))
                .toArray();
    }

    @Override
    public double[] fallback() {
        return fallback;
    }

    @Override
    public double openingCost(int site) {
        return costs.opening(site);
    }

    @Override
    public int listBelow(int site, double[] ceilings, int[] clients, double[] listed) {
        double[] column = costs.column(site);
        int count = 0;
        for (int client = 0; client < column.length; client++) {
            if (weight[client] * column[client] < ceilings[client]) {
                clients[count] = client;
                listed[count++] = weight[client] * column[client];
            }
        }
        return count;
    }
}
