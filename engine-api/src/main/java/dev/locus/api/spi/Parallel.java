package dev.locus.api.spi;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Shares numbered tasks between the calling thread and helpers. */
public final class Parallel {
    private final int tasks;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch ended;
    private final AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();

    private Parallel(int tasks, IntConsumer task) {
        this.tasks = tasks;
        this.task = task;
        this.ended = new CountDownLatch(tasks);
    }

    /** Runs the tasks with helpers on threads of their own. */
    public static void run(int tasks, int threads, IntConsumer task) {
        run(tasks, threads, task, helper -> {
            Thread thread = new Thread(helper, "locus-helper");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /**
     * Returns when every task has ended, and rethrows the first failure, after which the remaining tasks are skipped. It
     * waits for tasks and not for helpers, so a helper that starts late or never costs nothing.
     */
    public static void run(int tasks, int threads, IntConsumer task, Executor helpers) {
        if (tasks <= 1 || threads <= 1) {
            for (int i = 0; i < tasks; i++) {
                task.accept(i);
            }
            return;
        }
        Parallel shared = new Parallel(tasks, task);
        for (int helper = 1; helper < Math.min(tasks, threads); helper++) {
            helpers.execute(shared::work);
        }
        shared.work();
        shared.await();
    }

    private void work() {
        for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
            try {
                if (thrown.get() == null) {
                    task.accept(i);
                }
            } catch (Throwable e) {
                thrown.compareAndSet(null, e);
            } finally {
                ended.countDown();
            }
        }
    }

    private void await() {
        boolean interrupted = false;
        while (ended.getCount() > 0) {
            try {
                ended.await();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (thrown.get() != null) {
            throw unchecked(requireNonNull(thrown.get()));
        }
    }

    /** Returns what another thread threw, ready to be thrown again; throws it at once if it is an error. */
    public static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException runtime ? runtime : new IllegalStateException(thrown);
    }
}
