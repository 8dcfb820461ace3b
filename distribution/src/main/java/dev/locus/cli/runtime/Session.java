package dev.locus.cli.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.io.InputException;
import dev.locus.io.output.Terminal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a command runs.
 *
 * @param batch the batch that the command is a line of, if it is one
 * @param terminal whether standard error is a terminal, and so may show progress
 */
public record Session(
        OutputStream bytes,
        PrintWriter err,
        Engines engines,
        Workspace workspace,
        Optional<Batch> batch,
        boolean terminal) {
    /** What the jobs of a batch share, and how many threads each may use if they run side by side. */
    public record Batch(Path file, Workspace workspace, OptionalInt threads) {}

    /** Returns a session in another workspace that prints nothing, for a question whose caller tells the user. */
    public Session silentlyIn(Workspace other) {
        return new Session(
                OutputStream.nullOutputStream(), new PrintWriter(Writer.nullWriter()), engines, other, batch, false);
    }

    public Session inBatch(Batch jobs, OutputStream out) {
        return new Session(
                out,
                err,
                engines,
                jobs.workspace(),
                Optional.of(jobs),
                terminal && jobs.threads().isEmpty());
    }

    public boolean isBatch() {
        return batch.isPresent();
    }

    public Optional<Path> batchFile() {
        return batch.map(Batch::file);
    }

    /** Standard output as text, which must be flushed. */
    public Writer out() {
        return new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
    }

    public Path resolve(String path) {
        try {
            return workspace.locate().apply(Path.of(path));
        } catch (InvalidPathException e) {
            throw new InputException('"' + path + "\" is not a valid path: " + e.getReason());
        }
    }

    /** In a batch, warnings are in each job's line instead. */
    public void warn(List<String> warnings) {
        if (!isBatch()) {
            Flags.in(warnings).forEach(warning -> err.println("warning: " + Terminal.safe(warning)));
        }
    }

    public void print(String text) throws IOException {
        bytes.write(text.getBytes(UTF_8));
        bytes.flush();
    }

    public void requireOutsideBatch(String what) {
        if (isBatch()) {
            throw new InputException(what + " has no JSON answer, so it cannot be a job of a batch");
        }
    }
}
