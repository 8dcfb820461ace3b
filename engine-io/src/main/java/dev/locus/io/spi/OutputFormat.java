package dev.locus.io.spi;

import dev.locus.io.Report;
import dev.locus.io.internal.write.StandardOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** One way to write a report. */
public interface OutputFormat {
    /** Returns the name by which a user chooses it. */
    String name();

    /** Returns the endings of its files, in lower case and with the dot. */
    List<String> endings();

    /** Writes a report. The stream is flushed and closed by the caller. */
    void write(Report report, OutputStream out) throws IOException;

    /** Returns the formats that are built in. */
    static List<OutputFormat> standard() {
        return StandardOutput.ALL;
    }
}
