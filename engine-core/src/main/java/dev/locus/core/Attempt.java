package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Problem;
import dev.locus.api.internal.Parallel;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntConsumer;

/** One solver's turn at a problem, and the context that it sees. */
final class Attempt<S> implements SolveContext<S> {
    private final InstalledSolver solver;
    private final Profile profile;
    private final SolveOptions options;
    private final Watch watch;
    private final Workers workers;
    private volatile Answer<S> best = Answer.unknown();
    private volatile boolean over;

    Attempt(InstalledSolver solver, Profile profile, SolveOptions options, Watch watch, Workers workers) {
        this.solver = solver;
        this.profile = profile;
        this.options = options;
        this.watch = watch;
        this.workers = workers;
    }

    Answer<S> run(Problem<S> problem) {
        try {
            report(best);
            return solver.solve(problem, this);
        } catch (SolveStoppedException stopped) {
            return best;
        }
    }

    /** Ends the attempt, so that whatever of it still runs stops and reports no more. Returns its last report. */
    Answer<S> end() {
        over = true;
        return best;
    }

    @Override
    public Profile profile() {
        return profile;
    }

    @Override
    public int threads() {
        return options.threadsOr(workers.processors());
    }

    @Override
    public void parallel(int tasks, IntConsumer task) {
        Parallel.run(
                tasks,
                threads(),
                task,
                helper -> workers.tryStart(() -> solver.call(() -> {
                    helper.run();
                    return helper;
                })));
    }

    @Override
    public boolean shouldStop() {
        return over || watch.shouldStop();
    }

    @Override
    public Optional<Duration> timeLeft() {
        return watch.timeLeft();
    }

    @Override
    public void report(Answer<S> bestSoFar) {
        if (!over) {
            best = requireNonNull(bestSoFar);
            options.progress().ifPresent(listener -> listener.onProgress(solver.id(), bestSoFar));
        }
    }
}
