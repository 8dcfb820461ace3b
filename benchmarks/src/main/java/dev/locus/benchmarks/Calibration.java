package dev.locus.benchmarks;

import dev.locus.api.Plan;
import dev.locus.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Times every solver on the fitting corpus, and rewrites each plugin's {@code costs.properties} with the rates that fit best. */
final class Calibration {
    private static final double LIMIT_SECONDS = 1.5;

    /** A solver that ends with a gap is timed on large maps, where it runs, and on the smallest, which show what a call costs. */
    private static final double INEXACT_LIMIT_SECONDS = 60;

    /** Errors are relative, but below this they count as if the time were this: routing does not care about microseconds. */
    private static final double FLOOR_SECONDS = 3e-4;

    /** Fewer runs than this cannot tell a solver's fixed cost from its rates, so those stay as they are. */
    private static final int FEWEST_RUNS = 3;

    private static final String CALL = "call";

    private final Timer timer;
    private final Map<String, List<Sample>> samples = new TreeMap<>();

    private record Sample(Map<String, Double> work, double seconds) {
        double amount(String term) {
            return term.equals(CALL) ? 1 : work.getOrDefault(term, 0.0);
        }
    }

    Calibration(Timer timer) {
        this.timer = timer;
    }

    void writeInto(Path root) throws IOException {
        RoutingCheck.warmUp(timer, Corpus.forFit());
        for (Corpus.Instance instance : Corpus.forFit()) {
            Problem<?> problem = instance.problem().get();
            for (Plan.Candidate candidate : timer.engine().plan(problem).candidates()) {
                double limit = candidate.assessment().isExact() ? LIMIT_SECONDS : INEXACT_LIMIT_SECONDS;
                if (candidate.isApplicable()
                        && candidate.assessment().seconds() < limit
                        && (candidate.assessment().isExact()
                                || instance.family().startsWith(Corpus.MAP)
                                || (instance.family().startsWith("l2 ") && instance.size() < 100))) {
                    // A run that is cut off is at least this slow, which is all that the fit needs to keep it from
                    // winning.
                    double seconds = Math.min(2 * limit, timer.forced(problem, candidate.solver(), limit));
                    samples.computeIfAbsent(candidate.solver(), id -> new ArrayList<>())
                            .add(new Sample(candidate.assessment().work(), seconds));
                }
            }
        }
        samples.values().removeIf(runs -> runs.size() < FEWEST_RUNS);
        Benchmarks.header("Solver", "Runs", "Seconds for each unit of work");
        for (Map.Entry<String, List<Sample>> runs : samples.entrySet()) {
            String[] id = runs.getKey().split("/", 2);
            Map<String, String> rates = new TreeMap<>();
            fit(runs.getValue())
                    .forEach((term, rate) -> rates.put(id[1] + "." + term, String.format(Locale.ROOT, "%.2e", rate)));
            update(root.resolve("plugins").resolve(id[0]).resolve("src/main/resources"), rates);
            Benchmarks.row(runs.getKey(), runs.getValue().size(), rates);
        }
    }

    /** A rate that the corpus says nothing of stays as it is. */
    private static void update(Path resources, Map<String, String> rates) throws IOException {
        try (Stream<Path> files = Files.walk(resources)) {
            Path file = files.filter(any -> any.endsWith("costs.properties"))
                    .findFirst()
                    .orElseThrow();
            Map<String, String> lines = new TreeMap<>();
            Files.readAllLines(file).forEach(line -> lines.put(line.split("=", 2)[0], line));
            rates.forEach((term, rate) -> lines.put(term, term + "=" + rate));
            Files.write(file, lines.values());
        }
    }

    /**
     * Least squares in the logarithm of the time, by scaling one rate at a time. Rates stay above zero, and a slight pull towards
     * an equal share keeps a term that the corpus barely shows from vanishing.
     */
    private static Map<String, Double> fit(List<Sample> runs) {
        Map<String, Double> rates = new TreeMap<>(Map.of(CALL, 1e-5));
        runs.forEach(run -> run.work().keySet().forEach(term -> rates.put(term, 1e-9)));
        Map<String, Double> even = new TreeMap<>();
        rates.keySet()
                .forEach(term -> even.put(
                        term,
                        runs.stream()
                                .filter(run -> run.amount(term) > 0)
                                .mapToDouble(run -> run.seconds() / run.amount(term))
                                .min()
                                .orElse(1e-9)));
        for (double step = 4; step > 1.005; step = Math.pow(step, 0.97)) {
            for (String term : even.keySet()) {
                for (double factor : new double[] {step, 1 / step}) {
                    Map<String, Double> trial = new TreeMap<>(rates);
                    trial.merge(term, factor, (rate, by) -> rate * by);
                    if (error(trial, even, runs) < error(rates, even, runs)) {
                        rates.putAll(trial);
                    }
                }
            }
        }
        return rates;
    }

    private static double error(Map<String, Double> rates, Map<String, Double> even, List<Sample> runs) {
        double error = rates.entrySet().stream()
                .mapToDouble(rate ->
                        0.01 * Math.pow(Math.log(rate.getValue() / even.getOrDefault(rate.getKey(), 1.0)), 2))
                .sum();
        for (Sample run : runs) {
            double estimate = rates.entrySet().stream()
                    .mapToDouble(rate -> rate.getValue() * run.amount(rate.getKey()))
                    .sum();
            error += Math.pow(Math.log((estimate + FLOOR_SECONDS) / (run.seconds() + FLOOR_SECONDS)), 2);
        }
        return error;
    }
}
