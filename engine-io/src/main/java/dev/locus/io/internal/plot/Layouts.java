package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Network;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Places for the nodes of a network, as {x, y} by node, in the units of its lengths. */
final class Layouts {
    private static final int MOST_RELAXED = 1500;
    private static final int RELAXING_ROUNDS = 30;

    private Layouts() {}

    /** Depth runs across and leaves run down, the smaller clade first. */
    static double[][] phylogram(Skeleton tree) {
        int size = tree.order().length;
        int[] first = tree.firstLeaves(
                Column.wrap(Arrays.stream(tree.leaves()).asDoubleStream().toArray())
                        .ascendingOrder());
        double[] x = new double[size];
        double[] y = new double[size];
        double[] low = new double[size];
        double[] high = new double[size];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int i = size - 1; i >= 0; i--) {
            int node = tree.order()[i];
            y[node] = low[node] > high[node] ? -first[node] : (low[node] + high[node]) / 2;
            if (i > 0) {
                low[tree.parent()[node]] = Math.min(low[tree.parent()[node]], y[node]);
                high[tree.parent()[node]] = Math.max(high[tree.parent()[node]], y[node]);
            }
        }
        for (int i = 1; i < size; i++) {
            x[tree.order()[i]] = x[tree.parent()[tree.order()[i]]] + tree.length()[tree.order()[i]];
        }
        return new double[][] {x, y};
    }

    /**
     * Gives each subtree a wedge in proportion to its leaves, which keeps every length and lets no branches cross. A
     * small network with cycles is then relaxed, so that all its distances are kept as well as a plane allows.
     */
    static double[][] unrooted(Network network, Skeleton tree) {
        int size = network.size();
        int[] first = tree.firstLeaves(balanced(tree));
        double[][] at = new double[2][size];
        for (int i = 1; i < size; i++) {
            int node = tree.order()[i];
            double angle = 2 * Math.PI * (first[node] + tree.leaves()[node] / 2.0) / tree.leaves()[tree.order()[0]];
            at[0][node] = at[0][tree.parent()[node]] + tree.length()[node] * Math.cos(angle);
            at[1][node] = at[1][tree.parent()[node]] + tree.length()[node] * Math.sin(angle);
        }
        if (size <= MOST_RELAXED) {
            relax(network, at);
        }
        return at;
    }

    /** Side branches go left and right at random, so that a long spine does not curl. */
    private static int[] balanced(Skeleton tree) {
        return Column.wrap(new SplittableRandom(1).doubles(tree.order().length).toArray())
                .ascendingOrder();
    }

    /** Lowers the stress pair by pair (Zheng, Pawar and Goodman's stochastic descent), from small steps so as to keep the order. */
    private static void relax(Network network, double[][] at) {
        int size = network.size();
        double typical = network.lengths().sum() / Math.max(1, network.edgeCount());
        double[][] wanted = new double[size][size];
        for (int node = 0; node < size; node++) {
            network.distancesFrom(node, wanted[node]);
        }
        SplittableRandom random = new SplittableRandom(1);
        double largest = network.tree().isPresent() ? 30 : size;
        for (int round = 0; round < RELAXING_ROUNDS && typical > 0; round++) {
            double step = typical * typical * largest * Math.pow(0.02 / largest, round / (RELAXING_ROUNDS - 1.0));
            for (int pair = 0; pair < size * Math.max(50, size); pair++) {
                int a = random.nextInt(size);
                int b = random.nextInt(size);
                double dx = at[0][a] - at[0][b] + typical * 1e-6;
                double dy = at[1][a] - at[1][b];
                double apart = Math.sqrt(dx * dx + dy * dy);
                // Separate components only keep out of each other's way.
                double target = Double.isFinite(wanted[a][b]) ? wanted[a][b] : Math.max(apart, 3 * typical);
                double pull = apart > 0 ? Math.min(1, step / (target * target)) * (apart - target) / (2 * apart) : 0;
                at[0][a] -= pull * dx;
                at[1][a] -= pull * dy;
                at[0][b] += pull * dx;
                at[1][b] += pull * dy;
            }
        }
    }
}
