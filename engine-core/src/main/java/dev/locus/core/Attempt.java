package dev.locus.core;

import dev.locus.api.Problem;
import dev.locus.api.Status;
import dev.locus.api.internal.Parallel;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solver's turn at a problem, and the context that it sees. */
final class Attempt<S> implements SolveContext<S> {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

    private final InstalledSolver solver;
    private final Problem<S> problem;
    private final Profile profile;
    private final SolveOptions options;
    private final Watch watch;
    private final Workers workers;
    private final @Nullable ClassLoader hostLoader = Thread.currentThread().getContextClassLoader();
    private volatile Answer<S> best = Answer.unknown();
    private volatile boolean over;

    Attempt(
            InstalledSolver solver,
            Problem<S> problem,
            Profile profile,
            SolveOptions options,
            Watch watch,
            Workers workers) {
        this.problem = problem;
        this.solver = solver;
        this.profile = profile;
        this.options = options;
        this.watch = watch;
        this.workers = workers;
    }

    Answer<S> run() {
        try {
            report(best);
            Answer<S> answer = solver.solve(problem, this);
            return betterOf(best, answer);
        } catch (RuntimeException thrown) {
            // A solver's own futures wrap the signal.
            if (SolverFactory.rootCause(thrown) instanceof SolveStoppedException) {
                return best;
            }
            throw thrown;
        }
    }

    /** A proof wins. Otherwise the better solution goes with the better bound, whichever answer had them. */
    private Answer<S> betterOf(Answer<S> kept, Answer<S> offered) {
        if (offered.status() == Status.INFEASIBLE && kept.solution().isPresent()) {
            throw new IllegalStateException("the problem is called infeasible after a solution was reported");
        }
        if (isProven(offered) || isProven(kept)) {
            return isProven(offered) ? offered : kept;
        }
        int sign = problem.maximizes() ? -1 : 1;
        boolean keep = kept.solution().isPresent()
                && (offered.solution().isEmpty()
                        || sign * kept.objective().orElse(0)
                                < sign * offered.objective().orElse(0));
        double bound = DoubleStream.concat(kept.bound().stream(), offered.bound().stream())
                .reduce((one, other) -> sign * Math.max(sign * one, sign * other))
                .orElse(Double.NaN);
        return (keep ? kept : offered).withBound(bound);
    }

    private static boolean isProven(Answer<?> answer) {
        return answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE;
    }

    /** Ends the attempt, so that whatever of it still runs stops and reports no more. Returns the best that it reported. */
    synchronized Answer<S> end() {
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
    public synchronized void report(Answer<S> bestSoFar) {
        if (!over) {
            best = betterOf(best, bestSoFar);
            options.progress().ifPresent(this::tell);
        }
    }

    /** The listener is the host's: it runs under the host's class loader, and its faults are not the solver's. */
    private void tell(ProgressListener listener) {
        try {
            InstalledSolver.under(hostLoader, () -> {
                listener.onProgress(solver.id(), best);
                return listener;
            });
        } catch (RuntimeException e) {
            LOG.warn("the progress listener failed", e);
        }
    }
}
