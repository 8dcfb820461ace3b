package dev.locus.cli;

import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Source;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code locus batch}. */
@Command(
        name = "batch",
        description = "Run one command per line of a file, and print one line of JSON for each.",
        footer = "%nLines are quoted as in a shell, without the word locus. Paths are relative to FILE.")
final class BatchCommand implements Job {
    private static final int MOST_CHARACTERS = 1 << 26;

    @Parameters(paramLabel = "FILE", description = "The jobs; - is standard input.")
    private String file = "";

    @Mixin
    private final EngineOptions engineOptions = new EngineOptions();

    @Override
    public int run(Session session) {
        Commands.requireOutsideBatch(session, "batch");
        Path path = session.resolve(file);
        String text = Source.read(
                path,
                Optional.empty(),
                warning -> session.warn(List.of(warning)),
                source -> source.text(MOST_CHARACTERS));
        Engines.Key key = engineOptions.key(session);
        session.warn(Engines.warningsOf(session.engines().load(key).get()));
        session.engines().setDefaults(key);
        Session jobs = session.inBatch(path);
        int code = Exit.ANSWER;
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext() && !Thread.currentThread().isInterrupted(); number++) {
            String line = Cursor.trim(lines.next());
            if (!line.isEmpty() && !line.startsWith("#")) {
                String place = path + " line " + number;
                int outcome =
                        Commands.guard(jobs, true, place + ": ", () -> Commands.parse(ShellWords.split(line, place)));
                code = outcome == Exit.ANSWER ? code : Exit.BAD_INPUT;
            }
        }
        return code;
    }
}
