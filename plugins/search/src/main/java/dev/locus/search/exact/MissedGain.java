package dev.locus.search.exact;

import dev.locus.search.table.Costs;
import dev.locus.search.table.SpaceCosts;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A graded maximal cover as a median problem: a client pays what it gains less than at its best site.
 *
 * @param heaviest a trip that would gain more than this is in no plan, and gains nothing here
 * @param best the most that a unit of each client gains
 */
record MissedGain(SpaceCosts costs, double heaviest, double[] best) implements Costs {
    static MissedGain of(SpaceCosts costs, double heaviest) {
        MissedGain missed = new MissedGain(costs, heaviest, new double[costs.clients()]);
        Arrays.setAll(
                missed.best,
                i -> Double.isInfinite(heaviest)
                        ? -costs.least(i)
                        : DoubleStream.concat(Arrays.stream(costs.row(i)), DoubleStream.of(costs.fallback(i)))
                                .map(cost -> missed.gain(i, cost))
                                .reduce(0, Math::max));
        return missed;
    }

    private double gain(int client, double cost) {
        return -cost * costs.weight(client) > heaviest ? 0 : -cost;
    }

    private double missed(int client, double cost) {
        return Math.max(0, best[client] - gain(client, cost));
    }

    /** Returns the gain if every client had its best site. */
    double total() {
        return IntStream.range(0, clients())
                .mapToDouble(i -> weight(i) * best[i])
                .sum();
    }

    /** Returns the gain with some sites open. */
    double gainOf(int[] open) {
        double[] nearest = costs.nearest(open);
        return IntStream.range(0, clients())
                .mapToDouble(i -> weight(i) * -nearest[i])
                .sum();
    }

    @Override
    public int clients() {
        return costs.clients();
    }

    @Override
    public int sites() {
        return costs.sites();
    }

    @Override
    public double weight(int client) {
        return costs.weight(client);
    }

    @Override
    public double fallback(int client) {
        return missed(client, costs.fallback(client));
    }

    @Override
    public double[] column(int site) {
        double[] column = costs.column(site).clone();
        for (int i = 0; i < column.length; i++) {
            column[i] = missed(i, column[i]);
        }
        return column;
    }

    @Override
    public double[] row(int client) {
        double[] row = costs.row(client);
        Arrays.setAll(row, site -> missed(client, row[site]));
        return row;
    }

    @Override
    public boolean isWhole() {
        return costs.isWhole();
    }
}
