package dev.locus.cli.runtime;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Turns Ctrl-C into an interrupt of the command, and holds the JVM open until the best answer so far has been written. */
public final class CtrlC {
    /** While it reads, a command has no answer to give; otherwise it gets this long to check and write one. */
    private static final long PATIENCE_SECONDS = 10;

    private static final AtomicInteger WORTH_WAITING = new AtomicInteger();

    private final CountDownLatch finished = new CountDownLatch(1);

    public static CtrlC install() {
        CtrlC handler = new CtrlC();
        Thread command = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> handler.interrupt(command)));
        return handler;
    }

    /** Says that a job has started or ended its solving and writing, so that an interrupt would end in an answer. */
    public static void worthWaiting(boolean worth) {
        WORTH_WAITING.addAndGet(worth ? 1 : -1);
    }

    /** Waits until the user ends the program. */
    public static void await() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public void finished() {
        finished.countDown();
    }

    private void interrupt(Thread command) {
        if (finished.getCount() > 0 && WORTH_WAITING.get() > 0) {
            command.interrupt();
            try {
                finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
