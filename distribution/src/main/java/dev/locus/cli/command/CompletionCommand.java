package dev.locus.cli.command;

import dev.locus.cli.option.Parser;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Session;
import java.io.IOException;
import java.util.List;

/** {@code locus completion}. */
final class CompletionCommand implements Command {
    @Override
    public Syntax syntax() {
        return new Syntax(
                "completion",
                "Print a completion script for bash and zsh.",
                "Example: source <(locus completion)",
                "",
                "",
                List.of());
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        session.requireOutsideBatch("completion");
        session.print(Parser.ofAll(Commands.all(List.of(), session)).completion());
        return Exit.ANSWER;
    }
}
