package dev.locus.cli;

import dev.locus.io.InputException;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.write.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Where a command runs.
 *
 * @param batchFile the file that the command is a line of, if it is one
 * @param terminal whether standard error is a terminal, and so may show progress
 */
record Session(Writer out, PrintWriter err, Engines engines, Optional<Path> batchFile, boolean terminal) {

    Session inBatch(Path file) {
        return new Session(out, err, engines, Optional.of(file), terminal);
    }

    boolean isBatch() {
        return batchFile.isPresent();
    }

    /** Paths in a batch file are relative to that file. */
    Path resolve(String path) {
        try {
            return path.equals("-")
                    ? Path.of(path)
                    : batchFile.map(file -> file.resolveSibling(path)).orElseGet(() -> Path.of(path));
        } catch (InvalidPathException e) {
            throw new InputException(Faults.show(path) + " is not a valid path: " + e.getReason());
        }
    }

    /** In a batch, warnings are in each job's line instead. */
    void warn(List<String> warnings) {
        if (!isBatch()) {
            warnings.forEach(warning -> err.println("warning: " + Terminal.safe(warning)));
        }
    }

    void print(String text) throws IOException {
        out.write(text);
        out.flush();
    }
}
