package dev.locus.io;

import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.io.internal.plot.Plot;
import dev.locus.io.internal.write.CsvOutput;
import dev.locus.io.internal.write.JsonOutput;
import dev.locus.io.internal.write.JsonResult;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.TextSummary;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A result with its problem, ready to be written. Ids are escaped for each format. The writers flush but do not close. A
 * host's own kind of problem is written only as text or JSON, with its solution's {@code toString()}.
 */
public final class Report {
    private final Outcome outcome;

    private Report(Outcome outcome) {
        this.outcome = outcome;
    }

    /** Returns the report of a result. */
    public static <S> Report of(Problem<S> problem, Result<S> result) {
        return new Report(new Outcome(problem, result, Optional.empty(), Duration.ZERO, List.of(), false));
    }

    /** Returns the same report knowing where its input came from, which adds its warnings and guides the drawing. */
    public Report withInstance(Instance instance, Duration readTime) {
        return new Report(new Outcome(
                        outcome.problem(),
                        outcome.result(),
                        Optional.of(instance),
                        readTime,
                        outcome.warnings(),
                        outcome.explained()))
                .withWarnings(instance.warnings());
    }

    /** Returns the same report with more warnings. */
    public Report withWarnings(List<String> warnings) {
        List<String> all = Stream.concat(outcome.warnings().stream(), warnings.stream())
                .distinct()
                .toList();
        return new Report(new Outcome(
                outcome.problem(), outcome.result(), outcome.instance(), outcome.readTime(), all, outcome.explained()));
    }

    /** Returns the same report, with or without the routing table in its text. */
    public Report withExplanation(boolean explained) {
        return new Report(new Outcome(
                outcome.problem(),
                outcome.result(),
                outcome.instance(),
                outcome.readTime(),
                outcome.warnings(),
                explained));
    }

    /** Writes a short summary for a person. Its wording may change between releases. */
    public void writeText(Writer out) throws IOException {
        out.write(TextSummary.of(outcome));
        out.flush();
    }

    /** Writes one line of JSON. */
    public void writeJson(Writer out) throws IOException {
        JsonOutput.write(JsonResult.of(outcome), out);
    }

    /** Writes a row per facility, or one row for a path. */
    public void writeCsv(Writer out) throws IOException {
        CsvOutput.writeFacilities(standard(), out);
    }

    /** Writes a row per demand, with its facility and the distance. The problem must be one that places facilities. */
    public void writeAssignments(Writer out) throws IOException {
        CsvOutput.writeAssignments(standard(), out);
    }

    /** Draws the answer, with demand coloured by the facility that serves it. There must be a solution, on a space. */
    public void writeSvg(Writer out) throws IOException {
        out.write(Plot.of(standard()));
        out.flush();
    }

    /** Writes a feature per facility. Where the space has no coordinates, the features have no geometry. */
    public void writeGeoJson(Writer out) throws IOException {
        JsonOutput.write(JsonResult.geoJson(standard()), out);
    }

    private Outcome standard() {
        if (!outcome.isStandard()) {
            throw new IllegalStateException(
                    "a " + outcome.problem().kind() + " problem is written only as text or JSON");
        }
        return outcome;
    }
}
