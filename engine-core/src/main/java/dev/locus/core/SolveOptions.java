package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.Numbers;
import dev.locus.core.internal.routing.Request;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one solve does differently from the engine's configuration. */
public final class SolveOptions {
    /** A longer time limit is as good as none, and would overflow a count of nanoseconds. */
    private static final Duration LONGEST = Duration.ofDays(36_500);
    /** However much of a time limit was spent beforehand, one part in so many is left for solving. */
    private static final int LEAST_PART = 10;

    private static final SolveOptions DEFAULTS = new SolveOptions(new Values());

    /** Never changed once the options exist; the final field publishes it safely. */
    private final Values values;

    private static final class Values {
        @Nullable
        String solver;

        @Nullable
        Duration timeLimit;

        Duration timeSpent = Duration.ZERO;
        OptionalDouble gap = OptionalDouble.empty();
        OptionalDouble gainGap = OptionalDouble.empty();
        int threads;
        boolean allProperties;

        @Nullable
        ProgressListener progress;
    }

    private SolveOptions(Values values) {
        this.values = values;
    }

    private SolveOptions with(Consumer<Values> change) {
        Values copy = new Values();
        copy.solver = values.solver;
        copy.timeLimit = values.timeLimit;
        copy.timeSpent = values.timeSpent;
        copy.gap = values.gap;
        copy.gainGap = values.gainGap;
        copy.threads = values.threads;
        copy.allProperties = values.allProperties;
        copy.progress = values.progress;
        change.accept(copy);
        return new SolveOptions(copy);
    }

    /** Returns options that change nothing. */
    public static SolveOptions defaults() {
        return DEFAULTS;
    }

    /** Returns the same options with a forced solver. It runs even if disabled, and is not replaced if it fails. */
    public SolveOptions withSolver(String id) {
        return with(copy -> copy.solver = requireNonNull(id));
    }

    /** Returns the same options with a limit on the whole solve, routing included. */
    public SolveOptions withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new ConfigurationException(
                    "the time limit is " + Numbers.text(limit.toMillis() / 1e3) + " s; it must be above 0");
        }
        return with(copy -> copy.timeLimit = limit.compareTo(LONGEST) > 0 ? LONGEST : limit);
    }

    /**
     * Returns the same options with time that was spent before the solve, as on reading, and counts towards its limit. A tenth of
     * the limit is always left for solving.
     */
    public SolveOptions withTimeSpent(Duration spent) {
        if (spent.isNegative()) {
            throw new ConfigurationException(
                    "the time spent is " + Numbers.text(spent.toMillis() / 1e3) + " s; it must be 0 or more");
        }
        return with(copy -> copy.timeSpent = spent);
    }

    /**
     * Returns the same options with a gap that is good enough: the solve ends once the objective and the bound differ by no more
     * than this share of the larger, such as 0.01.
     */
    public SolveOptions withGap(double gap) {
        OptionalDouble given = requireGap(gap);
        return with(copy -> copy.gap = given);
    }

    /**
     * Returns the same options with a gap on the gain that is good enough: it is relative to what the bound gains over the existing facilities
     * alone. A problem without such a baseline takes it as a plain gap. With both gaps, the first that is reached ends the solve.
     */
    public SolveOptions withGainGap(double gap) {
        OptionalDouble given = requireGap(gap);
        return with(copy -> copy.gainGap = given);
    }

    private static OptionalDouble requireGap(double gap) {
        if (!(gap >= 0 && gap < 1)) {
            throw new ConfigurationException(
                    "the gap is " + Numbers.text(gap) + "; it must be 0 or more and below 1, such as 0.01 for 1%");
        }
        return OptionalDouble.of(gap);
    }

    /** Returns the same options with a thread budget. */
    public SolveOptions withThreads(int threads) {
        if (threads < 1) {
            throw new ConfigurationException("threads is " + threads + "; it must be 1 or more");
        }
        return with(copy -> copy.threads = threads);
    }

    /** Returns the same options, with the plan holding every property rather than only those that routing needed. */
    public SolveOptions withAllProperties(boolean allProperties) {
        return with(copy -> copy.allProperties = allProperties);
    }

    /** Returns the same options with a listener for progress. */
    public SolveOptions withProgress(ProgressListener listener) {
        return with(copy -> copy.progress = requireNonNull(listener));
    }

    /** Fills in what was left out from a configuration's limits. */
    Request orElse(SolveOptions defaults) {
        Values limits = defaults.values;
        return new Request(
                Optional.ofNullable(values.solver),
                Optional.ofNullable(values.timeLimit != null ? values.timeLimit : limits.timeLimit)
                        .map(limit ->
                                Collections.max(List.of(limit.minus(values.timeSpent), limit.dividedBy(LEAST_PART)))),
                values.gap.isPresent() || values.gainGap.isPresent() ? values.gap : limits.gap,
                values.gainGap,
                values.threads > 0 ? values.threads : limits.threads,
                values.allProperties,
                Optional.ofNullable(values.progress));
    }
}
