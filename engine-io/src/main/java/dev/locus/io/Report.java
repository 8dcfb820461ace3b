package dev.locus.io;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Description;
import dev.locus.api.Plan;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.page.Page;
import dev.locus.io.internal.plot.CurveChart;
import dev.locus.io.internal.plot.Plot;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.write.About;
import dev.locus.io.internal.write.CsvOutput;
import dev.locus.io.internal.write.JsonResult;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.Part;
import dev.locus.io.internal.write.ReportTables;
import dev.locus.io.internal.write.Series;
import dev.locus.io.internal.write.SeriesSummary;
import dev.locus.io.internal.write.TextSummary;
import dev.locus.io.internal.write.TravelTimes;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.ReportTable;
import java.io.IOException;
import java.io.OutputStream;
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
    private final Optional<Outcome> single;
    private final Optional<Series> series;
    private final Map<String, Report> parts;

    private Report(
            Optional<Instance> instance, Optional<Outcome> single, Optional<Series> series, Map<String, Report> parts) {
        this.instance = instance;
        this.single = single;
        this.series = series;
        this.parts = parts;
    }

    private static Report of(Problem<?> problem, Result<?> result, Optional<Instance> instance, Duration readTime) {
        return new Report(
                instance,
                Optional.of(Outcome.of(
                        problem,
                        result,
                        instance.map(Instance::files),
                        readTime,
                        ReportSettings.defaults().presentation())),
                Optional.empty(),
                Map.of());
    }

    /** Returns the report of a result. */
    public static <S> Report of(Problem<S> problem, Result<S> result) {
        return of(problem, result, Optional.empty(), Duration.ZERO);
    }

    /** Returns the report of a result on an instance, which gives it units, names and a map, but not its warnings. */
    public static <S> Report of(Problem<S> problem, Result<S> result, Instance instance, Duration readTime) {
        return of(problem, result, Optional.of(instance), readTime);
    }

    /** Returns the report of one question with ever more facilities. The reports come by their counts, ascending. */
    public static Report ofCounts(Instance instance, Map<Integer, Report> reports) {
        Map<String, Report> parts = new LinkedHashMap<>();
        reports.forEach((p, report) -> parts.put(p.toString(), report));
        return several(
                instance,
                Series.Kind.COUNTS,
                "p",
                parts,
                reports.entrySet().stream()
                        .map(report -> new Series.Entry(
                                Optional.empty(),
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
                        Optional.empty(),
                        Optional.of(group),
                        Optional.empty(),
                        Optional.empty(),
                        errors.getOrDefault(group, "it was not solved")));
            } else {
                report.parts().forEach((count, part) -> {
                    entries.add(new Series.Entry(
                            Optional.empty(),
                            Optional.of(group),
                            Optional.of(count).filter(text -> !text.isEmpty()).map(Integer::valueOf),
                            Optional.of(part.outcome()),
                            ""));
                    parts.put(entries.get(entries.size() - 1).label(), part);
                });
            }
        }
        return several(instance, Series.Kind.GROUPS, column, parts, entries);
    }

    /** Returns the report that compares scenarios, in the order of their names. One without a report has the error that stopped it. */
    public static Report ofScenarios(
            Instance instance, List<String> names, Map<String, Report> reports, Map<String, String> errors) {
        Map<String, Report> parts = new LinkedHashMap<>();
        List<Series.Entry> entries = new ArrayList<>();
        for (String name : names) {
            Optional<Report> report = Optional.ofNullable(reports.get(name));
            for (Series.Entry own : report.flatMap(known -> known.series)
                    .map(Series::entries)
                    .orElseGet(() -> List.of(new Series.Entry(
                            Optional.empty(),
                            Optional.empty(),
                            Optional.empty(),
                            report.map(Report::outcome),
                            errors.getOrDefault(name, "it was not solved"))))) {
                Series.Entry entry =
                        new Series.Entry(Optional.of(name), own.group(), own.count(), own.outcome(), own.error());
                entries.add(entry);
                report.map(known -> known.parts().get(own.label())).ifPresent(part -> parts.put(entry.label(), part));
            }
        }
        return several(instance, Series.Kind.SCENARIOS, "scenario", parts, entries)
                .withWarnings(names.stream()
                        .filter(reports::containsKey)
                        .flatMap(name -> requireNonNull(reports.get(name)).warnings().stream())
                        .toList());
    }

    private static Report several(
            Instance instance, Series.Kind kind, String column, Map<String, Report> parts, List<Series.Entry> entries) {
        return new Report(
                Optional.of(instance),
                Optional.empty(),
                Optional.of(new Series(kind, column, List.copyOf(entries), Optional.of(instance.files()), List.of())),
                Collections.unmodifiableMap(parts));
    }

    /** Returns the same report knowing where its input came from, which adds its warnings and guides the drawing. */
    public Report withInstance(Instance instance, Duration readTime) {
        return new Report(
                        Optional.of(instance),
                        single.map(one -> one.with(Optional.of(instance.files()), readTime, one.presentation())),
                        series,
                        parts)
                .withWarnings(instance.warnings());
    }

    /** Returns the same report, and each of its parts, under other settings. */
    public Report withSettings(ReportSettings settings) {
        Map<String, Report> changed = new LinkedHashMap<>();
        parts.forEach((label, part) -> changed.put(label, part.withSettings(settings)));
        return new Report(
                instance,
                single.map(one -> one.with(one.files(), one.readTime(), settings.presentation())),
                series.map(all -> all.with(all.entries().stream()
                        .map(entry -> entry.with(
                                Optional.ofNullable(changed.get(entry.label())).map(Report::outcome)))
                        .toList())),
                Collections.unmodifiableMap(changed));
    }

    Report with(UnaryOperator<Outcome> change) {
        return new Report(instance, single.map(change), series, parts);
    }

    /** Returns the same report with more warnings. */
    public Report withWarnings(List<String> warnings) {
        UnaryOperator<List<String>> joined = before ->
                Stream.concat(before.stream(), warnings.stream()).distinct().toList();
        return new Report(
                instance,
                single.map(one -> one.with(joined.apply(one.warnings()), one.explained())),
                series.map(all ->
                        new Series(all.kind(), all.column(), all.entries(), all.files(), joined.apply(all.warnings()))),
                parts);
    }

    /** Returns the same report, with or without the routing table in its text. */
    public Report withExplanation(boolean explained) {
        return with(one -> one.with(one.warnings(), explained));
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
        return series.map(Series::allWarnings).orElseGet(() -> outcome().allWarnings());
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
        return single.orElseThrow(() -> new IllegalStateException("this report has several results; take its parts"));
    }

    private List<Part> plans() {
        return series.map(Series::parts).orElseGet(() -> Part.of("", outcome()).toList());
    }

    private About about() {
        List<Part> plans = plans();
        return About.of(
                plans,
                plans.stream()
                        .flatMap(part -> part.outcome().stream())
                        .findFirst()
                        .map(Outcome::presentation)
                        .orElseGet(ReportSettings.defaults()::presentation),
                warnings());
    }

    private boolean comparesScenarios() {
        return series.filter(all -> all.kind() == Series.Kind.SCENARIOS).isPresent();
    }

    /** Returns the summary, the facilities, the zones, the assignments, and how the report came about. A table without columns is left out. */
    public List<ReportTable> tables() {
        return new ReportTables(plans(), about()).all();
    }

    /** Writes a short summary for a person. Its wording may change between releases. */
    public void writeText(Writer out) throws IOException {
        print(series.map(SeriesSummary::of).orElseGet(() -> TextSummary.of(outcome())), out);
    }

    /** Writes one line of JSON. */
    public void writeJson(Writer out) throws IOException {
        JsonOutput.write(series.map(Series::json).orElseGet(() -> JsonResult.of(outcome())), out);
    }

    /** Writes a row per facility, or per count of a range. A solution without facilities is one row. */
    public void writeCsv(Writer out) throws IOException {
        if (comparesScenarios()) {
            new CsvOutput(out).table(new ReportTables(plans(), about()).facilities());
        } else if (series.isPresent()) {
            series.get().writeCsv(out);
        } else {
            new CsvOutput(out).facilities(outcome());
        }
    }

    /** Writes a row per demand, with its facility and the distance. The problem must be one that places facilities. */
    public void writeAssignments(Writer out) throws IOException {
        if (comparesScenarios()) {
            new CsvOutput(out).table(new ReportTables(plans(), about()).assignments());
        } else if (series.isPresent()) {
            series.get().writeAssignments(out);
        } else {
            new CsvOutput(out).assignments(outcome());
        }
    }

    /** Draws the answer, with demand coloured by the facility that serves it, or a range's curve, or the last scenario. There must be a solution, on a space. */
    public void writeSvg(Writer out) throws IOException {
        print(series.filter(Series::isCurve).map(CurveChart::of).orElseGet(() -> Plot.of(scene())), out);
    }

    /** Writes a page to explore the answer in, which needs no network. It has every count, group, scenario, stage and alternative. */
    public void writeHtml(Writer out) throws IOException {
        print(Page.of(plans(), series, about()), out);
    }

    /**
     * Writes the minutes from each cell of a terrain to the nearest facility, with a band for today and one for each plan.
     *
     * @throws InputException if the problem is not on a terrain that was read from a raster
     */
    public void writeGeoTiff(OutputStream out) throws IOException {
        TravelTimes.of(plans()).write(out);
        out.flush();
    }

    /** Writes a feature per facility. Where the space has no coordinates, the features have no geometry. */
    public void writeGeoJson(Writer out) throws IOException {
        JsonOutput.write(series.map(Series::geoJson).orElseGet(() -> JsonResult.geoJson(outcome())), out);
    }

    private Scene scene() {
        return series.filter(all -> all.kind() == Series.Kind.GROUPS)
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
