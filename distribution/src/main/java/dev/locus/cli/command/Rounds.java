package dev.locus.cli.command;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Feature;
import dev.locus.api.Limit;
import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Problem;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Failure;
import dev.locus.cli.runtime.JobPool;
import dev.locus.core.SolveOptions;
import dev.locus.io.FollowUps;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Solves a job once, with its follow-ups, for each count of a range, or for each group. A time limit is for all of them together. */
final class Rounds {
    /** Unfinished groups go on while more than this share of the time limit is left. */
    private static final double WORTH_ANOTHER_TURN = 0.05;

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

    /** Solves once, starting from the plan of an earlier report if that is of the same kind. */
    Report single(Optional<Report> earlier) {
        Problem<?> problem = checked(job.question().pose(job.instance()));
        return job.solve(
                problem,
                job.instance(),
                earlier.filter(report -> report.parts().containsKey("")
                                && report.problem().getClass() == problem.getClass())
                        .flatMap(Rounds::solutionOf),
                options.withTimeSpent(Duration.ofNanos(System.nanoTime() - start)));
    }

    Report followedUp(BiFunction<FollowUps, PlacementProblem, Report> ask) {
        if (!(checked(job.question().pose(job.instance())) instanceof PlacementProblem problem)) {
            throw new InputException("--stages and --alternatives are for questions that place facilities");
        }
        return ask.apply(
                FollowUps.of(
                        job.instance(),
                        job.readTime(),
                        (next, from, left) -> from.map(known -> job.engine().solveFrom(next, known, share(left)))
                                .orElseGet(() -> job.engine().solve(next, share(left)))),
                problem);
    }

    Report byCount() {
        return byCount(job.instance(), Optional.empty(), this::share);
    }

    private Problem<?> checked(Problem<?> problem) {
        check.accept(problem);
        return problem;
    }

    private double nanosLeft() {
        return seconds.map(limit -> limit * 1e9 - (double) (System.nanoTime() - start))
                .orElse(0.0);
    }

    /** An equal share of the time that is left, for the next of a number of turns. */
    private SolveOptions share(double turns) {
        return seconds.map(limit -> Math.max(limit * 1e8, nanosLeft()))
                .map(left -> limitedTo(left / Math.max(1, turns)))
                .orElse(options);
    }

    private SolveOptions limitedTo(double nanos) {
        return options.withTimeLimit(Duration.ofNanos((long) Math.max(1e6, nanos)));
    }

    /** Each count starts from the answer before, unless an earlier turn has an answer for it. The options are for a number of counts to come. */
    private Report byCount(Instance instance, Optional<Report> earlier, IntFunction<SolveOptions> optionsFor) {
        List<Supplier<Problem<?>>> counts = job.question().poseEach(instance);
        List<Report> known =
                earlier.map(report -> List.copyOf(report.parts().values())).orElse(List.of());
        Map<Integer, Report> reports = new LinkedHashMap<>();
        Optional<Object> before = Optional.empty();
        for (int k = 0;
                k < counts.size()
                        && (k == 0
                                || k < known.size()
                                || !Thread.currentThread().isInterrupted());
                k++) {
            Optional<Report> old = known.stream().skip(k).findFirst();
            Report report = old.isPresent() && !isCutShort(old.get())
                    ? old.get()
                    : better(
                            job.solve(
                                    checked(counts.get(k).get()),
                                    instance,
                                    old.isPresent() ? solutionOf(old.get()) : before,
                                    optionsFor.apply(counts.size() - k)),
                            old);
            reports.put(job.question().firstCount() + k, report);
            before = solutionOf(report);
        }
        return job.question().isRange()
                ? Report.ofCounts(instance, reports)
                : reports.values().iterator().next();
    }

    private static Optional<Object> solutionOf(Report report) {
        return report.result().solution().map(solution -> solution);
    }

    private static boolean isCutShort(Report report) {
        return report.parts().values().stream()
                .anyMatch(part -> part.result().limit().equals(Optional.of(Limit.TIME)));
    }

    /** A second turn starts from the first one's plan, but must prove its bound again. */
    private static Report better(Report fresh, Optional<Report> old) {
        return old.filter(first ->
                        first.result().objective().equals(fresh.result().objective())
                                && first.result().gap().orElse(2)
                                        < fresh.result().gap().orElse(2))
                .orElse(fresh);
    }

