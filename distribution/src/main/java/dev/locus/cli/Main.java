package dev.locus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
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
                writer(FileDescriptor.out),
                new PrintWriter(writer(FileDescriptor.err), true),
                engines,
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

    private static Writer writer(FileDescriptor stream) {
        return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), 1 << 16);
    }
}
