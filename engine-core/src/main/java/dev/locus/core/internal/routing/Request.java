package dev.locus.core.internal.routing;

import dev.locus.api.spi.Answer;
import dev.locus.core.ProgressListener;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One solve's options, with the configuration's defaults filled in.
 *
 * @param threads 0 for the engine's own number
 */
public record Request(
        Optional<String> solver,
        Optional<Duration> timeLeft,
        OptionalDouble gap,
        int threads,
        boolean detectsAll,
        Optional<ProgressListener> progress) {
    public boolean isCloseEnough(Answer<?> answer) {
        return answer.gap().orElse(Double.NaN) <= gap.orElse(Double.NaN);
    }

    public int threadsOr(int fallback) {
        return threads > 0 ? threads : fallback;
    }
}
