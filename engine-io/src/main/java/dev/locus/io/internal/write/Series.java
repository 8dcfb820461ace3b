package dev.locus.io.internal.write;

import dev.locus.api.Feature;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.output.JsonOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results for several counts, groups or scenarios, side by side.
 *
 * @param column what tells groups apart
 */
public record Series(Kind kind, String column, List<Entry> entries, Optional<Assembled> files, List<String> warnings) {
    public enum Kind {
        /** One question with ever more facilities. */
        COUNTS,
        /** Each group of the demand by itself. */
        GROUPS,
        /** Several questions about one study. */
        SCENARIOS
    }

    /** One result, or the error in its place. */
    public record Entry(
            Optional<String> scenario,
            Optional<String> group,
            Optional<Integer> count,
            Optional<Outcome> outcome,
            String error) {
        /** Its scenario, group and count, as far as it has them. */
        public String label() {
            return scenario.isEmpty() && group.isEmpty()
                    ? count.map(String::valueOf).orElse("")
                    : Stream.of(scenario, group, count.map(p -> "p = " + p))
                            .flatMap(Optional::stream)
                            .collect(Collectors.joining(", "));
        }

        public Entry with(Optional<Outcome> other) {
            return new Entry(scenario, group, count, other, error);
        }
    }

    public Series with(List<Entry> others) {
        return new Series(kind, column, others, files, warnings);
    }

    public boolean isCurve() {
        return kind == Kind.COUNTS;
    }

    /** Returns each group's last result alone, which is what one map can show. */
    public Series atTheLastCount() {
        Map<Optional<String>, Entry> last = new LinkedHashMap<>();
        entries.forEach(entry -> last.put(
                entry.group(),
                new Entry(Optional.empty(), entry.group(), Optional.empty(), entry.outcome(), entry.error())));
        return with(List.copyOf(last.values()));
    }

    public Stream<Outcome> outcomes() {
        return entries.stream().flatMap(entry -> entry.outcome().stream());
    }

    /** Returns its plans, each with its stages and alternatives. */
    public List<Part> parts() {
        return entries.stream()
                .flatMap(entry -> entry.outcome()
                        .map(outcome -> Part.of(entry.label(), outcome))
                        .orElseGet(() -> Stream.of(Part.failed(entry.label(), entry.error()))))
                .toList();
    }

    /** The worst of the statuses. */
    String status() {
        Set<String> all = entries.stream()
                .map(entry -> entry.outcome()
                        .map(outcome -> outcome.result().status().toString())
                        .orElse("error"))
                .collect(Collectors.toSet());
        return Stream.of("error", "unknown", "infeasible", "feasible")
                .filter(all::contains)
                .findFirst()
                .orElse("optimal");
    }

    /** The groups' figure together, if all have one and the kind of problem has a way to join them. */
    private OptionalDouble together(Function<Result<?>, OptionalDouble> figure) {
        return kind != Kind.GROUPS
                        || entries.stream().anyMatch(entry -> entry.count().isPresent())
                ? OptionalDouble.empty()
                : entries.stream()
                        .map(entry -> entry.outcome()
                                .map(outcome -> figure.apply(outcome.result()))
                                .orElse(OptionalDouble.empty()))
                        .reduce((one, other) -> one.isPresent() && other.isPresent()
                                ? outcomes()
                                        .findFirst()
                                        .orElseThrow()
                                        .problem()
                                        .together(one.getAsDouble(), other.getAsDouble())
                                : OptionalDouble.empty())
                        .orElse(OptionalDouble.empty());
    }

    private Map<String, Object> verdict() {
        Map<String, Object> json = new LinkedHashMap<>();
        outcomes()
                .findFirst()
                .filter(any -> kind != Kind.SCENARIOS)
                .ifPresent(first -> json.put("problem", first.problem().kind()));
        json.put("status", status());
        together(Result::objective).ifPresent(objective -> {
            json.put("objective", objective);
            together(Result::bound)
                    .ifPresent(bound -> json.putAll(JsonOutput.object(
                            "bound",
                            bound,
                            "gap",
                            bound == objective ? 0 : Math.abs(objective - bound) / Math.max(objective, bound))));
        });
        List<String> failed = entries.stream()
                .filter(entry -> entry.outcome().isEmpty())
                .map(entry -> column + " " + entry.label() + ": " + entry.error())
                .toList();
        if (!failed.isEmpty()) {
            json.put("error", String.join("; ", failed));
        }
        return json;
    }

    private static Map<String, Object> label(Entry entry) {
        Map<String, Object> label = new LinkedHashMap<>();
        entry.scenario().ifPresent(name -> label.put("scenario", name));
        entry.group().ifPresent(group -> label.put("group", group));
        entry.count().ifPresent(count -> label.put("p", count));
        return label;
    }

    public Map<String, Object> json() {
        Map<String, Object> json = verdict();
        json.put(
                "results",
                entries.stream()
                        .map(entry -> {
                            Map<String, Object> own = new LinkedHashMap<>();
                            label(entry)
                                    .forEach((name, value) -> own.put(name.equals("scenario") ? "name" : name, value));
                            own.putAll(entry.outcome()
                                    .map(JsonResult::of)
                                    .orElseGet(() -> JsonOutput.object("status", "error", "error", entry.error())));
                            return own;
                        })
                        .toList());
        json.put("warnings", allWarnings());
        return json;
    }

