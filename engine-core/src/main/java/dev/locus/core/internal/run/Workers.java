package dev.locus.core.internal.run;

import dev.locus.api.Limit;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** An engine's threads. They start on demand, end when idle, and never keep a JVM alive. */
public final class Workers {
    private static final long CLOSING_MILLIS = 200;

    private final int processors = Runtime.getRuntime().availableProcessors();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Stragglers stragglers = new Stragglers();
    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final ExecutorService pool = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "locus-solver");
        thread.setDaemon(true);
        // A solver may be the one that starts this thread, which must not keep that solver's plugin loaded.
        thread.setContextClassLoader(Workers.class.getClassLoader());
        return thread;
    });

    int processors() {
        return processors;
    }

    Stragglers stragglers() {
        return stragglers;
    }

    boolean isClosed() {
        return closed.get();
    }

    public void requireOpen() {
        if (isClosed()) {
            throw new IllegalStateException("the engine is closed");
        }
    }

    /** The watches whose callers are waiting, and must be woken when the engine closes. */
    Set<Watch> watches() {
        return watches;
    }

    /** Returns false if the engine has been closed and the task will not run. */
    boolean tryStart(Runnable task) {
        try {
            pool.execute(task);
            return true;
        } catch (RejectedExecutionException closing) {
            return false;
        }
    }

    /** Returns whether this call was the one that closed the threads. */
    public boolean close() {
        if (closed.getAndSet(true)) {
            return false;
        }
        watches.forEach(watch -> watch.stop(Limit.INTERRUPT));
        pool.shutdown();
        try {
            pool.awaitTermination(CLOSING_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Only now, because an interrupt closes any channel that a solver is reading, such as its native library's.
        pool.shutdownNow();
        return true;
    }
}
