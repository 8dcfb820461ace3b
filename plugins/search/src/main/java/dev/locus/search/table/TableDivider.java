package dev.locus.search.table;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Divides the demand of a cost table between two sites that are far apart, and puts each site beside its nearest demand. */
final class TableDivider implements ClusterTree.Divider {
    private static final double[] NO_CENTRE = {};

    private final CostTable table;
    private final Places given;
    private final int[] order;

    /** The nearest site of each demand, and the nearest demand of each site as a place. */
    private final int[] nearestSite;

    private final int[] host;

    TableDivider(CostTable table, Places given, SolveContext<?> context) {
        this.table = table;
        this.given = given;
        order = IntStream.range(0, given.size()).toArray();
        host = order.clone();
        nearestSite = new int[table.size()];
        double[] least = new double[table.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int site = 0; site < table.siteIds().size(); site++) {
            context.checkpoint();
            int nearest = 0;
            for (int node = 0; node < least.length; node++) {
                double cost = table.cost(node, site);
                nearest = cost < table.cost(nearest, site) ? node : nearest;
                if (cost < least[node]) {
                    least[node] = cost;
                    nearestSite[node] = site;
                }
            }
            host[table.size() + site] = nearest;
        }
    }

    /** The given place at each place, once the tree is built. */
    int[] order() {
        return order;
    }

    int[] nearestSite() {
        return nearestSite;
    }

    @Override
    public ClusterTree.Division divide(int from, int to, int depth) {
        int one = siteOf(order[furthest(siteOf(order[from]), from, to)]);
        int other = siteOf(order[furthest(one, from, to)]);
        double[] keys = new double[to - from];
        Arrays.setAll(keys, k -> cost(order[from + k], one) - cost(order[from + k], other));
        int[] sorted = Arrays.stream(Column.wrap(keys).ascendingOrder())
                .map(k -> order[from + k])
                .toArray();
        DoubleSummaryStatistics range = Arrays.stream(keys).summaryStatistics();
        System.arraycopy(sorted, 0, order, from, sorted.length);
        // No half is smaller than an eighth, so that the tree stays shallow.
        long nearer = Arrays.stream(keys)
                .filter(key -> key <= (range.getMin() + range.getMax()) / 2)
                .count();
        int middle = from + (int) Math.max(1 + keys.length / 8, Math.min(keys.length - 1 - keys.length / 8, nearer));
        double radius = to - from == 1 ? 0 : Math.max(Double.MIN_VALUE, (range.getMax() - range.getMin()) / 4);
        int hub = order[(from + to) >>> 1];
        return new ClusterTree.Division(
                to - from == 1 ? -1 : middle,
                halves -> halves.length == 0
                        ? new Cluster(
                                from,
                                to,
                                given.weight()[hub],
                                given.sites().get(hub) ? 1 : 0,
                                0,
                                NO_CENTRE,
                                hub,
                                halves)
                        : new Cluster(
                                from,
                                to,
                                halves[0].weight() + halves[1].weight(),
                                halves[0].sites() + halves[1].sites(),
                                radius,
                                NO_CENTRE,
                                hub,
                                halves));
    }

    private int siteOf(int place) {
        return place < table.size() ? nearestSite[place] : place - table.size();
    }

    private double cost(int place, int site) {
        return Math.min(1e100, table.cost(host[place], site));
    }

    private int furthest(int site, int from, int to) {
        int furthest = from;
        for (int i = from; i < to; i++) {
            furthest = cost(order[i], site) > cost(order[furthest], site) ? i : furthest;
        }
        return furthest;
    }
}
