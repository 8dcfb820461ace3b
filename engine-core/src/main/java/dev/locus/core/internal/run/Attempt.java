package dev.locus.core.internal.run;

import dev.locus.api.Limit;
import dev.locus.api.Problem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Parallel;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.core.ProgressListener;
import dev.locus.core.internal.plugin.InstalledSolver;
import dev.locus.core.internal.plugin.SolverFactory;
import dev.locus.core.internal.routing.Request;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One solver's turn at a problem, and the context that it sees. */
final class Attempt<S> implements SolveContext<S> {
    private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

    private final InstalledSolver solver;
    private final Problem<S> problem;
    private final Profile profile;
    private final Request options;
    private final Watch watch;
    private final Workers workers;
    private final @Nullable ClassLoader hostLoader = Thread.currentThread().getContextClassLoader();
    private final Answer<S> known;
    private final Optional<S> hint;
    private final Claims<S> claims;
    private final Baseline baseline;
    private volatile OptionalDouble gap;
    private volatile boolean over;
    private Optional<Patience> patience = Optional.empty();

    Attempt(
            InstalledSolver solver,
            Problem<S> problem,
            Answer<S> known,
            Optional<S> hint,
            Baseline baseline,
            Profile profile,
            Request options,
            Watch watch,
            Workers workers) {
        this.problem = problem;
        this.known = known;
        this.hint = hint;
        this.baseline = baseline;
        gap = options.gapFor(known, baseline);
        this.claims = new Claims<>(problem);
        this.solver = solver;
        this.profile = profile;
        this.options = options;
        this.watch = watch;
        this.workers = workers;
    }

    /** Has the solver stopped once it makes no more progress. */
    void endWhenStalled(double estimatedSeconds) {
        patience = Optional.of(new Patience(estimatedSeconds));
    }

    /** Runs the solver until it returns or stops at a limit. */
    Attempt<S> run() {
        try {
            report(Answer.unknown());
            record(solver.solve(problem, this));
        } catch (RuntimeException thrown) {
            // A solver's own futures wrap the signal.
            if (!(SolverFactory.rootCause(thrown) instanceof SolveStoppedException)) {
                throw thrown;
            }
        }
        return this;
    }

    private synchronized void record(Answer<S> answer) {
        if (!over) {
            claims.add(answer);
        }
    }

    /** Ends the attempt, so that whatever of it still runs stops and reports no more. Returns all that it claimed. */
    synchronized Claims<S> end() {
        over = true;
        return claims;
    }

    @Override
    public OptionalDouble gap() {
        return gap;
    }

    @Override
    public Optional<S> start() {
        return known.solution();
    }

    @Override
    public Optional<S> hint() {
        return start().or(() -> hint);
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
            claims.add(bestSoFar);
            Answer<S> best = claims.together(known);
            options.progress().ifPresent(listener -> tell(listener, best));
            // A gap of zero is a proof, which the solver is about to hand in with its details.
            gap = options.gapFor(best, baseline);
            patience.flatMap(own -> own.after(best.gap(), watch.elapsed())).ifPresent(watch::giveUpAt);
            if (options.isCloseEnough(best, baseline) && best.gap().orElse(0) > 0) {
                watch.stop(Limit.GAP);
            }
        }
    }

    /** The listener is the host's: it runs under the host's class loader, and its faults are not the solver's. */
    private void tell(ProgressListener listener, Answer<S> best) {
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
