package dev.locus.treepmedian;

import dev.locus.api.PlacementProblem;
import dev.locus.api.RootedTree;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** For Tamir's programme: each subtree's range of positions, and its least cost on its own by count of new facilities. */
final class Subtrees {
    private final RootedTree tree;
    private final Roles roles;
    private final DoubleUnaryOperator tripCost;
    private final Ranges ranges;
    private final double[][] best;
    private final int[][] bestServer;

    Subtrees(PlacementProblem problem, DoubleUnaryOperator tripCost) {
        tree = Needs.treeOf(problem);
        roles = new Roles(problem);
        this.tripCost = tripCost;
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
        return roles.limit();
    }

    /** What a position's demand pays for a trip. */
    double cost(int position, double distance) {
        double weight = tree.weights().get(position);
        return weight > 0 ? weight * tripCost.applyAsDouble(distance) : 0;
    }

    int first(int top) {
        return ranges.first(top);
    }

    double[] best(int top) {
        return best[top];
    }

    /** The site that serves the top when a subtree is on its own with a number of new facilities. */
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
            int opening = roles.counts(servers[s]) ? 1 : 0;
            double fee = roles.fee(servers[s]);
            for (int count = opening; count < table.length; count++) {
                if (table[count - opening][s] + fee < best[top][count]) {
                    best[top][count] = table[count - opening][s] + fee;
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
