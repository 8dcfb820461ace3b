package dev.locus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.cli.command.Commands;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Logging;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Workspace;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The entry point. */
public final class Main {
    private Main() {}

    /** Runs one command and exits with its code. */
    public static void main(String[] args) {
        Logging.configure(List.of(args).contains("--verbose"));
        Engines engines = new Engines(
                Optional.ofNullable(System.getProperty("locus.home")).map(home -> Path.of(home, "plugins")));
        engines.prefetchUnlessConfigured(args);
        Session session = new Session(
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true),
                engines,
                Workspace.CURRENT_FOLDER,
                Optional.empty(),
                Boolean.getBoolean("locus.terminal"));
        CtrlC ctrlC = CtrlC.install();
        int code = Exit.FAULT;
        try {
            code = Commands.run(session, List.of(args));
        } finally {
            ctrlC.finished();
        }
        System.exit(code);
    }
}
