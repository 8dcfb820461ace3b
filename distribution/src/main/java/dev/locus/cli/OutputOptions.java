package dev.locus.cli;

import dev.locus.api.Result;
import dev.locus.api.internal.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.Report;
import dev.locus.io.internal.write.OutputFile;
import dev.locus.io.internal.write.TextSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is written, and where. */
final class OutputOptions {
    enum Style {
        TEXT,
        JSON,
        CSV,
        GEOJSON;

        Style requireTextOrJson() {
            if (this != TEXT && this != JSON) {
                throw new InputException("--format is " + this + "; this command writes text or json");
            }
            return this;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "${COMPLETION-CANDIDATES}. Default: text.")
    private Style style = Style.TEXT;

    @Option(names = "--explain", description = "Show what was detected, and each solver's estimate or reason.")
    private boolean explain;

    @Option(
            names = "--assignments",
            paramLabel = "FILE",
            description = "Write each demand, its facility and the distance as CSV.")
    private @Nullable String assignments;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draw the answer.")
    private @Nullable String plot;

    boolean explains() {
        return explain;
    }

    Style style(Session session) {
        return session.isBatch() ? Style.JSON : style;
    }

    boolean writesAssignments() {
        return assignments != null;
    }

    boolean writesFiles() {
        return assignments != null || plot != null;
    }

    /** Checks the output files before any work is done, and returns what writes a report to them. */
    Consumer<Report> prepareFiles(Session session, List<Path> inputs) {
        if (plot != null && !plot.toLowerCase(Locale.ROOT).endsWith(".svg")) {
            throw new InputException("--plot is " + plot + "; the drawing is SVG, so the name must end in .svg");
        }
        if ("-".equals(assignments)) {
            throw new InputException("--assignments is -; standard output has the answer, so name a file");
        }
        List<Path> taken = new ArrayList<>(inputs);
        Optional<OutputFile> table =
                Optional.ofNullable(assignments).map(name -> new OutputFile(session.resolve(name), taken));
        Optional.ofNullable(assignments).map(session::resolve).ifPresent(taken::add);
        Optional<OutputFile> drawing =
                Optional.ofNullable(plot).map(name -> new OutputFile(session.resolve(name), taken));
        return report -> {
            table.ifPresent(file -> file.write(report::writeAssignments));
            drawing.ifPresent(file -> file.write(report::writeSvg));
        };
    }

    void print(Report report, Result<?> result, Session session) throws IOException {
        switch (style(session)) {
            case TEXT -> report.withExplanation(explain).writeText(session.out());
            case JSON -> report.writeJson(session.out());
            case CSV -> report.writeCsv(session.out());
            case GEOJSON -> report.writeGeoJson(session.out());
        }
        if (style(session) == Style.CSV || style(session) == Style.GEOJSON) {
            // These formats have no place for the routing table, and CSV has none for the status.
            session.err().print(explain ? TextSummary.explain(result.plan()) : "");
            if (result.solution().isEmpty()
                    || result.gap().orElse(0) > 0
                    || result.limit().isPresent()) {
                session.warn(List.of("the status is " + result.status()
                        + (result.gap().isPresent()
                                ? ", with a gap of "
                                        + Numbers.rounded(100 * result.gap().getAsDouble(), 3) + "%"
                                : "")
                        + result.message().map(why -> ": " + why).orElse("")));
            }
            session.err().flush();
        }
    }
}
