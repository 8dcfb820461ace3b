package dev.locus.largemaps.parts;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Parallel;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;

/** What the search on the coarse problem may use. It runs outside an engine, whose checks need all the points. */
final class LocalContext implements SolveContext<Placement> {
    private final int threads;
    private final OptionalDouble gap;
    private final Optional<Duration> limit;
    private final Thread caller = Thread.currentThread();
    private volatile long start = System.nanoTime();
    private volatile boolean armed;

    LocalContext(int threads, OptionalDouble gap, Optional<Duration> limit) {
        this.threads = threads;
        this.gap = gap;
        this.limit = limit;
    }

    /** Lets the limit stop the search, once that has an answer. A tenth of it is left, however long the passes took. */
    void arm() {
        long now = System.nanoTime();
        start = now
                - Math.min(
                        now - start,
                        limit.map(whole -> whole.toNanos() / 10 * 9).orElse(0L));
        armed = true;
    }

    @Override
    public Profile profile() {
        throw new IllegalStateException("points in parts have no profile");
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public void parallel(int tasks, IntConsumer task) {
        Parallel.run(tasks, threads, task);
    }

    @Override
    public boolean shouldStop() {
        return armed
                && (caller.isInterrupted()
                        || timeLeft().filter(Duration::isNegative).isPresent());
    }

    @Override
    public Optional<Duration> timeLeft() {
        return limit.map(whole -> whole.minusNanos(System.nanoTime() - start));
    }

    @Override
    public OptionalDouble gap() {
        return gap;
    }

    @Override
    public void report(Answer<Placement> bestSoFar) {
        // Its objective is the coarse problem's estimate, which nobody should see.
    }
}
