package dev.locus.core.internal.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Chooses between a proof and a quick answer with a gap. An exact solver runs wherever it can finish; an inexact one goes ahead
 * of it when that costs little beside it, and stands in for it when it cannot finish.
 *
 * @param rows the solvers in the order to try them
 * @param ahead whether the second follows even if the first does not fail
 */
record Lineup(List<RoutedPlan.Row> rows, boolean ahead, String reason) {
    /** A proof that is expected this soon is not worth giving up for any gap. */
    private static final double SOON_SECONDS = 1;
    /** Without a time limit, a proof is tried if it is expected within this. */
    private static final double PATIENCE_SECONDS = 3600;
    /** Estimates are good to about this factor. */
    private static final double DOUBT = 3;

    /** Takes the solvers that apply, in order of estimate. */
    static Lineup of(List<RoutedPlan.Row> byEstimate, Request options) {
        Optional<Double> limit = options.timeLeft().map(left -> left.toNanos() / 1e9);
        // An exact solver that cannot finish is no better for having the least estimate: an inexact one answers well
        // long before its own.
        boolean late = byEstimate.get(0).seconds() > Math.max(SOON_SECONDS, limit.orElse(PATIENCE_SECONDS));
        RoutedPlan.Row first = byEstimate.stream()
                .filter(row -> late && !row.assessment().isExact())
                .findFirst()
                .orElse(byEstimate.get(0));
        RoutedPlan.Row exact = byEstimate.stream()
                .filter(row -> row.assessment().isExact())
                .findFirst()
                .orElse(first);
        if (exact.equals(first)) {
            return new Lineup(
                    byEstimate,
                    false,
                    byEstimate.size() == 1 ? "it is the only solver that applies" : "it has the least estimate");
        }
        List<RoutedPlan.Row> rows = new ArrayList<>(byEstimate);
        rows.remove(first);
        rows.add(0, first);
        if (exact.seconds()
                > Math.max(SOON_SECONDS, limit.map(seconds -> DOUBT * seconds).orElse(PATIENCE_SECONDS))) {
            return new Lineup(
                    rows,
                    false,
                    "no exact solver is expected to finish " + (limit.isPresent() ? "in time" : "within an hour"));
        }
        rows.remove(exact);
        boolean ahead = exact.seconds() > SOON_SECONDS
                && (late
                        || options.gap().isPresent()
                        || options.gainGap().isPresent()
                        || exact.seconds() > DOUBT * first.seconds());
        rows.add(ahead ? 1 : 0, exact);
        return new Lineup(
                rows,
                ahead,
                ahead
                        ? "it answers sooner; " + exact.solver() + " then closes what gap is left"
                        : "it has the least estimate of the exact solvers");
    }
}
