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

/** A format that is built in. */
public record StandardOutput(String name, List<String> endings, Bytes bytes) implements OutputFormat {
    public static final List<OutputFormat> ALL = List.of(
            ofText("text", List.of(".txt"), Report::writeText),
            ofText("json", List.of(".json"), Report::writeJson),
            ofText("csv", List.of(".csv"), Report::writeCsv),
            ofText("geojson", List.of(".geojson"), Report::writeGeoJson),
            ofText("svg", List.of(".svg"), Report::writeSvg),
            ofText("html", List.of(".html", ".htm"), Report::writeHtml),
            new StandardOutput("geotiff", List.of(".tif", ".tiff"), Report::writeGeoTiff));

    /** Writes a report. */
    public interface Bytes {
        void write(Report report, OutputStream out) throws IOException;
    }

    /** Writes a report as text. */
    private interface Text {
        void write(Report report, Writer out) throws IOException;
    }

    private static OutputFormat ofText(String name, List<String> endings, Text text) {
        return new StandardOutput(
                name,
                endings,
                (report, out) -> text.write(report, new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16)));
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        bytes.write(report, out);
    }
}
