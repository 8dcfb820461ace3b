package dev.locus.search.bound;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Each client's nearest sites in order of weighted cost, up to a cap: the cost at which it is served anyway. Where a list is
 * cut short its cap is the next site's cost, which can only lower a bound and so keeps it true.
 *
 * @param listed how many sites the lists were drawn from
 */
public record Neighbours(int[][] sites, double[][] costs, double[] caps, int listed) implements SiteLists<Neighbours> {
    static final double MOST_ENTRIES = 50e6;

    private static final int LEAST_LENGTH = 48;
    private static final int CLIENTS_PER_TASK = 32;

    /** The length of list that fits in memory. */
    public static int longest(double clients) {
        return (int) Math.max(
                LEAST_LENGTH, Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / 60.0) / Math.max(1, clients));
    }

    /** Lists the sites within each client's own reach. No client ever costs more than the penalty. */
    public static Neighbours of(Costs all, IntToDoubleFunction reach, double penalty, SolveContext<?> context) {
        int clients = all.clients();
        Neighbours lists = new Neighbours(new int[clients][], new double[clients][], new double[clients], all.sites());
        context.parallel((clients + CLIENTS_PER_TASK - 1) / CLIENTS_PER_TASK, task -> {
            for (int i = task * CLIENTS_PER_TASK; i < Math.min(clients, (task + 1) * CLIENTS_PER_TASK); i++) {
                context.checkpoint();
                lists.fill(
                        i,
                        all.row(i),
                        all.weight(i),
                        Math.min(all.fallback(i), penalty / all.weight(i)),
                        reach.applyAsDouble(i));
            }
        });
        return lists;
    }

    private void fill(int client, double[] row, double weight, double fallback, double reach) {
        int within = 0;
        double next = Double.POSITIVE_INFINITY;
        for (double distance : row) {
            within += distance <= reach ? 1 : 0;
            if (distance < next && distance > reach) {
                next = distance;
            }
        }
        int length = Math.min(longest(caps.length), Math.max(LEAST_LENGTH, within));
        double cap = length >= row.length
                ? fallback
                : Math.min(fallback, length == within ? next : Selection.select(row.clone(), row.length, length));
        int[] order = new int[Math.min(length, row.length)];
        int count = 0;
        for (int j = 0; j < row.length; j++) {
            if (row[j] < cap) {
                row[count] = weight * row[j];
                order[count++] = j;
            }
        }
        Selection.sort(row, order, 0, count);
        sites[client] = Arrays.copyOf(order, count);
        costs[client] = Arrays.copyOf(row, count);
        caps[client] = weight * cap;
    }

    /** Copying the lists pays once a quarter of their sites is fixed. */
    @Override
    public Neighbours under(Fixings fixings, double[] multipliers) {
        return 4L * fixings.free() < 3L * listed ? restrictedTo(fixings) : this;
    }

    @Override
    public SiteWorths worths(int siteCount, SolveContext<?> context) {
        return new NearestWorths(this, siteCount, context);
    }

    /** Returns the lists of the free sites alone, each capped by the nearest site that is open for good. */
    public Neighbours restrictedTo(Fixings fixings) {
        Neighbours lists =
                new Neighbours(new int[caps.length][], new double[caps.length][], caps.clone(), fixings.free());
        int[] keptSites = new int[fixings.free()];
        double[] keptCosts = new double[fixings.free()];
        for (int i = 0; i < caps.length; i++) {
            int count = 0;
            for (int k = 0; k < sites[i].length && costs[i][k] < lists.caps[i]; k++) {
                if (fixings.isOpen(sites[i][k])) {
                    lists.caps[i] = costs[i][k];
                } else if (fixings.isFree(sites[i][k])) {
                    keptSites[count] = sites[i][k];
                    keptCosts[count++] = costs[i][k];
                }
            }
            lists.sites[i] = Arrays.copyOf(keptSites, count);
            lists.costs[i] = Arrays.copyOf(keptCosts, count);
        }
        return lists;
    }
}
