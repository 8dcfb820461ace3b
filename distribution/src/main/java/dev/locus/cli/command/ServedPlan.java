package dev.locus.cli.command;

import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.runtime.NoAnswerException;
import dev.locus.io.Report;
import dev.locus.io.spi.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;

/** A report as it was asked for, and the same with all the figures that a page or a workbook has. Figures are worked out when they are written. */
record ServedPlan(Report report, Report detailed) {
    void write(OutputFormat format, OutputStream out) throws IOException {
        if (!List.of("text", "json", "csv", "geojson").contains(format.name())) {
            report.parts().values().forEach(part -> OutputOptions.requireFit(part.problem(), Set.of(format.name())));
            if (report.parts().values().stream()
                    .allMatch(part -> part.result().solution().isEmpty())) {
                throw new NoAnswerException(
                        "there is no solution, so there is nothing to write as " + format.name(), null);
            }
        }
        format.write(OutputOptions.hasDetails(format.name()) ? detailed : report, out);
    }
}
