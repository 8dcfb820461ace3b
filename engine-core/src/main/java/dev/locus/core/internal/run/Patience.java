package dev.locus.core.internal.run;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Says when a solver that has no limit is given up: once its gap has stood nearly still for longer than all its progress took. A solver
 * that does not work in steps, and so reports next to nothing, is never given up.
 */
final class Patience {
    /** Progress is a gap that falls to this share of what it was. */
    private static final double PROGRESS = 0.9;

    private static final double LEAST_SECONDS = 30;

    /** A solver also gets three times its estimate, up to this. */
    private static final double MOST_SECONDS_BY_ESTIMATE = 120;

    private static final int REPORTS_OF_A_SEARCH = 4;

    private final double leastSeconds;
    private int reports;
    private double gap = Double.POSITIVE_INFINITY;

    Patience(double estimatedSeconds) {
        leastSeconds = Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS_BY_ESTIMATE, 3 * estimatedSeconds));
    }

    /** Hears of the gap after some time, and returns a new time at which to give up, if there is one. */
    Optional<Duration> after(OptionalDouble latest, Duration elapsed) {
        if (latest.isEmpty() || ++reports < REPORTS_OF_A_SEARCH || latest.getAsDouble() > PROGRESS * gap) {
            return Optional.empty();
        }
        gap = latest.getAsDouble();
        double seconds = elapsed.toMillis() / 1e3;
        return Optional.of(Duration.ofMillis((long) (1e3 * (seconds + Math.max(leastSeconds, seconds)))));
    }
}
