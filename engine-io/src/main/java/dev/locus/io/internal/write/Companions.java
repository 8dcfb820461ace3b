package dev.locus.io.internal.write;

import dev.locus.api.Description;
import dev.locus.api.Location;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.output.JsonOutput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What further solves add to a result: the stages of its roll-out, or its alternatives.
 *
 * @param stages the plan of each stage, the last included
 * @param bestOfSize for each stage, the best plan of its size that was found
 * @param asked the number of alternatives that were asked for
 */
public record Companions(List<Outcome> stages, List<Outcome> bestOfSize, List<Outcome> alternatives, int asked) {
    public static final Companions NONE = new Companions(List.of(), List.of(), List.of(), 0);

    private static final int MOST_NAMED = 12;

    Companions map(UnaryOperator<Outcome> change) {
        return new Companions(
                stages.stream().map(change).toList(),
                bestOfSize,
                alternatives.stream().map(change).toList(),
                asked);
    }

    Description addTo(Description description, Outcome main) {
        return !stages.isEmpty()
                ? withStages(description, main)
                : asked > 0 ? withAlternatives(description, main) : description;
    }

    /** Returns the first stage that has each of some facilities; none without stages. */
    List<Integer> stageOf(List<Location> facilities) {
        Map<Location, Integer> first = new HashMap<>();
        IntStream.range(0, stages.size())
                .forEach(k -> stages.get(k).opened().forEach(at -> first.putIfAbsent(at, k + 1)));
        return stages.isEmpty()
                ? List.of()
                : facilities.stream()
                        .map(at -> first.getOrDefault(at, stages.size()))
                        .toList();
    }

    /** Adds each stage's plan, and what it loses against the best plan of its size that was found. */
    private Description withStages(Description plain, Outcome last) {
        Description description = plain;
        List<Object> figures = new ArrayList<>();
        Set<Location> built = new HashSet<>();
        for (int k = 0; k < stages.size(); k++) {
            Outcome stage = stages.get(k);
            List<Location> added = stage.opened().stream().filter(built::add).toList();
            int count = ((PlacementProblem) stage.problem()).facilityLimit().orElseThrow();
            Map<String, Object> figure = JsonOutput.object(
                    "stage",
                    k + 1,
                    "p",
                    count,
                    "status",
                    stage.result().solution().isPresent()
                            ? Status.FEASIBLE
                            : stage.result().status());
            String line = "Stage " + (k + 1) + ", with up to " + count + ": ";
            if (stage.result().objective().isPresent()) {
                line += describe(stage, bestOfSize.get(k).result(), figure) + " It adds "
                        + (added.isEmpty() ? "none" : last.labels(added, MOST_NAMED)) + ".";
            } else {
                line += stage.result().status() == Status.INFEASIBLE
                        ? "no part of the last plan meets the conditions."
                        : "no plan was found.";
            }
            figures.add(figure);
            description = description.withLine(line);
        }
        return description.withFigure("stages", figures);
    }

    private static String describe(Outcome stage, Result<?> best, Map<String, Object> figure) {
        double objective = stage.result().objective().orElseThrow();
        double rival = best.objective().orElse(objective);
        double loss = Math.max(0, stage.problem().maximizes() ? rival - objective : objective - rival);
        figure.putAll(JsonOutput.object(
                "objective", objective, "bestObjective", loss == 0 ? objective : rival, "loss", loss));
        best.bound().ifPresent(bound -> figure.put("bestBound", bound));
        String against = best.status() == Status.OPTIMAL
                ? "the best plan of that size"
                : "the best plan of that size that was found";
        return Numbers.readable(objective) + ", "
                + (loss == 0
                        ? "as good as "
                        : Numbers.readable(loss) + (rival > 0 ? " (" + Numbers.share(loss, rival) + ")" : "")
                                + " worse than ")
                + against + ".";
    }

    /** Adds further plans, each with how it differs from the first. */
    private Description withAlternatives(Description plain, Outcome first) {
        List<Outcome> others = alternatives;
        Description description = plain;
        double best = first.result().objective().orElse(0);
        for (int k = 0; k < others.size(); k++) {
            Outcome other = others.get(k);
            double objective = other.result().objective().orElseThrow();
            List<Location> fresh = other.opened().stream()
                    .filter(at -> !first.opened().contains(at))
                    .toList();
            List<Location> dropped = first.opened().stream()
                    .filter(at -> !other.opened().contains(at))
                    .toList();
            description = description.withLine("Alternative " + (k + 1) + ": " + Numbers.readable(objective)
                    + (best > 0
                            ? " (" + (objective > best ? "+" : "") + Numbers.share(objective - best, best) + ")"
                            : "")
                    + ", with " + first.labels(fresh, MOST_NAMED)
                    + (dropped.isEmpty() ? "" : " in place of " + first.labels(dropped, MOST_NAMED)) + ".");
        }
        return others.size() < asked
                ? description.withLine("No further plan that differs enough was found.")
                : description;
    }
}