    /** The groups run side by side, each on its share of the threads. One that fails spoils no other, and time that is left goes to those that were cut short. */
    Report byGroup(String column, Optional<Integer> threads) {
        Map<String, Supplier<Instance>> groups = job.instance().groups();
        if (job.instance().groupsShareSites()) {
            requireApart(job.question().pose(job.instance()), groups.values(), column);
        }
        int all = threads.orElse(Runtime.getRuntime().availableProcessors());
        Map<String, Report> reports = new ConcurrentHashMap<>();
        Map<String, String> errors = new ConcurrentHashMap<>();
        List<String> open = List.copyOf(groups.keySet());
        for (double granted = 0; !open.isEmpty(); ) {
            int abreast = Math.min(all, open.size());
            // Another turn pays only if it is longer than the one that was too short.
            double turn = nanosLeft() * abreast / open.size();
            if (granted > 0
                    && (turn < 1.2 * granted
                            || nanosLeft() < WORTH_ANOTHER_TURN * 1e9 * seconds.orElseThrow()
                            || Thread.currentThread().isInterrupted())) {
                break;
            }
            granted = Math.max(1, turn);
            AtomicInteger left = new AtomicInteger(open.size());
            try (JobPool pool = new JobPool(abreast)) {
                open.forEach(name -> pool.start(() -> {
                    try {
                        double turns = (double) left.getAndDecrement() / abreast;
                        reports.put(
                                name,
                                byCount(
                                        requireNonNull(groups.get(name)).get(),
                                        Optional.ofNullable(reports.get(name)),
                                        counts -> share(Math.max(1, turns) * counts)
                                                .withThreads(all / abreast)));
                    } catch (RuntimeException | OutOfMemoryError e) {
                        Failure failure = Failure.of(e);
                        errors.put(name, failure.message());
                        worstFailure.accumulateAndGet(failure.code(), Math::max);
                    }
                }));
            }
            open = open.stream()
                    .filter(name -> seconds.isPresent() && reports.containsKey(name) && isCutShort(reports.get(name)))
                    .toList();
        }
        return Report.ofGroups(job.instance(), column, List.copyOf(groups.keySet()), reports, errors)
                .withWarnings(sharedPicks(groups.keySet(), reports));
    }

    /** Refuses a problem in which groups that share sites would each decide what only one can. */
    private static void requireApart(Problem<?> whole, Collection<Supplier<Instance>> groups, String column) {
        if (whole.features().contains(Feature.CAPACITIES)) {
            throw new InputException(
                    "--by solves each group by itself, so several would use the whole capacity of one site; give every site and existing facility a "
                            + column + ", or leave out --by");
        }
        if (whole instanceof PlacementProblem placing
                && placing.closures().isPresent()
                && groups.stream()
                                .map(Supplier::get)
                                .mapToInt(group -> MedianProblem.of(group.space(), 1)
                                        .withExisting(group.existing())
                                        .existing()
                                        .length)
                                .sum()
                        > placing.existing().length) {
            throw new InputException(
                    "--by solves each group by itself, so one would close a facility that another still uses; give every existing facility a "
                            + column + ", or leave out --by");
        }
    }

    /** Groups that pick one site would build one facility there, and each has counted it. */
    private List<String> sharedPicks(Set<String> groups, Map<String, Report> reports) {
        Map<String, Set<String>> pickers = new LinkedHashMap<>();
        for (String group : groups) {
            Optional.ofNullable(reports.get(group)).stream()
                    .flatMap(report -> report.parts().values().stream())
                    .flatMap(part -> part.result().solution().stream())
                    .flatMap(solution ->
                            solution instanceof Placement placement ? placement.facilities().stream() : Stream.empty())
                    .forEach(at -> at.id()
                            .ifPresent(id -> pickers.computeIfAbsent(
                                            id
                                                    + (at.coordinates().length == 0
                                                            ? ""
                                                            : " at " + Location.at(at.coordinates())),
                                            site -> new LinkedHashSet<>())
                                    .add(group)));
        }
        pickers.values().removeIf(some -> some.size() < 2);
        return pickers.entrySet().stream()
                .limit(1)
                .map(site ->
                        "the groups " + String.join(", ", site.getValue()) + " pick the same site, " + site.getKey()
                                + (pickers.size() > 1
                                        ? ", and " + (pickers.size() - 1) + " more sites are picked by several groups"
                                        : "")
                                + "; each group counts it as a facility of its own")
                .toList();
    }
}
