package dev.locus.core.internal.run;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that an engine has had to leave behind. Java cannot end a thread from outside, so a solver that keeps ignoring its
 * limits gets no more turns until one of its threads has ended.
 */
public final class Stragglers {
    public static final int MOST_EACH = 4;
    static final String REFUSAL =
            "it was not started, because " + MOST_EACH + " of its threads are still running past their limits";
    /** A solver that is only slow to stop has this long to make room. */
    private static final long PATIENCE_MILLIS = 1000;

    private static final long POLL_MILLIS = 10;

    private final Map<String, Integer> running = new ConcurrentHashMap<>();

    /** Counts a thread until its work ends. */
    void add(String owner, CompletableFuture<?> work) {
        running.merge(owner, 1, Integer::sum);
        CompletableFuture<?> unused = work.whenComplete((value, thrown) -> running.merge(owner, -1, Integer::sum));
    }

    /** Returns whether an owner may have another thread. */
    boolean admit(String owner, Watch watch) {
        for (long waited = 0;
                isFull(owner) && waited < PATIENCE_MILLIS && watch.limit().isEmpty();
                waited += POLL_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return !isFull(owner);
    }

    private boolean isFull(String owner) {
        return running.getOrDefault(owner, 0) >= MOST_EACH;
    }
}
