package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.api.internal.Numbers;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one solve does differently from the engine's configuration. */
public final class SolveOptions {
    /** A longer time limit is as good as none, and would overflow a count of nanoseconds. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private static final SolveOptions DEFAULTS = new SolveOptions(null, null, 0, false, null);

    private final @Nullable String solver;
    private final @Nullable Duration timeLimit;
    private final int threads;
    private final boolean allProperties;
    private final @Nullable ProgressListener progress;

    private SolveOptions(
            @Nullable String solver,
            @Nullable Duration timeLimit,
            int threads,
            boolean allProperties,
            @Nullable ProgressListener progress) {
        this.solver = solver;
        this.timeLimit = timeLimit;
        this.threads = threads;
        this.allProperties = allProperties;
        this.progress = progress;
    }

    /** Returns options that change nothing. */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the same options with a forced solver. It runs even if disabled, and is not replaced if it fails. */
    public SolveOptions withSolver(String id) {
        return new SolveOptions(requireNonNull(id), timeLimit, threads, allProperties, progress);
    }

    /** Returns the same options with a limit on the whole solve, routing included. */
    public SolveOptions withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new ConfigurationException(
                    "the time limit is " + Numbers.text(limit.toMillis() / 1e3) + " s; it must be above 0");
        }
        return new SolveOptions(
                solver, limit.compareTo(LONGEST) > 0 ? LONGEST : limit, threads, allProperties, progress);
    }

    /** Returns the same options with a thread budget. */
    public SolveOptions withThreads(int threads) {
        if (threads < 1) {
            throw new ConfigurationException("threads is " + threads + "; it must be 1 or more");
        }
        return new SolveOptions(solver, timeLimit, threads, allProperties, progress);
    }

    /** Returns the same options, with the plan holding every property rather than only those that routing needed. */
    public SolveOptions withAllProperties(boolean allProperties) {
        return new SolveOptions(solver, timeLimit, threads, allProperties, progress);
    }

    /** Returns the same options with a listener for progress. */
    public SolveOptions withProgress(ProgressListener listener) {
        return new SolveOptions(solver, timeLimit, threads, allProperties, requireNonNull(listener));
    }

    SolveOptions orElse(Configuration configuration) {
        SolveOptions limits = configuration.limits();
        return new SolveOptions(
                solver,
                timeLimit != null ? timeLimit : limits.timeLimit,
                threads > 0 ? threads : limits.threads,
                allProperties,
                progress);
    }

    Optional<String> solver() {
        return Optional.ofNullable(solver);
    }

    Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    int threadsOr(int fallback) {
        return threads > 0 ? threads : fallback;
    }

    boolean detectsAll() {
        return allProperties;
    }

    Optional<ProgressListener> progress() {
        return Optional.ofNullable(progress);
    }
}
