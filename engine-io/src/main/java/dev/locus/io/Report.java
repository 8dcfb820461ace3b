package dev.locus.io;

import dev.locus.api.Description;
import dev.locus.api.Plan;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.page.Page;
import dev.locus.io.internal.plot.CurveChart;
import dev.locus.io.internal.plot.Plot;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.write.CsvOutput;
import dev.locus.io.internal.write.JsonResult;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.Series;
import dev.locus.io.internal.write.TextSummary;
import dev.locus.io.output.JsonOutput;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A result with its problem, or the results for a range of counts or the groups of a study, ready to be written. Ids are escaped for
 * each format. The writers flush but do not close.
 */
public final class Report {
    private final Optional<Instance> instance;
    private final Optional<Single<?>> single;
    private final Optional<Series> series;
    private final Map<String, Report> parts;

    private record Single<S>(Problem<S> problem, Result<S> result, Outcome outcome) {
        Single<S> reading(Assembled files, Duration readTime) {
            return new Single<>(
                    problem,
                    result,
                    Outcome.of(problem, result, Optional.of(files), readTime, outcome.warnings(), outcome.explained()));
        }

        Single<S> with(UnaryOperator<Outcome> change) {
            return new Single<>(problem, result, change.apply(outcome));
        }

        Single<S> with(List<String> warnings, boolean explained) {
            return new Single<>(problem, result, outcome.with(warnings, explained));
        }
    }

    private Report(
            Optional<Instance> instance,
            Optional<Single<?>> single,
            Optional<Series> series,
            Map<String, Report> parts) {
        this.instance = instance;
        this.single = single;
        this.series = series;
        this.parts = parts;
    }

    /** Returns the report of a result. */
    public static <S> Report of(Problem<S> problem, Result<S> result) {
        return new Report(
                Optional.empty(),
                Optional.of(new Single<>(
                        problem,
                        result,
                        Outcome.of(problem, result, Optional.empty(), Duration.ZERO, List.of(), false))),
                Optional.empty(),
                Map.of());
    }

    /** Returns the report of a result on an instance, which gives it units, names and a map, but not its warnings. */
    public static <S> Report of(Problem<S> problem, Result<S> result, Instance instance, Duration readTime) {
        return new Report(
                Optional.of(instance),
                Optional.of(new Single<>(
                        problem,
                        result,
                        Outcome.of(problem, result, Optional.of(instance.files()), readTime, List.of(), false))),
                Optional.empty(),
                Map.of());
    }

    /** Returns the report of one question with ever more facilities. The reports come by their counts, ascending. */
    public static Report ofCounts(Instance instance, Map<Integer, Report> reports) {
        Map<String, Report> parts = new LinkedHashMap<>();
        reports.forEach((p, report) -> parts.put(p.toString(), report));
        return several(
                instance,
                "p",
                true,
                parts,
                reports.entrySet().stream()
                        .map(report -> new Series.Entry(
                                Optional.empty(),
                                Optional.of(report.getKey()),
                                Optional.of(report.getValue().outcome()),
                                ""))
                        .toList());
    }

    /** Returns the report of an instance's {@link Instance#groups()}. A group without a report has the error that stopped it, and one may have a report of counts. */
    public static Report ofGroups(
            Instance instance,
            String column,
            List<String> groups,
            Map<String, Report> reports,
            Map<String, String> errors) {
        Map<String, Report> parts = new LinkedHashMap<>();
        List<Series.Entry> entries = new ArrayList<>();
        for (String group : groups) {
            Report report = reports.get(group);
            if (report == null) {
                entries.add(new Series.Entry(
                        Optional.of(group),
                        Optional.empty(),
                        Optional.empty(),
                        errors.getOrDefault(group, "it was not solved")));
            } else {
                report.parts().forEach((count, part) -> {
                    entries.add(new Series.Entry(
                            Optional.of(group),
                            Optional.of(count).filter(text -> !text.isEmpty()).map(Integer::valueOf),
                            Optional.of(part.outcome()),
                            ""));
                    parts.put(entries.get(entries.size() - 1).label(), part);
                });
            }
        }
        return several(instance, column, false, parts, entries);
    }

    private static Report several(
            Instance instance, String column, boolean curve, Map<String, Report> parts, List<Series.Entry> entries) {
        return new Report(
                Optional.of(instance),
                Optional.empty(),
                Optional.of(new Series(column, curve, List.copyOf(entries), Optional.of(instance.files()), List.of())),
                Collections.unmodifiableMap(parts));
    }

