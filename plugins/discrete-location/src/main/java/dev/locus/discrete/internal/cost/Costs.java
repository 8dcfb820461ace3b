package dev.locus.discrete.internal.cost;

import java.util.Arrays;

/** Weighted clients, candidate sites and the plain distances between them, both numbered from 0. Any thread may read. */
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

    /** Whether sites have costs, so that fewer than allowed may be best. */
    default boolean arePriced() {
        return false;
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
