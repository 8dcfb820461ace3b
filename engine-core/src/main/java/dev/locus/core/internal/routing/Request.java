package dev.locus.core.internal.routing;

import dev.locus.api.spi.Answer;
import dev.locus.core.ProgressListener;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * One solve's options, with the configuration's defaults filled in.
 *
 * @param threads 0 for the engine's own number
 */
public record Request(
        Optional<String> solver,
        Optional<Duration> timeLeft,
        OptionalDouble gap,
        OptionalDouble gainGap,
        int threads,
        boolean detectsAll,
        Optional<ProgressListener> progress) {
    /** Returns the plain gap that is enough for an answer. A gap on the gain becomes one by what the answer's bound gains over a baseline. */
    public OptionalDouble gapFor(Answer<?> answer, Supplier<OptionalDouble> baseline) {
        return DoubleStream.concat(gap.stream(), gainGap.stream().map(asked -> {
                    OptionalDouble onTheGain = baseline.get().stream()
                            .flatMap(today -> answer.gapFrom(today).stream())
                            .filter(own -> own > 0)
                            .findAny();
                    return onTheGain.isEmpty() ? asked : asked * answer.gap().orElseThrow() / onTheGain.getAsDouble();
                }))
                .max();
    }

    public boolean isCloseEnough(Answer<?> answer, Supplier<OptionalDouble> baseline) {
        return answer.gap().orElse(Double.NaN) <= gapFor(answer, baseline).orElse(Double.NaN);
    }

    public int threadsOr(int fallback) {
        return threads > 0 ? threads : fallback;
    }
}
