package dev.locus.cli;

import java.io.IOException;

/** A command whose options have been parsed. */
interface Job {
    /** Returns the exit code. */
    int run(Session session) throws IOException;
}
