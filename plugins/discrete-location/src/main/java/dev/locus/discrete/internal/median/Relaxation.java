package dev.locus.discrete.internal.median;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.cost.Costs;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The Lagrangian bound on a median problem. Give each client a price; a site is then worth the sum of (price - cost) over the
 * clients that it undercuts, and no solution costs less than all prices minus the worth of the best p sites.
 *
 * <p>The prices climb by Barahona and Anbil's volume algorithm, whose running average also estimates how far each site is open
 * in the linear programme. Any prices give a true bound, so nothing here depends on a tolerance.
 */
final class Relaxation {
    /** The clients are summed in this many parts, whatever the thread count, so that the sums do not depend on it. */
    private static final int PARTS = 4;

    private static final long SHARED_FROM_ENTRIES = 150_000;
    private static final int PATIENCE = 12;

    private final Neighbours lists;
    private final Fixings fixings;
    private final int[] free;
    private final int[] fixedOpen;
    private final int slots;
    private final double[] opening;
    private final boolean priced;
    /** How much a client's price moves for a unit of excess: clients with dear neighbours need longer steps. */
    private final double[] scale;

    private final SolveContext<?> context;
    private final double[][] partWorth;
    private final double[] direction;
    private final double[] share;
    private Point best;
    private Point trial;
    private double stride;
    private double blend = 0.1;
    private int failures;
    private long work;

    /** Prices, and what follows from them. */
    private final class Point {
        final double[] prices;
        final double[] worth = new double[share.length];
        /** One, less the number of chosen sites that undercut the client. */
        final double[] excess;

        final byte[] chosen = new byte[share.length];
        double bound;
        /** The least worth of a chosen free site, and the most of one that is not chosen. */
        double weakestIn;

        double strongestOut;
        long entries;

        Point(double[] prices) {
            this.prices = prices;
            excess = new double[prices.length];
        }
    }

    /** There must be at least one slot left to fill, and a free site. A priced site is worth less by its cost, and is chosen only if it is worth something. */
    Relaxation(
            Neighbours lists,
            Fixings fixings,
            int p,
            Costs costs,
            double[] prices,
            double[] scale,
            double stride,
            SolveContext<?> context) {
        this.lists = lists;
        this.fixings = fixings;
        this.scale = scale;
        this.stride = stride;
        this.context = context;
        free = fixings.freeSites();
        fixedOpen = fixings.openSites();
        int sites = costs.sites();
        opening = IntStream.range(0, sites).mapToDouble(costs::opening).toArray();
        priced = costs.arePriced();
        slots = Math.min(p - fixedOpen.length, free.length);
        share = new double[sites];
        partWorth = new double[PARTS][sites];
        best = new Point(IntStream.range(0, prices.length)
                .mapToDouble(i -> Math.min(prices[i], lists.caps()[i]))
                .toArray());
        trial = new Point(best.prices.clone());
        evaluate(best, 0);
        direction = best.excess.clone();
        Arrays.stream(free).forEach(site -> share[site] = best.chosen[site]);
    }

    double bound() {
        return best.bound;
    }

    double[] prices() {
        return best.prices.clone();
    }

    /** The step length, which shrinks as the bound settles. */
    double stride() {
        return stride;
    }

    long work() {
        return work;
    }

    /** How far a site is open in the estimate of the linear programme. */
    double share(int site) {
        return share[site];
    }

    /** What a free site is worth under the best prices. */
    double worth(int site) {
        return best.worth[site];
    }

    /** The least worth of a free site that the best prices choose. */
    double level() {
        return best.weakestIn;
    }

    /** The free sites that the best prices choose, with those that are open for good. */
    int[] chosen() {
        return fixings.with(
                Arrays.stream(free).filter(site -> best.chosen[site] == 1).toArray());
    }

