package dev.locus.search.table;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Weighted clients, candidate sites and what the trips between them cost for a unit of weight, both numbered from 0. Any thread may read. */
public interface Costs {
    int clients();

    int sites();

    double weight(int client);

    /** The distance at which a client is served without any new facility; infinity if it is not. */
    double fallback(int client);

    /** Returns a site's distance to every client. The caller must not change it. */
    double[] column(int site);

    /** Returns a client's distance to every site, in an array of the caller's own. */
    double[] row(int client);

    /** What opening a site costs. */
    default double opening(int site) {
        return 0;
    }

    default double[] openingCosts() {
        return IntStream.range(0, sites()).mapToDouble(this::opening).toArray();
    }

    /** Returns more than any plan costs that serves every client. */
    default double ceiling() {
        return 1
                + 2
                        * (Arrays.stream(openingCosts()).sum()
                                + IntStream.range(0, clients())
                                        .mapToDouble(client -> weight(client)
                                                * DoubleStream.concat(
                                                                Arrays.stream(row(client)),
                                                                DoubleStream.of(fallback(client)))
                                                        .filter(Double::isFinite)
                                                        .max()
                                                        .orElse(0))
                                        .sum());
    }

    /** Whether every weight x distance is a whole number. */
    boolean isWhole();

    /** Returns each client's distance to the nearest of some sites, or its fallback. */
    default double[] nearest(int[] open) {
        double[] nearest = new double[clients()];
        Arrays.setAll(nearest, this::fallback);
        for (int site : open) {
            double[] column = column(site);
            for (int i = 0; i < nearest.length; i++) {
                nearest[i] = Math.min(nearest[i], column[i]);
            }
        }
        return nearest;
    }

    default double totalCost(int[] open) {
        double[] nearest = nearest(open);
        double total = Arrays.stream(open).distinct().mapToDouble(this::opening).sum();
        for (int i = 0; i < nearest.length; i++) {
            total += weight(i) * nearest[i];
        }
        return total;
    }
}
