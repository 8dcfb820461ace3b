package dev.locus.cli.runtime;

import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Numbers;
import dev.locus.io.output.Terminal;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Shows work that takes a while: on a terminal as one self-erasing line after a second, elsewhere as a line a minute. */
public final class Progress implements Watcher, AutoCloseable {
    private static final long QUIET_MILLIS = 1000;
    private static final long REFRESH_MILLIS = 200;
    private static final long LOG_MILLIS = 60_000;
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final long start = System.nanoTime();
    private final boolean terminal;
    private final Timer timer = new Timer("locus-progress", true);
    private volatile Supplier<String> status = () -> "";
    private boolean drawn;

    public Progress(Session session) {
        err = session.err();
        terminal = session.terminal();
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                terminal ? QUIET_MILLIS : LOG_MILLIS,
                terminal ? REFRESH_MILLIS : LOG_MILLIS);
    }

    @Override
    public void show(String activity) {
        status = () -> activity;
    }

    @Override
    public void onProgress(String solver, Answer<?> best) {
        status = () -> solver
                + (best.objective().isPresent()
                        ? ": best " + brief(best.objective().getAsDouble())
                        : "")
                + (best.bound().isPresent() ? ", bound " + brief(best.bound().getAsDouble()) : "")
                + (best.gap().isPresent()
                        ? ", gap " + Numbers.rounded(100 * best.gap().getAsDouble(), 2) + "%"
                        : "");
    }

    /** At most eleven characters, so that the gap stays on the line. */
    private static String brief(double value) {
        String plain = Numbers.rounded(value, 7);
        return plain.length() <= 11 ? plain : String.format(Locale.ROOT, "%.5e", value);
    }

    private synchronized void draw() {
        String activity = status.get();
        if (!activity.isEmpty()) {
            String line = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s  " + Terminal.safe(activity);
            err.print(
                    terminal
                            ? "\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH) + "\r"
                            : "progress: " + line + "\n");
            err.flush();
            drawn = terminal;
        }
    }

    /** Erases the line, and keeps it away until there is something new to show. */
    @Override
    public synchronized void clear() {
        show("");
        if (drawn) {
            err.print("\r" + " ".repeat(WIDTH) + "\r");
            err.flush();
            drawn = false;
        }
    }

    @Override
    public void close() {
        timer.cancel();
        clear();
    }
}
