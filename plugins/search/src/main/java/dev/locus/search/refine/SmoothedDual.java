package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Site;
import dev.locus.search.bound.QuasiNewton;
import dev.locus.search.rule.RuleUsage;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The multipliers that give a {@link CoarseProblem} its best Lagrangian bound. With u for the cells and v for the rules A y <= b, that is
 *
 * <pre>sum of u - v b - p max over the sites j of (worth(j) - opening(j) - (v A)(j))</pre>
 *
 * <p>The maximum is softened to t log(sum of exp(worth / t)), and the temperature t falls in stages. That makes the bound smooth, so that a
 * quasi-Newton method climbs it in a few hundred steps. It leaves the multipliers smooth too, which matters more: they must hold for the
 * real sites between the coarse ones. The softmax weights estimate the linear programme's solution. Rules may pay
 * a site for opening, so under rules no weight may pass 1: the sites of most worth are then fully open, and the others share what is left of p.
 */
final class SmoothedDual implements QuasiNewton.Hill {
    /** Sites are summed in this many parts, whatever the thread count, so that the sums do not depend on it. */
    private static final int PARTS = 8;

    private static final long SHARED_FROM_ENTRIES = 100_000;
    /** A rule's multiplier may reach this multiple of the objective, which keeps it finite if the coarse sites cannot keep the rule. */
    private static final double MOST_FOR_A_RULE = 100;

    private static final double COOLING = 0.3;
    private static final int STEPS_PER_STAGE = 40;
    private static final int LAST_STEPS = 120;

    /** Rounding takes first the sites that keep this share of their worth beside those already taken, and then ever poorer ones. */
    private static final double[] KEPT_WORTH = {0.9, 0.75, 0.5, 0.25, 0};

    private final CoarseProblem problem;
    private final int p;
    private final SolveContext<?> context;
    private final int cells;

    /** Those of whole cells and then those of the rules, in the coarse problem's unit. */
    private double[] multipliers;

    private double[] ceilings;
    private final double[][] served;
    private double[] worth = new double[0];
    private double[] open = new double[0];
    private double temperature;

    /** The sites whose weight is held at 1. */
    private final BitSet full = new BitSet();

    /** Starts from the cells' multipliers for a unit of weight, and from those of the first rules. */
    SmoothedDual(CoarseProblem problem, int p, double[] forWeight, double[] forRules, SolveContext<?> context) {
        this.problem = problem;
        this.p = p;
        this.context = context;
        cells = forWeight.length;
        ceilings =
                Arrays.copyOf(problem.ceilings(), cells + problem.rules().rows().size());
        Arrays.fill(ceilings, cells, ceilings.length, MOST_FOR_A_RULE * p);
        multipliers = new double[ceilings.length];
        Arrays.setAll(
                multipliers,
                k -> Math.min(
                        ceilings[k],
                        (k < cells
                                        ? forWeight[k] * problem.cells().get(k).weight()
                                        : k - cells < forRules.length ? forRules[k - cells] : 0)
                                / problem.unit()));
        served = new double[PARTS][cells];
    }

    /** Climbs while the temperature falls from one figure to another. Rows that the problem has gained start at 0. */
    void anneal(double hottest, double coldest) {
        int known = ceilings.length;
        multipliers = Arrays.copyOf(multipliers, cells + problem.rules().rows().size());
        ceilings = Arrays.copyOf(ceilings, multipliers.length);
        Arrays.fill(ceilings, known, ceilings.length, MOST_FOR_A_RULE * p);
        for (temperature = Math.max(hottest, coldest); temperature > 1.5 * coldest; temperature *= COOLING) {
            new QuasiNewton(this, multipliers, ceilings).run(STEPS_PER_STAGE, temperature, 0.01 * p * temperature);
        }
        temperature = coldest;
        new QuasiNewton(this, multipliers, ceilings).run(LAST_STEPS, temperature, 0.01 * p * temperature);
        height(multipliers, new double[multipliers.length]);
    }

    @Override
    public double height(double[] at, double[] slope) {
        context.checkpoint();
        if (worth.length != problem.sites()) {
            worth = new double[problem.sites()];
            open = new double[problem.sites()];
        }
        double[] charges = problem.rules().charges(at, cells);
        Valuation valuation = problem.valuation(at);
inParts((site, part) -> worth[site] = valuation.worth(problem.column(site)) - problem.openingCost(site) - charges[site]);
        findFull();
        double most = mostWorth();
        double sum = 0;
        for (int site = 0; site < worth.length; site++) {
            double exponent = (worth[site] - most) / temperature;
            open[site] = exponent < -25 || full.get(site) ? 0 : Math.exp(exponent);
            sum += open[site];
        }
        double scale = (p - full.cardinality()) / sum;
        double earned = p * most + surplus() - (p - full.cardinality()) * temperature * Math.log(scale);
        Arrays.stream(served).forEach(part -> Arrays.fill(part, 0));
        problem.existing().addServed(at, 1, served[0]);
        inParts((site, part) -> {
            open[site] = full.get(site) ? 1 : open[site] * scale;
            if (open[site] > 1e-7) {
                valuation.addServed(problem.column(site), open[site], served[part]);
            }
        });
        double paid = 0;
        for (int cell = 0; cell < cells; cell++) {
            paid += at[cell];
            slope[cell] = 1 - served(cell);
        }
        problem.rules().writeSlopes(site -> open[site], slope, cells);
        return paid - problem.existing().worth(at) - problem.rules().allowance(at, cells) - earned;
    }

