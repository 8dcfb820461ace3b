package dev.locus.search.exact;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;

/**
 * The clients' costs as small whole numbers: how many steps each lies above what that client costs in the incumbent, rounded
 * down. No solution is overstated, and the incumbent is exactly 0, so a model in steps whose optimum is 0 proves it.
 */
final class RoundedCosts {
    /** No cut's coefficient is larger. Times the solver's tolerances, that is still well below one step. */
    private static final double MOST = 1 << 18;

    private final double[] anchor;
    private final double[] caps;
    private final double unit;
    private final boolean exact;

    /** Chooses a unit in which each client's levels and its cost in the incumbent are few steps apart. */
    RoundedCosts(
            double[] incumbent,
            List<NavigableSet<Double>> levels,
            double[] caps,
            double largestOpeningCost,
            boolean whole) {
        this.caps = caps;
        anchor = new double[caps.length];
        double widest = Math.max(Double.MIN_NORMAL * MOST, largestOpeningCost / 16);
        for (int i = 0; i < caps.length; i++) {
            anchor[i] = Math.max(levels.get(i).first(), Math.min(incumbent[i], caps[i]));
            widest = Math.max(
                    widest,
                    Math.max(anchor[i], levels.get(i).last()) - levels.get(i).first());
        }
        exact = whole && widest <= MOST;
        // A power of two, so that dividing by it rounds nothing.
        unit = exact ? 1 : Math.scalb(1.0, Math.getExponent(widest / MOST) + 1);
    }

    /** Whether nothing is rounded off. */
    boolean areExact() {
        return exact;
    }

    /** A client's cost in whole steps. */
    double of(int client, double cost) {
        return Math.floor(unrounded(client, cost));
    }

    /** A change of cost in whole steps. */
    double ofChange(double change) {
        return Math.floor(change / unit);
    }

    /** The part of a step that {@link #of} leaves out. */
    double remainder(int client, double cost) {
        return unrounded(client, cost) - of(client, cost);
    }

    private double unrounded(int client, double cost) {
        return (Math.min(cost, caps[client]) - anchor[client]) / unit;
    }

    /** The least that a solution of a given number of steps costs. */
    double cost(double steps) {
        return Arrays.stream(anchor).sum() + unit * steps;
    }
}
