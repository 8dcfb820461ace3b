package dev.locus.search.model;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/**
 * Narrows the least threshold, such as a radius or a budget, at which some plan exists. Where a trial stays undecided, the search goes on
 * from both ends towards it.
 */
public final class Bisection {
    /** Within this gap the next trial is just below the plan, which may prove it. */
    private static final double NEAR = 0.004;

    /** Between the places there is no such last trial, and the search ends at this gap. */
    private static final double FINEST = 1e-7;

    private Bisection() {}

    /** Looks for a plan within a threshold. */
    public interface Trial {
        /** Offers the plans that it finds to the incumbent, and returns whether it has proven that none is within the threshold. */
        boolean rulesOut(double threshold);
    }

    /** Doubles a threshold until there is a plan, or until it has tried one that is as good as no limit. */
    public static void findFirst(Incumbent<?> incumbent, double first, double last, Trial trial) {
        for (double threshold = Math.min(last, first);
                incumbent.plan().isEmpty();
                threshold = Math.min(last, 2 * threshold)) {
            if (trial.rulesOut(threshold)) {
                incumbent.proveForAll(threshold == last ? Double.POSITIVE_INFINITY : Math.nextUp(threshold));
            }
            if (threshold == last) {
                return;
            }
        }
    }

    /** Narrows the gap of an incumbent that has a plan, until it is done or undecided trials fill the gap. */
    public static void narrow(Incumbent<?> incumbent, boolean continuous, Trial trial, SolveContext<?> context) {
        double lowestOpen = Double.POSITIVE_INFINITY;
        double highestOpen = 0;
        while (incumbent.plan().isPresent()
                && !incumbent.isDone(context)
                && !(continuous && incumbent.gap() < FINEST)) {
            double low = incumbent.bound();
            double high = incumbent.objective();
            double threshold = incumbent.gap() < NEAR && !continuous
                    ? high * (1 - Incumbent.CLOSE_ENOUGH / 2)
                    : low + (high - low) * (incumbent.gap() > 0.3 ? 0.75 : 0.5);
            if (lowestOpen < high && highestOpen > low) {
                double below = lowestOpen - low;
                double above = high - highestOpen;
                if (Math.max(below, above) < 0.35 * (high - low) || incumbent.gap() < NEAR) {
                    return;
                }
                threshold = above > below ? high - above / 2 : low + below / 2;
            } else {
                lowestOpen = Double.POSITIVE_INFINITY;
                highestOpen = 0;
            }
            if (trial.rulesOut(threshold)) {
                incumbent.proveForAll(Math.nextUp(threshold));
            } else if (incumbent.objective() > threshold + (high - threshold) / 2) {
                lowestOpen = Math.min(lowestOpen, threshold);
                highestOpen = Math.max(highestOpen, threshold);
            }
        }
    }

    /** Finds the least radius of a center, or the least budget of a cover. */
    public static void solve(Model model, Incumbent<?> incumbent, Trial trial, SolveContext<?> context) {
        if (model.aim() == Model.Aim.WORST_COST) {
            findFirst(incumbent, Double.MAX_VALUE, Double.MAX_VALUE, trial);
        } else {
            double[] costs = Arrays.stream(model.sites())
                    .mapToDouble(model::openingCost)
                    .filter(cost -> cost > 0)
                    .toArray();
            findFirst(
                    incumbent,
                    Arrays.stream(costs).average().orElse(1),
                    2 * Arrays.stream(costs).sum(),
                    trial);
        }
        narrow(incumbent, false, trial, context);
    }
}
