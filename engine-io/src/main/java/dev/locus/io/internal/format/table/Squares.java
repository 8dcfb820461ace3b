package dev.locus.io.internal.format.table;

import dev.locus.api.Ids;
import dev.locus.io.internal.read.Reading;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What people leave out of a table between places and themselves: the diagonal, and one of two equal triangles. */
final class Squares {
    private Squares() {}

    /** Fills those in, if the demand and the sites have the same ids. The costs are by site. */
    static void complete(String file, Ids demands, Ids sites, double[][] costs, Reading reading) {
        int size = sites.size();
        int[] node = IntStream.range(0, size)
                .map(site -> demands.indexOf(sites.get(site)))
                .toArray();
        if (size != demands.size() || size < 2 || Arrays.stream(node).anyMatch(found -> found < 0)) {
            return;
        }
        for (int site = 0; site < size; site++) {
            costs[site][node[site]] = Double.isInfinite(costs[site][node[site]]) ? 0 : costs[site][node[site]];
        }
        boolean blank =
                everyPair(size, (a, b) -> Double.isInfinite(costs[a][node[b]]) != Double.isInfinite(costs[b][node[a]]));
        boolean zeros = size > 2
                && (everyPair(size, (a, b) -> costs[a][node[b]] == 0 && costs[b][node[a]] > 0)
                        || everyPair(size, (a, b) -> costs[b][node[a]] == 0 && costs[a][node[b]] > 0));
        if (blank
                || zeros
                || everyPair(size, (a, b) -> Double.isInfinite(costs[a][node[b]]))
                || everyPair(size, (a, b) -> Double.isInfinite(costs[b][node[a]]))) {
            if (!everyPair(size, (a, b) -> costs[a][node[b]] == costs[b][node[a]])) {
                reading.warn(file + ": only one triangle has costs, so they count in both directions");
            }
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < a; b++) {
                    double given = zeros
                            ? Math.max(costs[a][node[b]], costs[b][node[a]])
                            : Math.min(costs[a][node[b]], costs[b][node[a]]);
                    costs[a][node[b]] = given;
                    costs[b][node[a]] = given;
                }
            }
        }
    }

    private interface Test {
        boolean holds(int later, int earlier);
    }

    private static boolean everyPair(int size, Test test) {
        return IntStream.range(0, size).allMatch(a -> IntStream.range(0, a).allMatch(b -> test.holds(a, b)));
    }
}
