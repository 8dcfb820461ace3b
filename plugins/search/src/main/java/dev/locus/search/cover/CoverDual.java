package dev.locus.search.cover;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/**
 * A lower bound on a set cover. Give each row a multiplier such that no column's rows cost more than 1 together; then no cover has
 * fewer columns than all multipliers add up to. The best multipliers are the dual of the linear programme.
 *
 * <p>They are approached by primal-dual hybrid gradient steps with Halpern's anchoring and restarts (after Lu and Yang), which
 * need only passes over the lists. Each row's multiplier is then divided by the largest sum among its columns, so the bound is true
 * however far the steps have come.
 */
public final class CoverDual {
    private static final int STEPS_PER_ROUND = 40;

    private final SetSystem system;
    private final double[] share;
    private final double[] multiplier;
    private double[] safeMultiplier;
    private double bound;
    /** How much longer the shares' steps are than the multipliers'. */
    private double balance = 1;

    private int rounds;
    private long work;

    /** Starts from equal multipliers. Every row must have a column. */
    public CoverDual(SetSystem system) {
        this(
                system,
                new double[system.columns()],
                Column.filled(system.rows(), 1).toArray());
        System.arraycopy(safeMultiplier, 0, multiplier, 0, multiplier.length);
        for (int row = 0; row < multiplier.length; row++) {
            for (int column : system.columnsOf(row)) {
                share[column] += multiplier[row] / system.columnsOf(row).length;
            }
        }
    }

    /** Starts from the shares and multipliers of a similar system, and takes both arrays over. */
    CoverDual(SetSystem system, double[] share, double[] multiplier) {
        this.system = system;
        this.share = share;
        this.multiplier = multiplier;
        safeMultiplier = new double[multiplier.length];
        certify();
    }

    /** Returns a number of columns that no cover falls below. It is not rounded up. */
    public double bound() {
        return bound;
    }

    /** Returns the steps through the lists so far. */
    public long work() {
        return work;
    }

    /** Takes steps until the bound passes a goal, cannot rise to the next whole number, or has taken {@code budget} further steps. */
    public void raise(double goal, long budget, SolveContext<?> context) {
        long start = work;
        while (bound <= goal && work - start < budget && !isSettled()) {
            round(context);
        }
    }

    /** Takes steps until the bound is within 0.2% of the linear programme, or has taken {@code budget} further steps. */
    public void converge(long budget, SolveContext<?> context) {
        for (long start = work; work - start < budget && ceiling() > 1.002 * bound; ) {
            round(context);
        }
    }

    /** Returns whether more steps cannot raise the bound to another whole number. */
    public boolean isSettled() {
        double ceiling = ceiling();
        return ceiling <= Math.ceil(bound) || ceiling - bound < 1e-4 * bound;
    }

    /** The size of a fractional cover made from the shares, which no multipliers can pass. */
    double ceiling() {
        double[] met = new double[multiplier.length];
        Arrays.setAll(met, row -> sum(share, system.columnsOf(row)));
        double size = Arrays.stream(share).sum();
        double least = Arrays.stream(met).min().orElse(1);
        work += system.entries();
        return Math.min(
                least > 0 ? size / least : Double.POSITIVE_INFINITY,
                size + Arrays.stream(met).map(part -> Math.max(0, 1 - part)).sum());
    }

    /** One stretch of steps that are drawn back towards where it began. The stretches grow, as the end is slower. */
    void round(SolveContext<?> context) {
        double[] firstShare = share.clone();
        double[] firstMultiplier = multiplier.clone();
        double[] ahead = new double[share.length];
        int steps = STEPS_PER_ROUND * (1 + Math.min(rounds++ / 3, 6));
        for (int step = 1; step <= steps; step++) {
            context.checkpoint();
            boolean last = step == steps;
            double pull = 1.0 / (step + 1);
            for (int column = 0; column < share.length; column++) {
                int[] rows = system.rowsOf(column);
                double next =
                        Math.max(0, share[column] + balance * (sum(multiplier, rows) - 1) / Math.max(1, rows.length));
                ahead[column] = 2 * next - share[column];
                share[column] = last ? next : ahead[column] + pull * (firstShare[column] - ahead[column]);
            }
            for (int row = 0; row < multiplier.length; row++) {
                int[] columns = system.columnsOf(row);
                double next = Math.max(0, multiplier[row] + (1 - sum(ahead, columns)) / (balance * columns.length));
                double mirrored = 2 * next - multiplier[row];
                multiplier[row] = last ? next : mirrored + pull * (firstMultiplier[row] - mirrored);
            }
        }
        work += steps * (2 * system.entries() + 8L * (share.length + multiplier.length));
        rebalance(firstShare, firstMultiplier);
        certify();
    }

    /** The side that had further to go gets the longer steps. */
    private void rebalance(double[] firstShare, double[] firstMultiplier) {
        double shares = 0;
        double multipliers = 0;
        for (int column = 0; column < share.length; column++) {
            shares += system.rowsOf(column).length * Math.pow(share[column] - firstShare[column], 2);
        }
        for (int row = 0; row < multiplier.length; row++) {
            multipliers += system.columnsOf(row).length * Math.pow(multiplier[row] - firstMultiplier[row], 2);
        }
        if (shares > 1e-18 && multipliers > 1e-18) {
            balance = Math.max(1e-2, Math.min(1e2, Math.sqrt(balance * Math.sqrt(shares / multipliers))));
        }
    }

    private void certify() {
        double[] scaled = multiplier;
        // The second and third pass only raise the rows that the first left room for.
        for (int pass = 0; pass < 3; pass++) {
            scaled = scaledToFit(scaled);
        }
        work += 6 * system.entries();
        double total = Arrays.stream(scaled).sum() * (1 - 1e-10);
        if (total > bound) {
            bound = total;
            safeMultiplier = scaled;
        }
    }

    private double[] scaledToFit(double[] multipliers) {
        double[] load = new double[share.length];
        Arrays.setAll(load, column -> sum(multipliers, system.rowsOf(column)));
        double[] scaled = new double[multipliers.length];
        for (int row = 0; row < scaled.length; row++) {
            double most = 0;
            for (int column : system.columnsOf(row)) {
                most = load[column] > most ? load[column] : most;
            }
            scaled[row] = multipliers[row] > 0 ? multipliers[row] / most : 0;
        }
        return scaled;
    }

    /** The bound on the covers that have a column. */
    double boundWith(int column) {
        return bound + (1 - 1e-9 - sum(safeMultiplier, system.rowsOf(column)));
    }

    /** How far a column is chosen in the estimate of the linear programme. */
    double share(int column) {
        return share[column];
    }

    double[] multipliers() {
        return multiplier.clone();
    }

    private static double sum(double[] values, int[] some) {
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k + 1 < some.length; k += 2) {
            even += values[some[k]];
            odd += values[some[k + 1]];
        }
        return even + odd + (k < some.length ? values[some[k]] : 0);
    }
}
