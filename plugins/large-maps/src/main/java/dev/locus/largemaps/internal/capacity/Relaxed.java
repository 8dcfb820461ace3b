package dev.locus.largemaps.internal.capacity;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/** The context of a search on a relaxed problem: its bounds hold for the real one, and its answers do not. */
public record Relaxed(SolveContext<Placement> real, DoubleConsumer bounds) implements SolveContext<Placement> {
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
        bestSoFar.bound().ifPresent(bounds);
    }
}
