package dev.locus.search.local;

import com.carrotsearch.hppc.FloatArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/** Some sites of other costs, numbered as listed, with their entries side by side in memory. The costs are rounded, and cut off at a fallback. */
public final class PackedCosts implements SwapCosts {
    private final double[] fallback;
    private final double[] openingCosts;

    /** A site's entries are at start[site] until start[site + 1]. */
    private final int[] start;

    private final int[] client;

    /** In a unit that suits a float. */
    private final float[] cost;

    /** Copies the entries below a fallback. The unit, in which all costs are then given, is about what one facility saves. */
    public PackedCosts(SwapCosts source, int[] sites, double[] fallback, double unit, SolveContext<?> context) {
        this.fallback =
                Arrays.stream(fallback).map(own -> Math.min(1e30, own / unit)).toArray();
        openingCosts = Arrays.stream(sites)
                .mapToDouble(site -> source.openingCost(site) / unit)
                .toArray();

        start = new int[sites.length + 1];
        IntArrayList clients = new IntArrayList();
        FloatArrayList costs = new FloatArrayList();
        int[] listed = new int[fallback.length];
        double[] listedCosts = new double[fallback.length];
        for (int k = 0; k < sites.length; k++) {
            context.checkpoint();
            int count = source.listBelow(sites[k], fallback, listed, listedCosts);
            clients.add(listed, 0, count);
            for (int e = 0; e < count; e++) {
                costs.add((float) Math.min(1e30, listedCosts[e] / unit));
            }
            start[k + 1] = clients.size();
        }
        client = clients.buffer;
        cost = costs.buffer;
    }

    public int entries() {
        return start[start.length - 1];
    }

    @Override
    public double[] fallback() {
        return fallback;
    }

    @Override
    public double openingCost(int site) {
        return openingCosts[site];
    }

    @Override
    public int listBelow(int site, double[] ceilings, int[] clients, double[] costs) {
        int count = 0;
        for (int at = start[site], end = start[site + 1]; at < end; at++) {
            if (cost[at] < ceilings[client[at]]) {
                clients[count] = client[at];
                costs[count++] = cost[at];
            }
        }
        return count;
    }

    @Override
    public double leastGain() {
        return 1e-6;
    }
}
