package dev.locus.treepmedian;

import dev.locus.api.RootedTree;
import java.util.Arrays;

/** For Tamir's programme: each subtree's range of positions, and its least cost on its own by count of new facilities. */
final class Subtrees {
    private final RootedTree tree;
    private final Roles roles;
    private final int p;
    private final Ranges ranges;
    private final double[][] best;
    private final int[][] bestServer;

    Subtrees(RootedTree tree, Roles roles, int p) {
        this.tree = tree;
        this.roles = roles;
        this.p = p;
        ranges = new Ranges(tree);
        best = new double[tree.size()][];
        bestServer = new int[tree.size()][];
    }

    RootedTree tree() {
        return tree;
    }

    Roles roles() {
        return roles;
    }

    int p() {
        return p;
    }

    int first(int top) {
        return ranges.first(top);
    }

    double[] best(int top) {
        return best[top];
    }

    /** The site that serves the top when a subtree is on its own with so many new facilities. */
    int bestServer(int top, int count) {
        return bestServer[top][count];
    }

    int[] largestFirst() {
        return ranges.largestFirst();
    }

    /** Fills in the distances from a position to all of a subtree that holds it. */
    void distancesFrom(int source, int top, double[] distance) {
        Arrays.fill(distance, first(top), top + 1, -1);
        distance[source] = 0;
        for (int v = source; v != top; v = tree.parent(v)) {
            distance[tree.parent(v)] = distance[v] + tree.lengths().get(v);
        }
        for (int v = top - 1; v >= first(top); v--) {
            if (distance[v] < 0) {
                distance[v] = distance[tree.parent(v)] + tree.lengths().get(v);
            }
        }
    }

    /** Takes a subtree's table, whose counts leave out the serving site, and lowers it to the best wherever that is less. */
    void recordBest(int top, double[][] table, int[] servers) {
        best[top] = new double[table.length];
        bestServer[top] = new int[table.length];
        Arrays.fill(best[top], Double.POSITIVE_INFINITY);
        int found = Arrays.binarySearch(servers, first(top));
        for (int s = found >= 0 ? found : -found - 1; s < servers.length && servers[s] <= top; s++) {
            int opening = roles.isSite(servers[s]) ? 1 : 0;
            for (int count = opening; count < table.length; count++) {
                if (table[count - opening][s] < best[top][count]) {
                    best[top][count] = table[count - opening][s];
                    bestServer[top][count] = servers[s];
                }
            }
        }
        for (int count = 0; count < table.length; count++) {
            lowerTo(table[count], best[top][count]);
        }
    }

    private static void lowerTo(double[] row, double most) {
        for (int s = 0; s < row.length; s++) {
            row[s] = Math.min(row[s], most);
        }
    }
}
