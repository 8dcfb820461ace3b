package dev.locus.api.spi;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solver expects a problem to cost, or why it does not apply. */
public final class Assessment {
    private final double seconds;
    private final long bytes;
    private final Map<String, Double> work;
    private final @Nullable String reason;
    private final boolean exact;

    private Assessment(double seconds, long bytes, Map<String, Double> work, @Nullable String reason, boolean exact) {
        this.exact = exact;
        this.seconds = seconds;
        this.bytes = bytes;
        this.work = work;
        this.reason = reason;
    }

    /** Returns an estimate of the time, and of the heap needed beyond the problem itself. */
    public static Assessment estimate(double seconds, double bytes) {
        if (!(seconds >= 0 && bytes >= 0)) {
            throw new IllegalArgumentException(
                    "an estimate must be 0 or more; found " + seconds + " seconds and " + bytes + " bytes");
        }
        return new Assessment(Math.min(seconds, Double.MAX_VALUE), (long) bytes, Map.of(), null, true);
    }

    /** Returns a refusal, with its reason in a user's words: "needs whole edge lengths; found 0.25". */
    public static Assessment notApplicable(String reason) {
        return new Assessment(Double.POSITIVE_INFINITY, 0, Map.of(), requireNonNull(reason), true);
    }

    /** Returns the same estimate with the named amounts of work behind it, from which a benchmark can fit constants. */
    public Assessment withWork(Map<String, Double> work) {
        return new Assessment(seconds, bytes, Map.copyOf(work), reason, exact);
    }

    /**
     * Returns the same estimate for a solver that may end with a gap between its answer and its bound. The router prefers an
     * exact solver wherever one can finish.
     */
    public Assessment inexact() {
        return new Assessment(seconds, bytes, work, reason, false);
    }

    /** Returns whether the solver goes on until its answer is proven, as it does unless it said otherwise. */
    public boolean isExact() {
        return exact;
    }

    /** Returns why the solver does not apply; empty if it does. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** Returns the estimated time; infinity if the solver does not apply. */
    public double seconds() {
        return seconds;
    }

    /** Returns the estimated heap. */
    public long bytes() {
        return bytes;
    }

    /** Returns the amounts of work behind the estimate, if the solver gave them. */
    public Map<String, Double> work() {
        return work;
    }
}
