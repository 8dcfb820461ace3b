package dev.locus.cli;

import dev.locus.cli.command.Commands;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Logging;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Workspace;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs typical commands on the examples and discards their output, so that the launcher can archive the classes they load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Runs the rehearsal in the installation that {@code locus.home} names. */
    public static void main(String[] args) {
        Logging.configure(false);
        Path home = Path.of(System.getProperty("locus.home"));
        Engines engines = new Engines(Optional.of(home.resolve("plugins")));
        engines.prefetchUnlessConfigured(args);
        Session session = new Session(
                OutputStream.nullOutputStream(),
                new PrintWriter(Writer.nullWriter()),
                engines,
                Workspace.CURRENT_FOLDER,
                Optional.empty(),
                false);
        String feeder = home.resolve("examples/feeder.csv").toString();
        Commands.run(session, List.of("median", feeder, "-p", "2", "--explain"));
        Commands.run(session, List.of("median", feeder, "-p", "2", "--format", "json"));
        Commands.run(session, List.of("batch", home.resolve("examples/tour.txt").toString()));
    }
}
