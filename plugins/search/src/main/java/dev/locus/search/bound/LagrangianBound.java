package dev.locus.search.bound;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.rule.Rules;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * The bound of every search on a table. For any multipliers u >= 0 on the clients and v >= 0 on the rules A y <= b,
 *
 * <pre>cost >= sum of u - v b - max over at most p sites of the sum of (worth(j) - opening(j) - (v A)(j))</pre>
 *
 * <p>The multipliers climb by Barahona and Anbil's volume algorithm, whose running average also estimates how far each site is open in
 * the linear programme. Any multipliers give a true bound, so nothing here depends on a tolerance. An array of multipliers holds the
 * clients' and then the rules'.
 */
public final class LagrangianBound {
    private final SiteWorths worths;
    private final SiteChoice choice;
    private final Fixings fixings;
    private final Pace pace;
    private final SolveContext<?> context;
    private final int clients;
    private final int[] free;
    private final int[] fixedOpen;
    private final int slots;
    private final boolean fillsUp;
    private final double[] caps;

    /** How far each multiplier moves for a unit of excess. */
    private final double[] scale;

    private final double[] direction;
    private final double[] share;
    private Point best;
    private Point trial;
    private double stride;
    private double blend;
    private int failures;
    private long work;

    /**
     * How the ascent moves.
     *
     * @param scale each client's step for a unit of excess: those with expensive neighbours need longer ones
     * @param stride the first step, as a share of the way to the target
     * @param patience the steps without a gain after which the stride shrinks
     * @param blend the most weight that a step has in the running average
     * @param leastBlend what that weight shrinks to as the bound settles
     */
    public record Pace(double[] scale, double stride, int patience, double blend, double leastBlend) {}

    /** Multipliers, and what follows from them. */
    private final class Point {
        final double[] multipliers = new double[caps.length];
        final double[] excess = new double[caps.length];

        /** Each site's worth less all that it is charged. */
        final double[] worth = new double[share.length];

        final byte[] chosen = new byte[share.length];
        double bound;

        /** The worth that a free site needs to be chosen, and the most that one has which is not. Neither is below 0. */
        double weakestIn;

        double strongestOut;
    }

    /** Starts from some multipliers; any that are missing are 0. */
    public LagrangianBound(
            SiteWorths worths, SiteChoice choice, Fixings fixings, double[] start, Pace pace, SolveContext<?> context) {
        this.worths = worths;
        this.choice = choice;
        this.fixings = fixings;
        this.pace = pace;
        this.context = context;
        clients = worths.caps().length;
        free = fixings.freeSites();
        fixedOpen = fixings.openSites();
        slots = Math.min(choice.most() - fixedOpen.length, free.length);
        fillsUp = choice.fillsUp();
        stride = pace.stride();
        blend = pace.blend();
        caps = Arrays.copyOf(worths.caps(), clients + choice.rules().rows().size());
        Arrays.fill(caps, clients, caps.length, Double.POSITIVE_INFINITY);
        // A rule's multiplier changes a site's worth as much as those of all the site's clients together.
        scale = Arrays.copyOf(pace.scale(), caps.length);
        Arrays.fill(
                scale,
                clients,
                caps.length,
                Arrays.stream(pace.scale()).sum() / Math.max(1, Math.min(choice.most(), Math.sqrt(clients))));
        share = new double[choice.opening().length];
        best = new Point();
        trial = new Point();
        Arrays.setAll(best.multipliers, k -> k < start.length ? Math.min(start[k], caps[k]) : 0);
        evaluate(best);
        direction = new double[caps.length];
        average(best, 1);
    }

    public double bound() {
        return best.bound;
    }

    public double[] multipliers() {
        return best.multipliers.clone();
    }

    /** What the rules' best multipliers charge each site. */
    public double[] charges() {
        return choice.rules().charges(best.multipliers, clients);
    }

    /** The step length, which shrinks as the bound settles. */
    public double stride() {
        return stride;
    }

    /** The steps through lists so far. */
    public long work() {
        return work;
    }

    /** How far a site is open in the estimate of the linear programme. */
    public double share(int site) {
        return share[site];
    }

    /** What a site is worth under the best multipliers, less what it is charged. */
    public double worth(int site) {
        return best.worth[site];
    }

    /** The worth that a free site needs to be chosen. */
    public double level() {
        return best.weakestIn;
    }

    public boolean isChosen(int site) {
        return best.chosen[site] == 1;
    }

    /** The sites that the best multipliers choose, with those that are open for good. */
    public int[] chosen() {
        return fixings.with(Arrays.stream(free).filter(this::isChosen).toArray());
    }

    /** The bound on the plans that open a site. */
    public double boundWith(int site) {
        return isChosen(site) ? best.bound : best.bound + best.weakestIn - best.worth[site];
    }

