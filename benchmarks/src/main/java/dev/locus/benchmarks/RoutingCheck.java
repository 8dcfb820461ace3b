package dev.locus.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Network;
import dev.locus.api.Plan;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.core.SolveOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Measures, on instances that the fit has not seen, how close routing comes to the fastest solver and the estimates to the truth. */
final class RoutingCheck {
    private static final double NEGLIGIBLE_SECONDS = 0.002;
    private static final double WORTH_ESTIMATING_SECONDS = 0.01;
    private static final double LIMIT_SECONDS = 2;

    private final Timer timer;
    private final List<Double> slowdowns = new ArrayList<>();
    private final List<Double> misestimates = new ArrayList<>();
    private final List<Double> overheads = new ArrayList<>();
    private final Map<String, List<String>> winners = new LinkedHashMap<>();
    private final List<String> misses = new ArrayList<>();

    RoutingCheck(Timer timer) {
        this.timer = timer;
    }

    /** Runs every solver on the middling instances, so that all are compiled before any is timed. */
    static void warmUp(Timer timer, List<Corpus.Instance> corpus) {
        for (Corpus.Instance instance :
                corpus.stream().filter(small -> small.size() <= 20_000).toList()) {
            Problem<?> problem = instance.problem().get();
            timer.engine().plan(problem).candidates().stream()
                    .filter(candidate ->
                            candidate.isApplicable() && candidate.assessment().seconds() < 0.05)
                    .forEach(candidate -> timer.engine()
                            .solve(
                                    problem,
                                    SolveOptions.defaults()
                                            .withSolver(candidate.solver())
                                            .withTimeLimit(Duration.ofMillis(100))));
        }
    }

    void run() {
        warmUp(timer, Corpus.forCheck());
        Corpus.forCheck().forEach(this::measure);
        Benchmarks.header("Instances", "Fastest solver by size");
        winners.forEach((family, bySize) -> Benchmarks.row(family, String.join("; ", bySize)));
        Benchmarks.header("Measure", "Cases", "Within target", "Worst");
        summarise("Routed / fastest, target 1.25", slowdowns, 1.25);
        summarise("Routed / fastest, target 2", slowdowns, 2);
        summarise("Estimate against real time, target 3", misestimates, 3);
        summarise("Detection and routing / solve, target 0.1", overheads, 0.1);
        System.out.println();
        misses.forEach(System.out::println);
    }

    private void measure(Corpus.Instance instance) {
        Problem<?> problem = instance.problem().get();
        Plan plan = timer.engine().plan(problem);
        String chosen = plan.choice().orElseThrow();
        String name = instance.family() + ", n = " + instance.size();
        Map<String, Double> times = new LinkedHashMap<>();
        for (Plan.Candidate candidate : plan.candidates()) {
            double estimate = candidate.assessment().seconds();
            boolean isChosen = candidate.solver().equals(chosen);
            if (candidate.isApplicable()
                    && (isChosen || (candidate.assessment().isExact() && estimate < LIMIT_SECONDS / 2))) {
                double seconds =
                        timer.forced(problem, candidate.solver(), isChosen ? 10 * LIMIT_SECONDS : 2 * LIMIT_SECONDS);
                times.put(candidate.solver(), seconds);
                if (seconds > WORTH_ESTIMATING_SECONDS) {
                    double real = Math.min(seconds, (isChosen ? 10 : 2) * LIMIT_SECONDS);
                    note(
                            misestimates,
                            Math.max(real / estimate, estimate / real),
                            3,
                            name + ": " + candidate.solver() + " took " + Benchmarks.time(real)
                                    + " against its estimate of " + Benchmarks.time(estimate));
                }
            }
        }
        Map.Entry<String, Double> fastest = Collections.min(times.entrySet(), Map.Entry.comparingByValue());
        double routed = times.getOrDefault(chosen, 0.0);
        note(
                slowdowns,
                routed <= fastest.getValue() + NEGLIGIBLE_SECONDS ? 1 : routed / fastest.getValue(),
                1.25,
                name + ": routed to " + chosen + ", but " + fastest.getKey() + " was faster");
        winners.computeIfAbsent(instance.family(), family -> new ArrayList<>())
                .add(instance.size() + " " + fastest.getKey().replaceFirst("^(?!discrete).*/", ""));
        if (routed > 0.1) {
            note(overheads, routingShare(instance.problem().get(), chosen), 0.1, name + ": detection and routing");
        }
    }

    /** Rooting a tree and sorting a mesh's lines are the solver's own first steps, so they count as solving. */
    private double routingShare(Problem<?> problem, String chosen) {
        Space space = ((SpatialProblem<?>) problem).space();
        double own = Timer.elapsed(() -> {
            if (space instanceof Network network) {
                requireNonNull(network.tree());
            } else if (chosen.startsWith("mesh") && !chosen.endsWith("one-median")) {
                requireNonNull(((PointSet) space).mesh());
            }
        });
        Result<?> result = timer.engine().solve(problem);
        return Timer.seconds(result.routingTime())
                / (own + Timer.seconds(result.totalTime().minus(result.routingTime())));
    }

    private void note(List<Double> measures, double value, double target, String what) {
        measures.add(value);
        if (value > target) {
            misses.add("- " + what + " (" + Benchmarks.ratio(value) + ")");
        }
    }

    private static void summarise(String name, List<Double> values, double target) {
        Benchmarks.row(
                name,
                values.size(),
                values.stream().filter(value -> value <= target).count(),
                Benchmarks.ratio(Collections.max(values)));
    }
}
