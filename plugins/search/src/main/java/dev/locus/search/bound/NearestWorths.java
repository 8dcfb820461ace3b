package dev.locus.search.bound;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Without capacities a site serves every client that it undercuts: worth(j) = sum over i of max(0, multiplier(i) - cost(i, j)). */
public final class NearestWorths implements SiteWorths {
    /** The clients are summed in this many parts, whatever the thread count, so that the sums do not depend on it. */
    private static final int PARTS = 4;

    /** With fewer entries than this, threads cost more than they save. */
    private static final long SHARED_FROM_ENTRIES = 150_000;

    private final Neighbours lists;
    private final SolveContext<?> context;
    private final double[][] partWorth;
    private long entries;

    public NearestWorths(Neighbours lists, int sites, SolveContext<?> context) {
        this.lists = lists;
        this.context = context;
        partWorth = new double[PARTS][sites];
    }

    @Override
    public double[] caps() {
        return lists.caps();
    }

    @Override
    public void measure(double[] multipliers, double[] worth) {
        long[] seen = new long[PARTS];
        inParts(part -> seen[part] = addWorth(multipliers, part));
        entries = Arrays.stream(seen).sum();
        for (int site = 0; site < worth.length; site++) {
            worth[site] = partWorth[0][site] + partWorth[1][site] + partWorth[2][site] + partWorth[3][site];
        }
    }

    @Override
    public void findExcess(double[] multipliers, byte[] chosen, double[] excess) {
        inParts(part -> {
            for (int i = firstClient(part), end = firstClient(part + 1); i < end; i++) {
                int[] sites = lists.sites()[i];
                double[] costs = lists.costs()[i];
                double multiplier = multipliers[i];
                int served = 0;
                for (int k = 0; k < costs.length && costs[k] < multiplier; k++) {
                    served += chosen[sites[k]];
                }
                // A client whose multiplier has reached its cap is served at the cap.
                excess[i] = served == 0 && multiplier >= lists.caps()[i] ? 0 : 1 - served;
            }
        });
    }

    @Override
    public long takeWork() {
        return entries;
    }

    private long addWorth(double[] multipliers, int part) {
        double[] worth = partWorth[part];
        Arrays.fill(worth, 0);
        long seen = 0;
        for (int i = firstClient(part), end = firstClient(part + 1); i < end; i++) {
            int[] sites = lists.sites()[i];
            double[] costs = lists.costs()[i];
            double multiplier = multipliers[i];
            int k = 0;
            for (; k < costs.length && costs[k] < multiplier; k++) {
                worth[sites[k]] += multiplier - costs[k];
            }
            seen += k;
        }
        return seen;
    }

    private void inParts(IntConsumer task) {
        if (entries >= SHARED_FROM_ENTRIES) {
            context.parallel(PARTS, task);
        } else {
            IntStream.range(0, PARTS).forEach(task);
        }
    }

    private int firstClient(int part) {
        return (int) ((long) lists.caps().length * part / PARTS);
    }
}
