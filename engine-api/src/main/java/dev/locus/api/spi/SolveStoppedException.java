package dev.locus.api.spi;

/** Unwinds a solver that has reached a limit. The engine catches it and returns the best that was reported. */
public final class SolveStoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates the signal, without a stack trace. */
    public SolveStoppedException() {
        super("a limit was reached", null, false, false);
    }
}
