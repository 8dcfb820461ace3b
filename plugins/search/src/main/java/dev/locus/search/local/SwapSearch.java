package dev.locus.search.local;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.local.OpenFacilities.Facility;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Local search that adds, drops and swaps facilities. One pass over a site's clients prices its swap with every open facility (Schubert
 * and Rousseeuw's FasterPAM), and the best move is made as soon as it helps.
 *
 * <p>Rules are first a penalty that grows until they hold, on top of their multipliers' charges. That lets one move overspend a budget
 * and a later one make up for it. In the last descent no move may break them.
 */
public final class SwapSearch {
    private static final int PENALTY_STAGES = 7;
    private static final double PENALTY_GROWTH = 6;
    private static final int STRIDE = 3;

    /** A penalty that outweighs any cost. */
    private static final double FORBIDDING = 1e100;

    private final SwapObjective costs;
    private final Rules rules;
    private final int most;
    private final SolveContext<?> context;
    private final OpenFacilities open;
    private final BitSet isOpen = new BitSet();
    private final RuleUsage usage;
    private final List<Facility> rivals = new ArrayList<>();
    private double[] charges = {};
    private double penalty = FORBIDDING;
    private Facility leastMissed;

    /** Starts from some sites. They may break the rules, and be more than the most that may open. */
    public SwapSearch(SwapObjective costs, Rules rules, int most, int[] start, SolveContext<?> context) {
        this.costs = costs;
        this.rules = rules;
        this.most = most;
        this.context = context;
        open = costs.noneOpen();
        usage = new RuleUsage(rules, new int[0]);

        leastMissed = open.nobody;
        Arrays.stream(start).distinct().forEach(this::open);
        for (findLeastMissed(); open.all.size() > most; findLeastMissed()) {
            close(leastMissed);
        }
    }

    /** Returns sites that keep the rules and differ little from a start, if it finds any. It measures no distance. */
    public static Optional<int[]> repair(
            Rules rules, int most, int[] start, int[] candidates, SolveContext<?> context) {
        SwapCosts nothing = new SwapCosts() {
            @Override
            public double[] fallback() {
                return new double[0];
            }

            @Override
            public double openingCost(int site) {
                return 0;
            }

            @Override
            public int listBelow(int site, double[] ceilings, int[] clients, double[] costs) {
                return 0;
            }
        };
        SwapSearch search = new SwapSearch(nothing, rules, most, start, context);
        search.descend(candidates, 4, search.usage::isAllowed);
        return Optional.of(search.sites()).filter(rules::allows);
    }

    /**
     * Improves the plan for up to a number of passes over some candidates, or until the solve must stop, and returns its sites. They break
     * the rules only if no move mends them.
     *
     * @param charges what the rules' multipliers charge each site
     * @param worth about what one facility saves, which sets the first penalty
     */
    public int[] improve(int[] candidates, int passes, double[] charges, double worth) {
        charge(charges);
        for (int stage = 0; stage < PENALTY_STAGES && !rules.isEmpty() && (stage == 0 || !usage.isAllowed()); stage++) {
            penalty = 0.2 * worth * Math.pow(PENALTY_GROWTH, stage);
            descend(candidates, stage == 0 ? passes : 2, () -> false);
        }
        charge(new double[0]);
        penalty = FORBIDDING;
        descend(candidates, passes, () -> false);
        return sites();
    }

    /**
     * Goes on by simulated annealing, and returns the sites. A move that loses some amount is made with the chance exp(-amount / temperature).
     * The temperature falls to a tenth of the first.
     */
    public int[] anneal(int[] candidates, int passes, double firstTemperature, SplittableRandom random) {
        for (int pass = 0; pass < passes && !context.shouldStop(); pass++) {
            double temperature = firstTemperature * Math.pow(0.1, (double) pass / passes);
            open.recountLosses();
            // Every few candidates in their order, which keeps to one part of the memory and still comes back to each
            // facility often.
            for (int k = pass % STRIDE; k < candidates.length; k += STRIDE) {
                int site = candidates[k];
                if (!isOpen.get(site)) {
                    tryOpening(site, temperature * random.nextExponential());
                }
            }
        }
        descend(candidates, 3, () -> false);
        return sites();
    }

    /** Returns what a client would pay if its facility closed. */
    public double secondCost(int client) {
        return open.secondCost(client);
    }

    private int[] sites() {
        return isOpen.stream().toArray();
    }

    private void descend(int[] candidates, int passes, BooleanSupplier enough) {
        dropWhatDoesNotPay();
        int idle = 0;
        for (int pass = 0; pass < passes; pass++) {
            open.recountLosses();
            for (int site : candidates) {
                if (idle == candidates.length || enough.getAsBoolean() || context.shouldStop()) {
                    return;
                }
                idle = !isOpen.get(site) && tryOpening(site, 0) ? 1 : idle + 1;
            }
        }
    }

    /** Makes the best move that opens a site, unless it loses more than is tolerated. */
    private boolean tryOpening(int site, double tolerated) {
        rivals.clear();
        double gain = open.tryOpening(site, rivals) - charge(site);
        rivals.add(leastMissed);
        Facility closed = open.nobody;
        double best = open.all.size() < most
                ? gain - penalty * usage.breachAdded(RuleUsage.NONE, site)
                : Double.NEGATIVE_INFINITY;
        // Without rules, the best to close is either one whose clients the site would take, or the least missed of all.
        for (Facility facility : rules.isEmpty() ? rivals : open.all) {
            if (facility != open.nobody) {
                double value = gain + facility.regained - facility.loss + facility.charge;
                value -= value > Math.max(-tolerated, best) || !usage.isAllowed()
                        ? penalty * usage.breachAdded(facility.site, site)
                        : 0;
                closed = value > best ? facility : closed;
                best = Math.max(best, value);
                facility.regained = 0;
            }
        }
        if (!(best + tolerated
                > costs.leastGain() + 1e-12 * (Math.abs(gain) + (closed == open.nobody ? 0 : closed.loss)))) {
            return false;
        }
        if (closed != open.nobody) {
            close(closed);
        }
        open(site);
        dropWhatDoesNotPay();
        return true;
    }

    private void dropWhatDoesNotPay() {
        open.settle();
        for (int k = 0; k < open.all.size(); k++) {
            Facility facility = open.all.get(k);
            double saved = facility.charge - Math.max(0, facility.loss) * (1 + 1e-9);
            if ((saved > 0 || !usage.isAllowed())
                    && saved - penalty * usage.breachAdded(facility.site, RuleUsage.NONE) > costs.leastGain()) {
                close(facility);
                open.settle();
                k = -1;
            }
        }
        findLeastMissed();
    }

    private void charge(double[] bySite) {
        charges = bySite;
        open.all.forEach(facility -> facility.charge = charge(facility.site));
    }

    private double charge(int site) {
        return costs.openingCost(site) + (charges.length == 0 ? 0 : charges[site]);
    }

    private void open(int site) {
        open.open(site);
        open.all.get(open.all.size() - 1).charge = charge(site);
        isOpen.set(site);
        usage.change(site, 1);
    }

    private void close(Facility facility) {
        open.close(facility);
        isOpen.clear(facility.site);
        usage.change(facility.site, -1);
    }

    private void findLeastMissed() {
        open.settle();
        leastMissed = open.nobody;
        double least = Double.POSITIVE_INFINITY;
        for (Facility facility : open.all) {
            if (facility.loss - facility.charge < least) {
                least = facility.loss - facility.charge;
                leastMissed = facility;
            }
        }
    }
}
