package dev.locus.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code locus completion}. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "%nExample: source <(locus completion)")
final class CompletionCommand implements Job {
    @Override
    public int run(Session session) throws IOException {
        Commands.requireOutsideBatch(session, "completion");
        session.print(AutoComplete.bash("locus", Commands.all()));
        return Exit.ANSWER;
    }
}
