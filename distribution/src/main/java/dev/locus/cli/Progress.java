package dev.locus.cli;

import dev.locus.api.internal.Numbers;
import dev.locus.api.spi.Answer;
import dev.locus.core.ProgressListener;
import dev.locus.io.internal.write.Terminal;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One self-erasing line on a terminal, for work that takes over a second. It writes nothing to a pipe or a file. */
final class Progress implements ProgressListener, AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final long REFRESH_MILLIS = 200;
    private static final int WIDTH = 59;

    private final PrintWriter err;
    private final long start = System.nanoTime();
    private final Optional<Timer> timer;
    private volatile Supplier<String> status = () -> "";
    private boolean drawn;

    Progress(Session session) {
        err = session.err();
        timer = session.terminal() ? Optional.of(new java.util.Timer("locus-progress", true)) : Optional.empty();
        timer.ifPresent(ticks -> ticks.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                QUIET_MILLIS,
                REFRESH_MILLIS));
    }

    void show(String activity) {
        status = () -> activity;
    }

    @Override
    public void onProgress(String solver, Answer<?> best) {
        status = () -> solver
                + (best.objective().isPresent()
                        ? ": best " + Numbers.rounded(best.objective().getAsDouble(), 7)
                        : "")
                + (best.gap().isPresent()
                        ? ", gap " + Numbers.rounded(100 * best.gap().getAsDouble(), 2) + "%"
                        : "");
    }

    private synchronized void draw() {
        String activity = status.get();
        if (!activity.isEmpty()) {
            String line = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s  " + Terminal.safe(activity);
            err.print("\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r");
            err.flush();
            drawn = true;
        }
    }

    /** Erases the line, and keeps it away until there is something new to show. */
    synchronized void clear() {
        show("");
        if (drawn) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
            drawn = false;
        }
    }

    @Override
    public void close() {
        timer.ifPresent(Timer::cancel);
        clear();
    }
}