    /** Returns the same report knowing where its input came from, which adds its warnings and guides the drawing. */
    public Report withInstance(Instance instance, Duration readTime) {
        return new Report(
                        Optional.of(instance),
                        single.map(one -> one.reading(instance.files(), readTime)),
                        series,
                        parts)
                .withWarnings(instance.warnings());
    }

    Report with(UnaryOperator<Outcome> change) {
        return new Report(instance, single.map(one -> one.with(change)), series, parts);
    }

    /** Returns the same report with more warnings. */
    public Report withWarnings(List<String> warnings) {
        UnaryOperator<List<String>> joined = before ->
                Stream.concat(before.stream(), warnings.stream()).distinct().toList();
        return new Report(
                instance,
                single.map(one -> one.with(joined.apply(one.outcome.warnings()), one.outcome.explained())),
                series.map(all -> new Series(
                        all.column(), all.curve(), all.entries(), all.files(), joined.apply(all.warnings()))),
                parts);
    }

    /** Returns the same report, with or without the routing table in its text. */
    public Report withExplanation(boolean explained) {
        return new Report(instance, single.map(one -> one.with(one.outcome.warnings(), explained)), series, parts);
    }

    /** Returns the reports of single results that this one consists of, by count or group; for a single result, itself under no name. */
    public Map<String, Report> parts() {
        return single.isPresent() ? Map.of("", this) : parts;
    }

    /** Returns the instance, if the report knows it. */
    public Optional<Instance> instance() {
        return instance;
    }

    /** Returns the problem of a single result. */
    public Problem<?> problem() {
        return outcome().problem();
    }

    /** Returns the single result. */
    public Result<?> result() {
        return outcome().result();
    }

    /** Returns what its problem says of it. */
    public Description description() {
        return outcome().description();
    }

    /** Returns the warnings, with one for each solver that failed. */
    public List<String> warnings() {
        return series.map(Series::warnings).orElseGet(() -> outcome().allWarnings());
    }

    /** Returns one sentence with the objective and whether it is proven. */
    public String headline() {
        return series.map(Series::headline).orElseGet(() -> TextSummary.headline(outcome(), Numbers::text));
    }

    /** Returns what was detected, each solver's estimate or reason, and what decided, for a person. */
    public static String explain(Plan plan) {
        return TextSummary.explain(plan);
    }

    private Outcome outcome() {
        return single.orElseThrow(() -> new IllegalStateException("this report has several results; take its parts"))
                .outcome;
    }

    /** Writes a short summary for a person. Its wording may change between releases. */
    public void writeText(Writer out) throws IOException {
        print(series.map(Series::text).orElseGet(() -> TextSummary.of(outcome())), out);
    }

    /** Writes one line of JSON. */
    public void writeJson(Writer out) throws IOException {
        JsonOutput.write(series.map(Series::json).orElseGet(() -> JsonResult.of(outcome())), out);
    }

    /** Writes a row per facility, or per count of a range. A solution without facilities is one row. */
    public void writeCsv(Writer out) throws IOException {
        if (series.isPresent()) {
            series.get().writeCsv(out);
        } else {
            new CsvOutput(out).facilities(outcome());
        }
    }

    /** Writes a row per demand, with its facility and the distance. The problem must be one that places facilities. */
    public void writeAssignments(Writer out) throws IOException {
        if (series.isPresent()) {
            series.get().writeAssignments(out);
        } else {
            new CsvOutput(out).assignments(outcome());
        }
    }

    /** Draws the answer, with demand coloured by the facility that serves it, or a range's curve. There must be a solution, on a space. */
    public void writeSvg(Writer out) throws IOException {
        print(series.filter(Series::curve).map(CurveChart::of).orElseGet(() -> Plot.of(scene())), out);
    }

    /** Writes a page to explore the answer in, which needs no network. A range gives the page of its last count. */
    public void writeHtml(Writer out) throws IOException {
        print(Page.of(scene(), series.filter(Series::curve).map(CurveChart::of)), out);
    }

    /** Writes a feature per facility. Where the space has no coordinates, the features have no geometry. */
    public void writeGeoJson(Writer out) throws IOException {
        JsonOutput.write(series.map(Series::geoJson).orElseGet(() -> JsonResult.geoJson(outcome())), out);
    }

    private Scene scene() {
        return series.filter(all -> !all.curve())
                .map(Series::atTheLastCount)
                .map(Scene::of)
                .orElseGet(() -> Scene.of(series.flatMap(all -> all.outcomes()
                                .filter(one -> one.result().solution().isPresent())
                                .reduce((earlier, later) -> later))
                        .orElseGet(this::outcome)));
    }

    private static void print(String text, Writer out) throws IOException {
        out.write(text);
        out.flush();
    }
}
