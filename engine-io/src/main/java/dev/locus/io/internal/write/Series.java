package dev.locus.io.internal.write;

import dev.locus.api.Limit;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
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
 * The results for several counts or groups, side by side.
 *
 * @param column what tells them apart: {@code p}, or the column of the groups
 * @param curve whether they answer one question with ever more facilities, rather than each its own
 */
public record Series(
        String column, boolean curve, List<Entry> entries, Optional<Assembled> files, List<String> warnings) {
    /** One result, or the error in its place. */
    public record Entry(Optional<String> group, Optional<Integer> count, Optional<Outcome> outcome, String error) {
        /** Its group, its count, or both. */
        public String label() {
            return group.map(name -> name + count.map(p -> ", p = " + p).orElse(""))
                    .orElseGet(() -> count.orElseThrow().toString());
        }
    }

    /** Returns each group's last result alone, which is what one map can show. */
    public Series atTheLastCount() {
        Map<Optional<String>, Entry> last = new LinkedHashMap<>();
        entries.forEach(entry ->
                last.put(entry.group(), new Entry(entry.group(), Optional.empty(), entry.outcome(), entry.error())));
        return new Series(column, curve, List.copyOf(last.values()), files, warnings);
    }

    public Stream<Outcome> outcomes() {
        return entries.stream().flatMap(entry -> entry.outcome().stream());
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
        return entries.stream().anyMatch(entry -> entry.count().isPresent())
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
                            Map<String, Object> own = label(entry);
                            own.putAll(entry.outcome()
                                    .map(JsonResult::of)
                                    .orElseGet(() -> JsonOutput.object("status", "error", "error", entry.error())));
                            return own;
                        })
                        .toList());
        json.put("warnings", warnings);
        return json;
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
        String name = outcomes()
                .findFirst()
                .map(first -> first.description().objective().replaceFirst(", of .* in all$", ""))
                .orElse("Objective");
        OptionalDouble total = together(Result::objective);
        if (total.isEmpty()) {
            return name + (curve ? ", by the number of new facilities" : ", by " + column);
        }
        return name + ", over " + entries.size() + " groups by " + column + ": "
                + Numbers.rounded(total.getAsDouble(), 9)
                + (status().equals("optimal")
                        ? " (proven optimal)"
                        : verdict().get("gap") instanceof Double gap
                                ? " (within " + TextSummary.percent(gap) + " of the best)"
                                : "");
    }

    public String text() {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of(column, "Objective", curve ? "Change" : "", "Status", "Mean", "Worst", "New facilities")));
        double before = Double.NaN;
        for (Entry entry : entries) {
            double objective = entry.outcome()
                    .map(outcome -> outcome.result().objective().orElse(Double.NaN))
                    .orElse(Double.NaN);
            String change = curve && before > 0 && !Double.isNaN(objective)
                    ? (objective > before ? "+" : "") + Numbers.share(objective - before, before)
                    : "";
            rows.add(entry.outcome()
                    .map(outcome -> row(entry.label(), change, outcome))
                    .orElseGet(() -> List.of(entry.label(), "", "", "error", "", "", entry.error())));
            before = objective;
        }
        return Terminal.safe(headline()) + "\n\n" + Terminal.table(rows) + "\n"
                + Terminal.safe(
                        outcomes().findFirst().map(TextSummary::measures).orElse("")) + "\n";
    }

    private static List<String> row(String label, String change, Outcome outcome) {
        Result<?> result = outcome.result();

        return List.of(
                label,
                result.objective().isPresent()
                        ? Numbers.rounded(result.objective().getAsDouble(), 9)
                        : "",
                change,
                result.gap().orElse(0) > 0
                        ? "within " + TextSummary.percent(result.gap().getAsDouble())
                                + (result.limit().equals(Optional.of(Limit.TIME)) ? " at the time limit" : "")
                        : result.status().toString(),
                outcome.assignment()
                        .map(served -> Numbers.rounded(served.meanDistance(), 4))
                        .orElse(""),
                outcome.assignment()
                        .map(served -> Numbers.rounded(served.worstDistance(), 4))
                        .orElse(""),
                result.message().orElse(outcome.labels(outcome.opened(), 6)));
    }

    /** Writes a row for each count of a curve, or for each facility of each group. */
    public void writeCsv(Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        for (Entry entry : entries) {
            if (entry.outcome().isPresent() && !curve) {
                table.in("group", entry.label()).facilities(entry.outcome().get());
            } else if (curve) {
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
                table.in(curve ? "p" : "group", entry.label())
                        .assignments(entry.outcome().get());
            }
        }
    }
}
