package dev.locus.cli.option;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.cli.runtime.Session;
import dev.locus.core.SolveOptions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The options that steer and limit a solve. */
public final class LimitOptions {
    public static final Option<String> SOLVER =
            Option.text("solver", "ID", "Force a solver; locus solvers lists them.");
    public static final Option<Double> TIME_LIMIT = Option.of(
            "time-limit",
            "SECONDS",
            "Stop then, with the best answer and bound so far. Reading counts.",
            LimitOptions::seconds);
    private static final Option<Double> GAP = Option.of(
            "gap", "G", "Stop once the answer is proven within G of the best, as 0.01 or 1%.", LimitOptions::share);
    private static final Option<Double> GAIN_GAP = Option.of(
            "gain-gap",
            "G",
            "The same, but within G of the most that can be gained over the existing facilities.",
            LimitOptions::share);
    public static final Option<Long> THREADS =
            Option.whole("threads", "N", "Default: one per processor.", 1, Integer.MAX_VALUE);
    public static final List<Option<?>> ALL = List.of(TIME_LIMIT, GAP, GAIN_GAP, SOLVER, THREADS);

    private LimitOptions() {}

    private static double seconds(String text) {
        double seconds = text.equals("Infinity")
                ? Double.POSITIVE_INFINITY
                : Numbers.parse(text.endsWith("s") ? text.substring(0, text.length() - 1) : text);
        if (!(seconds > 0)) {
            throw new IllegalArgumentException("it must be a number of seconds above 0");
        }
        return seconds;
    }

    private static double share(String text) {
        double share =
                text.endsWith("%") ? Numbers.parse(text.substring(0, text.length() - 1)) / 100 : Numbers.parse(text);
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException("it must be 0 or more and below 1, such as 0.01 or 1%");
        }
        return share;
    }

    /** A job that runs beside others has its share of the processors. */
    public static Optional<Integer> threads(Words words, Session session) {
        return words.of(List.of(THREADS))
                .find(THREADS)
                .map(Long::intValue)
                .or(() -> session.batch()
                        .flatMap(batch -> batch.threads().stream().boxed().findFirst()));
    }

    public static SolveOptions of(Words words, Session session) {
        Arguments given = words.of(ALL);
        SolveOptions options =
                given.find(SOLVER).map(SolveOptions.defaults()::withSolver).orElse(SolveOptions.defaults());
        options = threads(words, session).map(options::withThreads).orElse(options);
        options = given.find(GAP).map(options::withGap).orElse(options);
        options = given.find(GAIN_GAP).map(options::withGainGap).orElse(options);
        return given.find(TIME_LIMIT)
                .map(seconds -> Duration.ofNanos((long) Math.ceil(seconds * 1e9)))
                .map(options::withTimeLimit)
                .orElse(options);
    }
}
