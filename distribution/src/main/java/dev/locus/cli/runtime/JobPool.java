package dev.locus.cli.runtime;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Runs tasks side by side, in the order given. An interrupt of the thread that waits for them goes to those under way, and skips the rest. */
public final class JobPool implements AutoCloseable {
    private final ExecutorService threads;

    public JobPool(int size) {
        threads = Executors.newFixedThreadPool(size, task -> {
            Thread thread = new Thread(task, "locus-job");
            thread.setDaemon(true);
            return thread;
        });
    }

    public void start(Runnable task) {
        threads.execute(task);
    }

    /** Waits until all have ended. */
    @Override
    public void close() {
        threads.shutdown();
        boolean interrupted = false;
        while (!threads.isTerminated()) {
            try {
                threads.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
                threads.shutdownNow();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
