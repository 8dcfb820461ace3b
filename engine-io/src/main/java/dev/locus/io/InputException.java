package dev.locus.io;

/** A file cannot be used. The message has the place, the value and the way out. It names a setting in backticks, such as `metric`. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates an error with a message for the user. */
    public InputException(String message) {
        super(message);
    }
}