    /** The given number of free sites that are most open, and after them most worth. */
    int[] mostPromising(int count) {
        double top = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(free).mapToDouble(site -> best.worth[site]).max().orElse(0));
        int[] order = Column.wrap(Arrays.stream(free)
                        .mapToDouble(site -> -share[site] - 1e-3 * best.worth[site] / top)
                        .toArray())
                .ascendingOrder();
        return Arrays.stream(order).limit(count).map(k -> free[k]).toArray();
    }

    /** Takes one step towards a target value. */
    void step(double target) {
        double norm = 0;
        for (int i = 0; i < direction.length; i++) {
            boolean blocked = direction[i] > 0 && best.prices[i] >= lists.caps()[i];
            norm += blocked ? 0 : scale[i] * direction[i] * direction[i];
        }
        double length = norm > 0 ? stride * (target - best.bound) / norm : 0;
        for (int i = 0; i < direction.length; i++) {
            trial.prices[i] = Math.max(0, Math.min(lists.caps()[i], best.prices[i] + length * scale[i] * direction[i]));
        }
        evaluate(trial, best.entries);
        boolean uphill = average();
        if (trial.bound > best.bound) {
            Point spare = best;
            best = trial;
            trial = spare;
            stride = uphill ? Math.min(2, 1.15 * stride) : stride;
            failures = 0;
        } else if (++failures == PATIENCE) {
            stride *= 0.6;
            blend = Math.max(0.01, 0.85 * blend);
            failures = 0;
        }
    }

    /** Blends the trial into the running averages so as to shorten the direction. Returns whether the two agree. */
    private boolean average() {
        double old = 0;
        double mixed = 0;
        double fresh = 0;
        for (int i = 0; i < direction.length; i++) {
            old += scale[i] * direction[i] * direction[i];
            mixed += scale[i] * direction[i] * trial.excess[i];
            fresh += scale[i] * trial.excess[i] * trial.excess[i];
        }
        double apart = old - 2 * mixed + fresh;
        double part = Math.max(blend / 10, Math.min(blend, apart > 0 ? (old - mixed) / apart : blend));
        for (int i = 0; i < direction.length; i++) {
            direction[i] += part * (trial.excess[i] - direction[i]);
        }
        for (int site : free) {
            share[site] += part * (trial.chosen[site] - share[site]);
        }
        return mixed >= 0;
    }

    private void evaluate(Point point, long expectedEntries) {
        context.checkpoint();
        long[] entries = new long[PARTS];
        inParts(expectedEntries, part -> entries[part] = addWorth(point.prices, part));
        point.entries = entries[0] + entries[1] + entries[2] + entries[3];
        work += point.entries + 4L * (scale.length + free.length);
        double earned = 0;
        for (int site : fixedOpen) {
            earned += collectWorth(point, site);
            point.chosen[site] = 1;
        }
        earned += choose(point);
        double paid = priced
                ? IntStream.range(0, opening.length)
                        .mapToDouble(site -> point.chosen[site] * opening[site])
                        .sum()
                : 0;
        double prices = 0;
        for (double price : point.prices) {
            prices += price;
        }
        // Each sum is of positive terms, so it is off by at most half a unit in the last place for each of them.
        point.bound = prices
                - earned
                - 0x1p-53
                        * (scale.length + fixedOpen.length + slots + 8.0)
                        * (prices + 2 * Math.abs(earned) + 4 * paid);
        inParts(point.entries, part -> findExcess(point, part));
    }

    private void inParts(long entries, IntConsumer task) {
        if (entries >= SHARED_FROM_ENTRIES) {
            context.parallel(PARTS, task);
        } else {
            for (int part = 0; part < PARTS; part++) {
                task.accept(part);
            }
        }
    }

    private int firstClient(int part) {
        return (int) ((long) scale.length * part / PARTS);
    }

    private long addWorth(double[] prices, int part) {
        double[] worth = partWorth[part];
        Arrays.fill(worth, 0);
        long entries = 0;
        for (int i = firstClient(part), end = firstClient(part + 1); i < end; i++) {
            int[] sites = lists.sites()[i];
            double[] costs = lists.costs()[i];
            double price = prices[i];
            int k = 0;
            for (; k < costs.length && costs[k] < price; k++) {
                worth[sites[k]] += price - costs[k];
            }
            entries += k;
        }
        return entries;
    }

    private double collectWorth(Point point, int site) {
        point.worth[site] =
                partWorth[0][site] + partWorth[1][site] + partWorth[2][site] + partWorth[3][site] - opening[site];
        return point.worth[site];
    }

    /** Chooses the free sites of most worth, and returns that worth. */
    private double choose(Point point) {
        double[] worths = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            worths[k] = collectWorth(point, free[k]);
        }
        point.weakestIn = Math.max(0, Selection.select(worths, free.length, free.length - slots));
        point.strongestOut = 0;
        int ties = slots;
        for (int site : free) {
            ties -= point.worth[site] > point.weakestIn ? 1 : 0;
        }
        double earned = 0;
        for (int site : free) {
            boolean in = point.worth[site] > point.weakestIn
                    || (point.worth[site] == point.weakestIn && (!priced || point.weakestIn > 0) && ties-- > 0);
            point.chosen[site] = (byte) (in ? 1 : 0);
            earned += in ? point.worth[site] : 0;
            point.strongestOut = in || point.worth[site] < point.strongestOut ? point.strongestOut : point.worth[site];
        }
        return earned;
    }

    private void findExcess(Point point, int part) {
        for (int i = firstClient(part), end = firstClient(part + 1); i < end; i++) {
            int[] sites = lists.sites()[i];
            double[] costs = lists.costs()[i];
            double price = point.prices[i];
            int served = 0;
            for (int k = 0; k < costs.length && costs[k] < price; k++) {
                served += point.chosen[sites[k]];
            }
            // A client whose price has reached its cap is served at the cap.
            point.excess[i] = served == 0 && price >= lists.caps()[i] ? 0 : 1 - served;
        }
    }

    /** Returns the fixings with every site settled whose other choice would lift the bound past hope. */
    Fixings tightened(DoublePredicate hopeless) {
        Fixings tighter = fixings.copy();
        for (int site : free) {
            boolean in = best.chosen[site] == 1;
            if (hopeless.test(
                    best.bound + (in ? best.worth[site] - best.strongestOut : best.weakestIn - best.worth[site]))) {
                tighter.fix(site, in);
            }
        }
        return tighter;
    }
}
