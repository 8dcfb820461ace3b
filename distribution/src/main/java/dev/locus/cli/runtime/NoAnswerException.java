package dev.locus.cli.runtime;

import org.jspecify.annotations.Nullable;

/** No solver takes a problem, with advice that only the command line can give. */
public final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoAnswerException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
