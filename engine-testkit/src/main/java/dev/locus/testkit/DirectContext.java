package dev.locus.testkit;

import dev.locus.api.Problem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Parallel;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;

/**
 * Runs a solver without an engine: no routing, no time limit and no check.
 *
 * @param <S> the type of a solution
 */
public final class DirectContext<S> implements SolveContext<S> {
    private final Profile profile;
    private final int threads;
    private final AtomicLong checksLeft;
    private final List<Answer<S>> reports = new CopyOnWriteArrayList<>();

    private DirectContext(Problem<S> problem, int threads, long checks) {
        this.profile = Profile.of(problem);
        this.threads = threads;
        this.checksLeft = new AtomicLong(checks);
    }

    /** Returns a context that never stops the solver. */
    public static <S> DirectContext<S> of(Problem<S> problem, int threads) {
        return new DirectContext<>(problem, threads, Long.MAX_VALUE);
    }

    /** Returns a single-threaded context that tells the solver to stop once it has asked so many times. */
    public static <S> DirectContext<S> stoppingAfter(Problem<S> problem, long checks) {
        return new DirectContext<>(problem, 1, checks);
    }

    /** Returns a solver's answer on one thread. The solver must apply to the problem. */
    public static <P extends Problem<S>, S> Answer<S> solve(Solver<P, S> solver, P problem) {
        return solver.solve(problem, of(problem, 1));
    }

    /** Returns what the solver has reported, in order. */
    public List<Answer<S>> reports() {
        return List.copyOf(reports);
    }

    @Override
    public Profile profile() {
        return profile;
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
        return checksLeft.getAndDecrement() <= 0;
    }

    @Override
    public Optional<Duration> timeLeft() {
        return Optional.empty();
    }

    @Override
    public void report(Answer<S> bestSoFar) {
        reports.add(bestSoFar);
    }
}
