package dev.locus.search.bound;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Saturation;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.PullTable;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * What a site is worth where pulls add up. A client's multiplier m stands for the line that starts at the height top - m / weight and
 * touches f at a further pull t, with the slope s. A site with the pull u is then worth to it
 *
 * <pre>weight x s u                  for u &lt;= t
 * weight x (f(base + u) - height)  beyond</pre>
 *
 * <p>That function of u is concave and starts at 0, so it is subadditive, and it is nowhere below f(base + u) - height. So no sites
 * together add more to the height than the sum of their worths. The sites that are open for good are in the base, and worth nothing more.
 */
public final class PooledWorths implements SiteWorths {
    /** With fewer entries than this, threads cost more than they save. */
    private static final long SHARED_FROM_ENTRIES = 150_000;

    private static final int PARTS = 8;

    private final PullTable table;
    private final Saturation saturation;
    private final double[] weights;
    private final double[] base;
    private final int[] free;
    private final SolveContext<?> context;
    private final long entries;
    private final double rounding;
    private final double[] caps;
    private final double[] height;
    private final double[] touch;

    /** The slope, times the client's weight. */
    private final double[] slope;

    /** The table on one branch. */
    public record Lists(PullTable table, Fixings fixings, SolveContext<?> context) implements SiteLists<Lists> {
        /** A site that is now open for good takes from each multiplier what it was worth, which keeps the bound. */
        @Override
        public Lists under(Fixings tighter, double[] multipliers) {
            int[] opened =
                    Arrays.stream(tighter.openSites()).filter(fixings::isFree).toArray();
            if (opened.length > 0) {
                PooledWorths before = new PooledWorths(this);
                before.drawLines(multipliers);
                Arrays.stream(opened).forEach(site -> before.takeFrom(multipliers, site));
            }
            return new Lists(table, tighter.copy(), context);
        }

        @Override
        public SiteWorths worths(int siteCount, SolveContext<?> unused) {
            return new PooledWorths(this);
        }
    }

    private PooledWorths(Lists lists) {
        table = lists.table();
        context = lists.context();
        saturation = table.saturation();
        weights = table.weights();
        base = table.pullWith(lists.fixings().openSites());
        free = lists.fixings().freeSites();
        entries = Arrays.stream(free)
                .mapToLong(site -> table.clientsOf(site).length)
                .sum();
        caps = new double[weights.length];
        Arrays.setAll(caps, i -> weights[i] * Math.max(0, table.top(i) - saturation.of(base[i])));
        rounding = 0x1p-50 * table.sum(i -> caps[i] > 0 ? table.top(i) : 0);
        height = new double[weights.length];
        touch = new double[weights.length];
        slope = new double[weights.length];
    }

    @Override
    public double[] caps() {
        return caps;
    }

    private void drawLines(double[] multipliers) {
        for (int i = 0; i < weights.length; i++) {
            height[i] = Math.max(saturation.of(base[i]), table.top(i) - multipliers[i] / weights[i]);
            touch[i] = saturation.touch(base[i], height[i]);
            slope[i] = weights[i] * saturation.slope(base[i], height[i], touch[i]);
        }
    }

    @Override
    public void measure(double[] multipliers, double[] worth) {
        drawLines(multipliers);
        Arrays.fill(worth, 0);
        IntConsumer part = own -> {
            for (int k = own; k < free.length; k += PARTS) {
                worth[free[k]] = worthOf(table.clientsOf(free[k]), table.pullsOf(free[k]));
            }
        };
        if (entries >= SHARED_FROM_ENTRIES) {
            context.parallel(PARTS, part);
        } else {
            IntStream.range(0, PARTS).forEach(part);
        }
    }

    /** A worth is the difference of two shares, so it is off by a few units in the last place of the weight, however small it is. */
    @Override
    public double rounding() {
        return rounding;
    }

    private double worthOf(int[] clients, double[] pulls) {
        double worth = 0;
        for (int k = 0; k < clients.length; k++) {
            worth += worthTo(clients[k], pulls[k]);
        }
        return worth;
    }

    private double worthTo(int client, double pull) {
        return pull <= touch[client]
                ? slope[client] * pull
                : weights[client] * (saturation.of(base[client] + pull) - height[client]);
    }

    private void takeFrom(double[] multipliers, int site) {
        int[] clients = table.clientsOf(site);
        for (int k = 0; k < clients.length; k++) {
            multipliers[clients[k]] =
                    Math.max(0, multipliers[clients[k]] - worthTo(clients[k], table.pullsOf(site)[k]));
        }
    }

    @Override
    public void findExcess(double[] multipliers, byte[] chosen, double[] excess) {
        Arrays.fill(excess, 0, caps.length, 0);
        for (int site : free) {
            int[] clients = table.clientsOf(site);
            double[] pulls = table.pullsOf(site);
            for (int k = 0; chosen[site] == 1 && k < clients.length; k++) {
                excess[clients[k]] += pulls[k] < touch[clients[k]] ? pulls[k] : touch[clients[k]];
            }
        }
        for (int i = 0; i < caps.length; i++) {
            double missing = 1 - excess[i] / touch[i];
            excess[i] = (missing > 0 ? multipliers[i] >= caps[i] : multipliers[i] == 0) ? 0 : missing;
        }
    }

    @Override
    public long takeWork() {
        return entries + 20L * caps.length;
    }
}
