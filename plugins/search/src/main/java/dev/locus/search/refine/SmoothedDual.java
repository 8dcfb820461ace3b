package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Site;
import dev.locus.search.bound.QuasiNewton;
import dev.locus.search.rule.RuleUsage;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.SplittableRandom;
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
public final class SmoothedDual implements QuasiNewton.Hill {

    private static final long SHARED_FROM_ENTRIES = 100_000;
    /** A rule's multiplier may reach this multiple of the objective, which keeps it finite if the coarse sites cannot keep the rule. */
    private static final double MOST_FOR_A_RULE = 100;

    /** In one climb a multiplier may grow by this factor. The climb is repeated if more than a share of them would go further. */
    private static final double TRUSTED = 1.15;

    private static final double MOST_HELD = 0.03;
    private static final int MOST_WIDENINGS = 4;

    private static final double COOLING = 0.3;
    private static final int STEPS_PER_STAGE = 40;
    private static final int LAST_STEPS = 120;

    /** Rounding takes first the sites that keep this share of their worth beside those already taken, and then ever poorer ones. */
    private static final double[] KEPT_WORTH = {0.9, 0.75, 0.5, 0.25, 0};

    private final CoarseProblem problem;
    private final int p;

    /** Whether an entry of a column counts for nothing while its cell's multiplier is below its cost. */
    private final boolean narrows;

    private final SolveContext<?> context;
    private final int cells;

    /** Those of whole cells and then those of the rules, in the coarse problem's unit. */
    private double[] multipliers;

    private double[] ceilings;
    private final float[][] served;
    private double[] worth = new double[0];
    private double[] open = new double[0];
    private double temperature;

    /** The entries that count in the present climb. */
    private PackedColumns packed;

    /** The sites whose weight is held at 1. */
    private final BitSet full = new BitSet();

    /** Starts from the cells' multipliers for a unit of weight, and from those of the first rules. */
    SmoothedDual(
            CoarseProblem problem,
            boolean narrows,
            int p,
            double[] forWeight,
            double[] forRules,
            SolveContext<?> context) {
        this.problem = problem;
        this.narrows = narrows;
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
        served = new float[SiteParts.COUNT][cells];
        packed = problem.existing();
    }

    /** Climbs while the temperature falls from one figure to another. Rows that the problem has gained start at 0. */
    void anneal(double hottest, double coldest) {
        int known = ceilings.length;
        multipliers = Arrays.copyOf(multipliers, cells + problem.rules().rows().size());
        ceilings = Arrays.copyOf(ceilings, multipliers.length);
        Arrays.fill(ceilings, known, ceilings.length, MOST_FOR_A_RULE * p);
        for (temperature = Math.max(hottest, coldest); temperature > 1.5 * coldest; temperature *= COOLING) {
            climb(STEPS_PER_STAGE);
        }
        temperature = coldest;
        climb(LAST_STEPS);
        height(multipliers, new double[multipliers.length]);
    }

    /** Only a small part of each column costs less than the multipliers. So they are held near where they are, and the rest is set aside. */
    private void climb(int steps) {
        for (int again = 0; again < MOST_WIDENINGS; again++) {
            double[] caps = ceilings.clone();
            for (int cell = 0; cell < cells && narrows; cell++) {
                caps[cell] = Math.min(caps[cell], TRUSTED * multipliers[cell] + 0.03 * caps[cell]);
            }
            if (narrows || worth.length != problem.sites()) {
                packed = problem.existing();
                packed = problem.packed(caps);
                worth = new double[problem.sites()];
                open = new double[problem.sites()];
            }
            new QuasiNewton(this, multipliers, caps).run(steps, temperature, 0.01 * p * temperature);
            long held = IntStream.range(0, cells)
                    .filter(cell -> multipliers[cell] >= caps[cell] && caps[cell] < ceilings[cell])
                    .count();
            if (held <= MOST_HELD * cells) {
                return;
            }
        }
    }

    @Override
    public double height(double[] at, double[] slope) {
        context.checkpoint();
        double[] charges = problem.rules().charges(at, cells);
        Valuation valuation = problem.valuation(packed, at);
        Valuation today = new Valuation.Nearest(problem.existing(), at);
        inParts((site, part) -> worth[site] = valuation.worth(site) - problem.openingCost(site) - charges[site]);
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
        today.addServed(0, 1, served[0]);
        inParts((site, part) -> {
            open[site] = full.get(site) ? 1 : open[site] * scale;
            if (open[site] > 1e-4) {
                valuation.addServed(site, open[site], served[part]);
            }
        });
        double paid = 0;
        for (int cell = 0; cell < cells; cell++) {
            paid += at[cell];
            slope[cell] = 1 - served(cell);
        }
        problem.rules().writeSlopes(site -> open[site], slope, cells);
        return paid - today.worth(0) - problem.rules().allowance(at, cells) - earned;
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

    private void inParts(SiteParts.Task task) {
        SiteParts.run(worth.length, packed.cell.length >= SHARED_FROM_ENTRIES, context, task);
    }

    /** Draws a plan. The more open a site is in the linear programme the likelier it is, unless others have taken much of its worth. */
    int[] rounded(SplittableRandom random) {
        double[] luck = new double[packed.sites()];
        Arrays.setAll(luck, site -> full.get(site) ? 0 : random.nextExponential() / (1e-9 + open(site)));
        int[] order = Arrays.stream(Column.wrap(luck).ascendingOrder())
                .filter(site -> site > 0 || !problem.mayOpenFewer())
                .toArray();
        Valuation left = problem.valuation(packed, multipliers.clone());
        double[] charges = charges();
        double level = mostWorth();
        RuleUsage usage = new RuleUsage(problem.rules(), new int[0]);
        BitSet chosen = new BitSet();
        long missing = problem.mayOpenFewer() ? Math.round(p - open(0)) : p;
        for (double kept : KEPT_WORTH) {
            for (int k = 0; k < order.length && missing > 0; k++) {
                int site = order[k];

                if (!chosen.get(site)
                        && usage.breachAdded(RuleUsage.NONE, site) <= 0
                        && left.worth(site) >= kept * (level + problem.openingCost(site) + charges[site])) {
                    chosen.set(site);
                    usage.change(site, 1);
                    missing--;
                    left.take(site);
                }
            }
        }
        return chosen.stream().toArray();
    }

    /** How often a cell is served in the estimate of the linear programme. */
    double served(int cell) {
        double sum = 0;
        for (float[] part : served) {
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
