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
import java.util.List;
import java.util.Map;

/** What further solves add to a result: the stages of its roll-out, or its alternatives. */
public final class Companions {
    private static final int MOST_NAMED = 12;

    private Companions() {}

    /** Adds each stage's plan, and what it loses against the best plan of its size that was found. */
    public static Outcome withStages(Outcome last, List<Outcome> stages, List<Outcome> bestOfSize) {
        Description description = last.description();
        List<Object> figures = new ArrayList<>();
        Map<Location, Integer> stageOf = new HashMap<>();
        for (int k = 0; k < stages.size(); k++) {
            Outcome stage = stages.get(k);
            List<Location> added = stage.opened().stream()
                    .filter(at -> !stageOf.containsKey(at))
                    .toList();
            for (Location facility : added) {
                stageOf.put(facility, k + 1);
            }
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
        return last.with(
                description.withFigure("stages", figures),
                last.opened().stream()
                        .map(at -> stageOf.getOrDefault(at, stages.size()))
                        .toList());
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
        return Numbers.rounded(objective, 9) + ", "
                + (loss == 0
                        ? "as good as "
                        : Numbers.rounded(loss, 6) + (rival > 0 ? " (" + Numbers.share(loss, rival) + ")" : "")
                                + " worse than ")
                + against + ".";
    }

    /** Adds further plans, each with how it differs from the first. */
    public static Outcome withAlternatives(Outcome first, List<Outcome> others, int asked) {
        Description description = first.description();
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
            description = description.withLine("Alternative " + (k + 1) + ": " + Numbers.rounded(objective, 9)
                    + (best > 0
                            ? " (" + (objective > best ? "+" : "") + Numbers.share(objective - best, best) + ")"
                            : "")
                    + ", with " + first.labels(fresh, MOST_NAMED)
                    + (dropped.isEmpty() ? "" : " in place of " + first.labels(dropped, MOST_NAMED)) + ".");
        }
        description = others.size() < asked
                ? description.withLine("No further plan that differs enough was found.")
                : description;
        return first.with(
                description.withFigure(
                        "results", others.stream().map(JsonResult::of).toList()),
                first.stages());
    }
}
