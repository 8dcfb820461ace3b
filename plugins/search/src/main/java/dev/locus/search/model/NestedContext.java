package dev.locus.search.model;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The context of a search on another problem than the user's, such as a relaxation. It has the real solve's threads and limits.
 *
 * @param gap the gap that is enough for that search
 * @param listener hears its reports, which are not the real solve's
 */
public record NestedContext(SolveContext<?> real, OptionalDouble gap, Consumer<Answer<Placement>> listener)
        implements SolveContext<Placement> {
    @Override
    public Profile profile() {
        return real.profile();
    }

    @Override
    public int threads() {
        return real.threads();
    }

    @Override
    public void parallel(int tasks, IntConsumer task) {
        real.parallel(tasks, task);
    }

    @Override
    public boolean shouldStop() {
        return real.shouldStop();
    }

    @Override
    public Optional<Duration> timeLeft() {
        return real.timeLeft();
    }

    @Override
    public void report(Answer<Placement> bestSoFar) {
        listener.accept(bestSoFar);
    }
}
