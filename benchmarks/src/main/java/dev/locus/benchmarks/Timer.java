package dev.locus.benchmarks;

import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** Times solves through an engine. A time is the least of a few runs, because noise only ever adds. */
record Timer(Engine engine) {
    private static final double ENOUGH_SECONDS = 0.4;
    private static final int MOST_RUNS = 5;

    static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }

    static double least(DoubleSupplier run) {
        double least = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int runs = 0; runs < MOST_RUNS && spent < ENOUGH_SECONDS; runs++) {
            double seconds = run.getAsDouble();
            least = Math.min(least, seconds);
            spent += seconds;
        }
        return least;
    }

    static double elapsed(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** The solver's time with the engine's check, after detection; infinity if it passes the limit. */
    double forced(Problem<?> problem, String solver, double limit) {
        SolveOptions options =
                SolveOptions.defaults().withSolver(solver).withTimeLimit(Duration.ofNanos((long) (limit * 1e9)));
        return least(() -> {
            Result<?> result = engine.solve(problem, options);
            return result.limit().isPresent()
                    ? Double.POSITIVE_INFINITY
                    : seconds(result.totalTime().minus(result.routingTime()));
        });
    }

    /** The whole time of a routed solve of a problem that is made afresh, so that nothing is detected yet. */
    double routed(Supplier<Problem<?>> problem) {
        return least(() -> seconds(engine.solve(problem.get()).totalTime()));
    }
}
