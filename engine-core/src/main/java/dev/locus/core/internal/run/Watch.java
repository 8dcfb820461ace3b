package dev.locus.core.internal.run;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Limit;
import dev.locus.api.spi.Parallel;
import dev.locus.core.internal.routing.Registry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds one solve to its limits. Long work runs on a worker while the caller waits, so the caller comes back on time
 * even from a solver that is stuck in native code or never checks; such a solver is left to end on its own.
 */
final class Watch {
    /** How long a solver that was told to stop has to hand in its answer. */
    private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(70);

    private final Workers workers;
    private final Thread caller = Thread.currentThread();
    private final long start = System.nanoTime();
    private final long allowedNanos;
    private volatile @Nullable Limit limit;

    /** How long after the start the work is given up for making no progress. */
    private volatile long stallNanos = Long.MAX_VALUE;

    Watch(Workers workers, Optional<Duration> timeLimit) {
        this.workers = workers;
        this.allowedNanos = timeLimit.map(Duration::toNanos).orElse(Long.MAX_VALUE);
    }

    /** Returns the watch over one solver's turn, which may take a share of the time that is left. */
    Watch turn(double share) {
        return new Watch(
                workers, timeLeft().map(left -> Duration.ofNanos((long) Math.ceil(share * (double) left.toNanos()))));
    }

    /** Ends the work, as a time limit would, at some time after its start unless this is called again before. */
    synchronized void giveUpAt(Duration time) {
        stallNanos = time.toNanos();
        notifyAll();
    }

    boolean hasTimeLimit() {
        return allowedNanos != Long.MAX_VALUE;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    Optional<Duration> timeLeft() {
        return hasTimeLimit() ? Optional.of(Duration.ofNanos(Math.max(0, nanosLeft()))) : Optional.empty();
    }

    boolean shouldStop() {
        return limit != null || caller.isInterrupted() || workers.isClosed();
    }

    /** Returns the limit that has been reached, even if the waiting caller has not noticed it yet. */
    Optional<Limit> limit() {
        if (limit == null && shouldStop()) {
            stop(Limit.INTERRUPT);
        } else if (nanosLeft() <= 0) {
            stop(Limit.TIME);
        }
        return Optional.ofNullable(limit);
    }

    synchronized void stop(Limit reached) {
        if (limit == null) {
            limit = reached;
        }
        notifyAll();
    }

    /** Returns the work's value, or nothing if a limit was reached and it did not end in time. Rethrows what it throws. */
    <T> Optional<T> supervise(String owner, Supplier<T> work, Registry registry) {
        CompletableFuture<T> outcome = new CompletableFuture<>();
        if (!registry.tryHold()) {
            throw new IllegalStateException("the caller must hold the registry");
        }
        workers.watches().add(this);
        try {
            if (workers.tryStart(() -> runInto(outcome, work, registry))) {
                await(outcome);
                if (!outcome.isDone()) {
                    workers.stragglers().add(owner, outcome);
                }
            } else {
                registry.release();
            }
        } finally {
            workers.watches().remove(this);
        }
        try {
            return outcome.isDone() ? Optional.of(outcome.join()) : Optional.empty();
        } catch (CompletionException e) {
            throw Parallel.unchecked(requireNonNull(e.getCause()));
        }
    }

    private <T> void runInto(CompletableFuture<T> outcome, Supplier<T> work, Registry registry) {
        try {
            outcome.complete(work.get());
        } catch (Throwable thrown) {
            outcome.completeExceptionally(new CompletionException(thrown));
        } finally {
            registry.release();
            synchronized (this) {
                notifyAll();
            }
        }
    }

    private synchronized void await(Future<?> outcome) {
        boolean interrupted = false;
        while (!outcome.isDone() && limit().isEmpty()) {
            interrupted |= waitFor(nanosLeft());
        }
        long end = System.nanoTime() + GRACE_NANOS;
        while (!outcome.isDone() && end - System.nanoTime() > 0) {
            interrupted |= waitFor(end - System.nanoTime());
        }
        if (interrupted) {
            caller.interrupt();
        }
    }

    /** Returns whether the wait was interrupted. */
    private boolean waitFor(long nanos) {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
            return false;
        } catch (InterruptedException e) {
            stop(Limit.INTERRUPT);
            return true;
        }
    }

    private long nanosLeft() {
        return Math.min(allowedNanos, stallNanos) - (System.nanoTime() - start);
    }
}
