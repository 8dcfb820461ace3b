package dev.locus.cli.runtime;

import dev.locus.api.spi.Numbers;
import dev.locus.core.ConfigurationException;
import dev.locus.core.NoSolverException;
import dev.locus.io.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** What went wrong, in a user's words, and the exit code for it. */
public record Failure(int code, String message) {
    public static Failure of(Throwable thrown) {
        String message = Flags.in(String.valueOf(thrown.getMessage()));
        if (thrown instanceof InputException || thrown instanceof ConfigurationException) {
            return new Failure(Exit.BAD_INPUT, message);
        }
        if (thrown instanceof IOException || thrown instanceof UncheckedIOException) {
            return new Failure(Exit.BAD_INPUT, "the output cannot be written: " + message);
        }
        if (thrown instanceof NoSolverException || thrown instanceof NoAnswerException) {
            return new Failure(Exit.NO_ANSWER, message);
        }
        return thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError
                ? new Failure(
                        Exit.NO_ANSWER,
                        Flags.in("memory ran out; the heap has "
                                + Numbers.bytes((double) Runtime.getRuntime().maxMemory())
                                + ". Give Java more with -Xmx"))
                : new Failure(Exit.FAULT, "a fault in locus or a plugin: " + message);
    }
}
