package dev.locus.io.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.io.Report;
import dev.locus.io.spi.OutputFormat;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** A format that is built in, which is text in UTF-8. */
public record StandardOutput(String name, List<String> endings, Text text) implements OutputFormat {
    public static final List<OutputFormat> ALL = List.of(
            new StandardOutput("text", List.of(".txt"), Report::writeText),
                    new StandardOutput("json", List.of(".json"), Report::writeJson),
            new StandardOutput("csv", List.of(".csv"), Report::writeCsv),
                    new StandardOutput("geojson", List.of(".geojson"), Report::writeGeoJson),
            new StandardOutput("svg", List.of(".svg"), Report::writeSvg),
                    new StandardOutput("html", List.of(".html", ".htm"), Report::writeHtml));

    /** Writes a report as text. */
    public interface Text {
        void write(Report report, Writer out) throws IOException;
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        text.write(report, new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16));
    }
}
