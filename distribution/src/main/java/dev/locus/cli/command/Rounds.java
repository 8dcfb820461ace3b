package dev.locus.cli.command;

import dev.locus.api.Problem;
import dev.locus.cli.runtime.Crew;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Failure;
import dev.locus.core.SolveOptions;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Solves a job once, once for each count of a range, or once for each group. A time limit is for all of them together. */
final class Rounds {
    private final Job job;
    private final SolveOptions options;
    private final Optional<Double> seconds;
    private final long start;
    private final Consumer<Problem<?>> check;
    private final AtomicInteger worstFailure = new AtomicInteger(Exit.ANSWER);

    Rounds(Job job, SolveOptions options, Optional<Double> seconds, long start, Consumer<Problem<?>> check) {
        this.job = job;
        this.options = options;
        this.seconds = seconds;
        this.start = start;
        this.check = check;
    }

    /** The exit code of a group that failed, if any did. */
    int worstFailure() {
        return worstFailure.get();
    }

    Report single() {
        Problem<?> problem = job.question().pose(job.instance());
        check.accept(problem);
        return job.solve(
                problem,
                job.instance(),
                Optional.empty(),
                options.withTimeSpent(Duration.ofNanos(System.nanoTime() - start)));
    }

    /** An equal share of the time that is left, for the next of so many turns. */
    private SolveOptions share(double turns) {
        return seconds.map(limit -> Math.max(limit * 1e8, limit * 1e9 - (double) (System.nanoTime() - start)))
                .map(left -> options.withTimeLimit(Duration.ofNanos((long) Math.max(1e6, left / Math.max(1, turns)))))
                .orElse(options);
    }

    /** Each answer starts the next. */
    Report byCount() {
        List<Supplier<Problem<?>>> counts = job.question().poseEach(job.instance());
        Map<Integer, Report> reports = new LinkedHashMap<>();
        Optional<Object> before = Optional.empty();
        for (int k = 0; k < counts.size() && (k == 0 || !Thread.currentThread().isInterrupted()); k++) {
            Problem<?> problem = counts.get(k).get();
            check.accept(problem);
            Report report = job.solve(problem, job.instance(), before, share(counts.size() - k));
            reports.put(job.question().firstCount() + k, report);
            before = report.result().solution().map(solution -> solution);
        }
        return Report.ofCounts(job.instance(), reports);
    }

    /** The groups run side by side, each on its share of the threads. One that fails spoils no other. */
    Report byGroup(String column, Optional<Integer> threads) {
        if (job.question().isRange()) {
            throw new InputException("--by and a range for -p do not go together; give one count, or make a batch");
        }
        Map<String, Supplier<Instance>> groups = job.instance().groups();
        int all = threads.orElse(Runtime.getRuntime().availableProcessors());
        int abreast = Math.max(1, Math.min(all, groups.size()));
        AtomicInteger left = new AtomicInteger(groups.size());
        Map<String, Report> reports = new ConcurrentHashMap<>();
        Map<String, String> errors = new ConcurrentHashMap<>();
        try (Crew crew = new Crew(abreast)) {
            groups.forEach((name, group) -> crew.start(() -> {
                try {
                    Instance own = group.get();
                    Problem<?> problem = job.question().pose(own);
                    check.accept(problem);
                    reports.put(
                            name,
                            job.solve(
                                    problem,
                                    own,
                                    Optional.empty(),
                                    share((double) left.getAndDecrement() / abreast)
                                            .withThreads(all / abreast)));
                } catch (RuntimeException | OutOfMemoryError e) {
                    Failure failure = Failure.of(e);
                    errors.put(name, failure.message());
                    worstFailure.accumulateAndGet(failure.code(), Math::max);
                }
            }));
        }
        return Report.ofGroups(job.instance(), column, List.copyOf(groups.keySet()), reports, errors);
    }
}
