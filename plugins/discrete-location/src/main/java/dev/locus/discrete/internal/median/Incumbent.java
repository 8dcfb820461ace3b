package dev.locus.discrete.internal.median;

import dev.locus.discrete.internal.cost.Costs;

/** The best set of sites so far, and the best bound. It tells a listener of each improvement. */
public final class Incumbent {
    private static final double CLOSE_ENOUGH = 2e-10;

    public interface Listener {
        void improved(int[] sites, double cost, double bound);
    }

    private final Costs costs;
    private final boolean whole;
    private final double total;
    private final Listener listener;
    private int[] sites;
    private double cost;

    private double bound;

    /** If the caller's objective is some total less the cost, it gives that total; otherwise infinity. */
    public Incumbent(Costs costs, int[] start, double total, Listener listener) {
        this.costs = costs;
        this.whole = costs.isWhole();
        this.total = total;
        this.listener = listener;
        sites = start;
        cost = costs.totalCost(start);
        listener.improved(sites, cost, 0);
    }

    public int[] sites() {
        return sites;
    }

    public double cost() {
        return cost;
    }

    public double bound() {
        return Math.min(bound, cost);
    }

    /** Whether nothing worth having can cost this much or more. Bounds come here with their rounding errors taken off. */
    boolean isHopeless(double least) {
        if (whole && cost < 0x1p52) {
            return Math.ceil(Math.max(0, least)) >= cost;
        }
        return Math.max(0, least) >= cost - CLOSE_ENOUGH * Math.min(cost, Math.max(0, total - cost));
    }

    void offer(int[] candidate) {
        double offered = costs.totalCost(candidate);
        if (offered < cost) {
            sites = candidate;
            cost = offered;
            listener.improved(sites, cost, Math.min(bound, cost));
        }
    }

    /** Records that no solution better than this one costs less than a value. */
    void prove(double least) {
        double rounded = whole ? Math.ceil(least) : least;
        if (rounded > bound) {
            bound = rounded;
            listener.improved(sites, cost, Math.min(bound, cost));
        }
    }
}