    /** A number of free sites: those that are most open, and among equals those of most worth. */
    public int[] mostPromising(int count) {
        double top = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(free)
                        .mapToDouble(site -> Math.abs(best.worth[site]))
                        .max()
                        .orElse(0));
        int[] order = Column.wrap(Arrays.stream(free)
                        .mapToDouble(site -> -share[site] - 1e-3 * best.worth[site] / top)
                        .toArray())
                .ascendingOrder();
        return Arrays.stream(order).limit(count).map(k -> free[k]).toArray();
    }

    /** Of the sites that some fixings leave free, the best to branch on, which is a little more than half open; or -1. */
    public int mostUndecided(Fixings later) {
        return Arrays.stream(later.freeSites())
                .reduce((one, other) -> Math.abs(share[other] - 0.6) < Math.abs(share[one] - 0.6) ? other : one)
                .orElse(-1);
    }

    /** Returns the fixings with every site settled whose other choice would lift the bound past hope. */
    public Fixings tightened(DoublePredicate hopeless) {
        Fixings tighter = fixings.copy();
        for (int site : free) {
            if (hopeless.test(isChosen(site) ? best.bound + best.worth[site] - best.strongestOut : boundWith(site))) {
                tighter.fix(site, isChosen(site));
            }
        }
        return tighter;
    }

    /** Takes one step towards the incumbent's cost. Without a plan that is far too high to aim at, so the aim is then nearer. */
    public void step(Incumbent<?> incumbent) {
        double target = incumbent.plan().isPresent() || best.bound <= 0
                ? incumbent.objective()
                : Math.min(incumbent.objective(), 1.5 * best.bound);
        double norm = 0;
        for (int k = 0; k < direction.length; k++) {
            boolean blocked =
                    direction[k] > 0 ? best.multipliers[k] >= caps[k] : k >= clients && best.multipliers[k] == 0;
            norm += blocked ? 0 : scale[k] * direction[k] * direction[k];
        }
        double length = norm > 1e-30 * scale[scale.length - 1] ? stride * (target - best.bound) / norm : 0;
        for (int k = 0; k < direction.length; k++) {
            trial.multipliers[k] =
                    Math.max(0, Math.min(caps[k], best.multipliers[k] + length * scale[k] * direction[k]));
        }
        evaluate(trial);
        boolean uphill = blendIn();
        if (trial.bound > best.bound) {
            Point spare = best;
            best = trial;
            trial = spare;
            stride = uphill ? Math.min(2, 1.17 * stride) : stride;
            failures = 0;
        } else if (++failures == pace.patience()) {
            stride *= 0.6;
            blend = Math.max(pace.leastBlend(), 0.85 * blend);
            failures = 0;
        }
    }

    /** Blends the trial into the running averages so as to shorten the direction. Returns whether the two agree. */
    private boolean blendIn() {
        double old = 0;
        double mixed = 0;
        double fresh = 0;
        for (int k = 0; k < direction.length; k++) {
            old += scale[k] * direction[k] * direction[k];
            mixed += scale[k] * direction[k] * trial.excess[k];
            fresh += scale[k] * trial.excess[k] * trial.excess[k];
        }
        double apart = old - 2 * mixed + fresh;
        average(trial, Math.max(blend / 10, Math.min(blend, apart > 0 ? (old - mixed) / apart : blend)));
        return mixed >= 0;
    }

    private void average(Point point, double weight) {
        for (int k = 0; k < direction.length; k++) {
            direction[k] += weight * (point.excess[k] - direction[k]);
        }
        for (int site = 0; site < share.length; site++) {
            share[site] += weight * (point.chosen[site] - share[site]);
        }
        worths.average(weight, point.chosen, share);
    }

    private void evaluate(Point point) {
        context.checkpoint();
        worths.measure(point.multipliers, point.worth);
        Rules rules = choice.rules();
        double[] charges = fillsUp ? choice.opening() : rules.charges(point.multipliers, clients);
        for (int site = 0; site < charges.length && !fillsUp; site++) {
            charges[site] += choice.opening()[site];
            point.worth[site] -= charges[site];
        }
        choose(point);
        double paid = 0;
        for (int client = 0; client < clients; client++) {
            paid += point.multipliers[client];
        }
        double allowance = rules.allowance(point.multipliers, clients);
        double earned = 0;
        double size = paid + Math.abs(allowance);
        for (int site = 0; site < charges.length; site++) {
            if (point.chosen[site] == 1) {
                earned += point.worth[site];
                size += Math.abs(point.worth[site]) + 2 * Math.abs(charges[site]);
            }
        }
        // A sum of n terms is off by at most n half-units in the last place of the sum of their sizes.
        point.bound = paid
                - allowance
                - earned
                - 0x1p-52 * (caps.length + fixedOpen.length + slots + 8.0) * size
                - (slots + 1) * worths.rounding();
        worths.findExcess(point.multipliers, point.chosen, point.excess);
        rules.writeSlopes(site -> point.chosen[site], point.excess, clients);
        for (int k = clients; k < caps.length; k++) {
            point.excess[k] = point.multipliers[k] == 0 ? Math.max(0, point.excess[k]) : point.excess[k];
        }
        work += worths.takeWork() + 4L * (caps.length + free.length);
    }

    /** Chooses the sites that are open for good, and the free ones of most worth as long as that is positive. */
    private void choose(Point point) {
        double[] ranked = new double[free.length];
        Arrays.setAll(ranked, k -> point.worth[free[k]]);
        point.weakestIn = slots == 0
                ? Double.POSITIVE_INFINITY
                : Math.max(0, Selection.select(ranked, free.length, free.length - slots));
        point.strongestOut = 0;
        int ties = slots;
        for (int site : free) {
            ties -= point.worth[site] > point.weakestIn ? 1 : 0;
        }
        for (int site : free) {
            double worth = point.worth[site];
            boolean in = worth > point.weakestIn || (worth == point.weakestIn && (fillsUp || worth > 0) && ties-- > 0);
            point.chosen[site] = (byte) (in ? 1 : 0);
            point.strongestOut = in || worth < point.strongestOut ? point.strongestOut : worth;
        }
        for (int site : fixedOpen) {
            point.chosen[site] = 1;
        }
    }
}
