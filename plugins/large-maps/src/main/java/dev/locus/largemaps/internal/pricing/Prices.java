package dev.locus.largemaps.internal.pricing;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The prices that give a {@link CoarseProblem} its best Lagrangian bound: all prices, less p times the largest worth of a site.
 *
 * <p>The largest is softened to t log(sum of exp(worth / t)), and the temperature t falls in stages. That makes the bound smooth,
 * so that a quasi-Newton method climbs it in a few hundred steps, and it leaves the prices smooth too, which matters more: they
 * must hold for the real sites between the coarse ones. The softmax weights estimate the linear programme's solution.
 */
final class Prices implements Climb.Hill {
    /** Sites are summed in this many parts, whatever the thread count, so that the sums do not depend on it. */
    private static final int PARTS = 8;

    private static final long SHARED_FROM_ENTRIES = 100_000;
    private static final double COOLING = 0.3;
    private static final int STEPS_PER_STAGE = 40;
    private static final int LAST_STEPS = 120;

    private final CoarseProblem problem;
    private final int p;
    private final SolveContext<?> context;
    private final double[] prices;
    private final double[][] served;
    private double[] worth = new double[0];
    private double[] open = new double[0];
    private double temperature;

    /** Starts from prices for a unit of weight. */
    Prices(CoarseProblem problem, int p, double[] start, SolveContext<?> context) {
        this.problem = problem;
        this.p = p;
        this.context = context;
        prices = new double[start.length];
        Arrays.setAll(
                prices,
                cell -> Math.min(
                        problem.ceilings()[cell],
                        start[cell] * problem.cells().get(cell).weight() / problem.unit()));
        served = new double[PARTS][prices.length];
    }

    /** Climbs while the temperature falls from one figure to another. */
    void anneal(double hottest, double coldest) {
        for (temperature = Math.max(hottest, coldest); temperature > 1.5 * coldest; temperature *= COOLING) {
            new Climb(this, prices, problem.ceilings()).run(STEPS_PER_STAGE, temperature, 0.01 * p * temperature);
        }
        temperature = coldest;
        new Climb(this, prices, problem.ceilings()).run(LAST_STEPS, temperature, 0.01 * p * temperature);
        height(prices, new double[prices.length]);
    }

    @Override
    public double height(double[] at, double[] slope) {
        context.checkpoint();
        if (worth.length != problem.sites()) {
            worth = new double[problem.sites()];
            open = new double[problem.sites()];
        }
        inParts((site, part) -> worth[site] = problem.offer(site).worth(at) - problem.fee(site));
        double most = mostWorth();
        double sum = 0;
        for (int site = 0; site < worth.length; site++) {
            double exponent = (worth[site] - most) / temperature;
            open[site] = exponent < -25 ? 0 : Math.exp(exponent);
            sum += open[site];
        }
        double scale = p / sum;
        Arrays.stream(served).forEach(part -> Arrays.fill(part, 0));
        problem.existing().addServed(at, 1, served[0]);
        inParts((site, part) -> {
            open[site] *= scale;
            if (open[site] > 1e-7) {
                problem.offer(site).addServed(at, open[site], served[part]);
            }
        });
        double paid = 0;
        for (int cell = 0; cell < at.length; cell++) {
            paid += at[cell];
            slope[cell] = 1 - served(cell);
        }
        return paid - problem.existing().worth(at) - p * (most + temperature * Math.log(sum));
    }

    private interface SiteTask {
        void run(int site, int part);
    }

    private void inParts(SiteTask task) {
        IntConsumer whole = part -> {
            for (int site = worth.length * part / PARTS; site < worth.length * (part + 1) / PARTS; site++) {
                task.run(site, part);
            }
        };
        if (problem.entries() >= SHARED_FROM_ENTRIES) {
            context.parallel(PARTS, whole);
        } else {
            IntStream.range(0, PARTS).forEach(whole);
        }
    }

    /** How often a cell is served in the estimate of the linear programme. */
    double served(int cell) {
        double sum = 0;
        for (double[] part : served) {
            sum += part[cell];
        }
        return sum;
    }

    /** How far a site is open in that estimate; 0 for one that has been added since. */
    double open(int site) {
        return site < open.length ? open[site] : 0;
    }

    /** Whether a site has been added since the last climb. */
    boolean isNew(int site) {
        return site >= open.length;
    }

    double mostWorth() {
        return Arrays.stream(worth).max().orElse(0);
    }

    /** The prices for whole cells, in the coarse problem's unit. */
    double[] forCells() {
        return prices;
    }

    /** The prices for a unit of weight. */
    double[] forWeight() {
        double[] each = new double[prices.length];
        Arrays.setAll(
                each,
                cell -> prices[cell]
                        * problem.unit()
                        / problem.cells().get(cell).weight());
        return each;
    }
}