    /** Returns its own warnings, and those of its results. */
    public List<String> allWarnings() {
        return Stream.concat(warnings.stream(), outcomes().flatMap(outcome -> outcome.allWarnings().stream()))
                .distinct()
                .toList();
    }

    public Map<String, Object> geoJson() {
        return JsonResult.collection(
                files,
                verdict(),
                entries.stream()
                        .flatMap(entry -> entry.outcome().stream()
                                .flatMap(outcome -> JsonResult.features(outcome, label(entry)).stream()))
                        .toList());
    }

    /** What a picture or a page is called. */
    public String headline() {
        if (kind == Kind.SCENARIOS) {
            return outcomes()
                    .findFirst()
                    .map(first -> first.presentation().title())
                    .filter(title -> !title.isEmpty())
                    .orElse("Scenarios");
        }
        String name = outcomes()
                .findFirst()
                .map(first -> first.ownDescription().objective().replaceFirst(", of .* in all$", ""))
                .orElse("Objective");
        OptionalDouble total = together(Result::objective);
        if (total.isEmpty()) {
            return name + (isCurve() ? ", by the number of new facilities" : ", by " + column);
        }
        return name + ", over " + entries.size() + " groups by " + column + ": " + Numbers.readable(total.getAsDouble())
                + (status().equals("optimal")
                        ? " (proven optimal)"
                        : verdict().get("gap") instanceof Double gap && gap < 1
                                ? " (within " + Wording.gap(gap) + " of the best)"
                                : "");
    }

    /** Returns the sentence that a planner would say of its groups together, if each has one plan with facilities. */
    public Optional<String> lead() {
        List<Access> all = outcomes()
                .flatMap(outcome -> outcome.figures().stream())
                .map(Figures::whole)
                .filter(access -> access.weight() > 0)
                .toList();
        if (kind != Kind.GROUPS
                || all.size() < entries.size()
                || entries.stream().anyMatch(entry -> entry.count().isPresent())) {
            return Optional.empty();
        }
        Wording words = outcomes().findFirst().orElseThrow().wording();
        int opened = outcomes().mapToInt(outcome -> outcome.opened().size()).sum();
        double weight = all.stream().mapToDouble(Access::weight).sum();
        double served = all.stream().mapToDouble(Access::served).sum();
        double travel = all.stream()
                .filter(access -> access.served() > 0)
                .mapToDouble(access -> access.served() * access.meanDistance())
                .sum();
        return Optional.of("With each " + column + " planned by itself and " + words.facilities(opened, "new")
                + " in all, the plans "
                + (outcomes().anyMatch(outcome -> outcome.problem().features().contains(Feature.RIVALS))
                        ? "win "
                        : "serve ")
                + words.weight(served) + " (" + Wording.share(served / weight) + ")"
                + (served > 0 ? ", whose mean trip is " + words.distance(travel / served) : "") + ".");
    }

    /** Returns how far its groups together are proven, which is as far as the worst of them. */
    public String proof() {
        long failed = entries.stream()
                .filter(entry -> entry.outcome()
                        .flatMap(outcome -> outcome.result().solution())
                        .isEmpty())
                .count();
        if (failed > 0) {
            return failed + " of " + entries.size() + " groups " + (failed == 1 ? "has" : "have") + " no plan";
        }
        return verdict().get("gap") instanceof Double gap && gap > 0 && gap < 1
                ? "Within " + Wording.gap(gap) + " of the best possible"
                : outcomes()
                        .max(Comparator.comparingDouble(
                                outcome -> outcome.result().gap().orElse(1)))
                        .map(Lead::proof)
                        .orElse("");
    }

    /** Writes a row for each count of a curve, or for each facility of each group. */
    public void writeCsv(Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        for (Entry entry : entries) {
            if (entry.outcome().isPresent() && !isCurve()) {
                table.in("group", entry.label()).facilities(entry.outcome().get());
            } else if (isCurve()) {
                Optional<Result<?>> result = entry.outcome().map(Outcome::result);
                table.header(Stream.of("p", "objective", "bound", "status", "facilities"));
                table.cells(List.of(
                        entry.label(),
                        result.map(found -> found.objective().orElse(Double.NaN))
                                .orElse(Double.NaN),
                        result.map(found -> found.bound().orElse(Double.NaN)).orElse(Double.NaN),
                        result.map(found -> found.status().toString()).orElse("error"),
                        result.flatMap(Result::solution)
                                .map(found -> found.toString().replaceAll("^\\[|]$", ""))
                                .orElse("")));
            }
        }
        table.flush();
    }

    public void writeAssignments(Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        for (Entry entry : entries) {
            if (entry.outcome().isPresent()) {
                table.in(isCurve() ? "p" : "group", entry.label())
                        .assignments(entry.outcome().get());
            }
        }
    }
}
