package dev.locus.cli;

/** No solver takes a problem, with advice that only the command line can give. */
final class NoAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoAnswerException(String message, Throwable cause) {
        super(message, cause);
    }
}
