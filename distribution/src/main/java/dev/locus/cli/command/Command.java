package dev.locus.cli.command;

import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Session;
import java.io.IOException;

/** One command. */
interface Command {
    Syntax syntax();

    /** Returns the exit code. */
    int run(Words words, Session session) throws IOException;
}