    /** With k sites full, the next best would have the weight (p - k) / sum of exp((worth - its worth) / t). It is full too if that passes 1. */
    private void findFull() {
        full.clear();
        int count = Math.min(p, worth.length - 1);
        if (problem.rules().isEmpty() || count == 0) {
            return;
        }
        double[] falling =
                Arrays.stream(worth, 1, worth.length).map(own -> -own).toArray();
        double last = -Selection.select(falling, falling.length, count - 1);
        int[] best = IntStream.range(1, worth.length)
                .filter(site -> worth[site] >= last)
                .toArray();
        double[] keys = Arrays.stream(best).mapToDouble(site -> -worth[site]).toArray();
        Selection.sort(keys, best, 0, best.length);
        double[] sums = new double[best.length];
        double below = Arrays.stream(worth, 1, worth.length)
                .filter(own -> own < last && own > last - 25 * temperature)
                .map(own -> Math.exp((own - last) / temperature))
                .sum();
        for (int k = best.length - 1; k >= 0; k--) {
            sums[k] =
                    1 + (k == best.length - 1 ? below : sums[k + 1] * Math.exp((keys[k] - keys[k + 1]) / temperature));
        }
        for (int k = 0; k < count && p - k > sums[k] + Math.exp((worth[0] + keys[k]) / temperature); k++) {
            full.set(best[k]);
        }
    }

    /** What the sites that are fully open are worth beyond the best of the others. */
    double surplus() {
        double level = mostWorth();
        return full.stream().mapToDouble(site -> worth[site] - level).sum();
    }

    /** The sites that are fully open. */
    Set<Site> fullSites() {
        return full.stream().mapToObj(problem::site).collect(Collectors.toSet());
    }

    /** Returns up to a number of real sites, those of most worth. */
    int[] mostPromising(int count) {
        double[] falling = Arrays.stream(worth).map(own -> -own).toArray();
        return Arrays.stream(Column.wrap(falling).ascendingOrder())
                .filter(site -> site > 0 || !problem.mayOpenFewer())
                .limit(count)
                .toArray();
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

    /** Draws a plan. The more open a site is in the linear programme the likelier it is, unless others have taken much of its worth. */
    int[] rounded(SplittableRandom random) {
        double[] luck = new double[problem.sites()];
        Arrays.setAll(luck, site -> full.get(site) ? 0 : random.nextExponential() / (1e-9 + open(site)));
        int[] order = Arrays.stream(Column.wrap(luck).ascendingOrder())
                .filter(site -> site > 0 || !problem.mayOpenFewer())
                .toArray();
        Valuation left = problem.valuation(multipliers.clone());
        double[] charges = charges();
        double level = mostWorth();
        RuleUsage usage = new RuleUsage(problem.rules(), new int[0]);
        BitSet chosen = new BitSet();
        long missing = problem.mayOpenFewer() ? Math.round(p - open(0)) : p;
        for (double kept : KEPT_WORTH) {
            for (int k = 0; k < order.length && missing > 0; k++) {
                int site = order[k];
                CostColumn column = problem.column(site);
                if (!chosen.get(site)
                        && usage.breachAdded(RuleUsage.NONE, site) <= 0
                        && left.worth(column) >= kept * (level + problem.openingCost(site) + charges[site])) {
                    chosen.set(site);
                    usage.change(site, 1);
                    missing--;
                    left.take(column);
                }
            }
        }
        return chosen.stream().toArray();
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

    /** The most that a site is worth which is not fully open. */
    double mostWorth() {
        double most = Double.NEGATIVE_INFINITY;
        for (int site = 0; site < worth.length; site++) {
            most = worth[site] > most && !full.get(site) ? worth[site] : most;
        }
        return most;
    }

    /** What the rules' multipliers charge each site, in the coarse problem's unit. */
    double[] charges() {
        return problem.rules().charges(multipliers, cells);
    }

    /** The cells' multipliers for a unit of weight. */
    double[] forWeight() {
        return IntStream.range(0, cells)
                .mapToDouble(cell -> multipliers[cell]
                        * problem.unit()
                        / problem.cells().get(cell).weight())
                .toArray();
    }

    /** The rules' multipliers, in the objective's unit. */
    double[] forRules() {
        return Arrays.stream(multipliers, cells, multipliers.length)
                .map(multiplier -> multiplier * problem.unit())
                .toArray();
    }
}
