package dev.locus.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Turns Ctrl-C into an interrupt of the command, and holds the JVM open until the best answer so far has been written. */
final class CtrlC {
    /** While it reads, a command has no answer to give; otherwise it gets this long to check and write one. */
    private static final long PATIENCE_SECONDS = 10;

    private static final AtomicBoolean WORTH_WAITING = new AtomicBoolean();

    private final CountDownLatch finished = new CountDownLatch(1);

    static CtrlC install() {
        CtrlC handler = new CtrlC();
        Thread command = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> handler.interrupt(command)));
        return handler;
    }

    /** Says whether the command is solving or writing, so that an interrupt would end in an answer. */
    static void worthWaiting(boolean worth) {
        WORTH_WAITING.set(worth);
    }

    void finished() {
        finished.countDown();
    }

    private void interrupt(Thread command) {
        if (finished.getCount() > 0 && WORTH_WAITING.get()) {
            command.interrupt();
            try {
                finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
