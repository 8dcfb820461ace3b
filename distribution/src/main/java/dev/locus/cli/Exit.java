package dev.locus.cli;

/** The exit codes. */
final class Exit {
    static final int ANSWER = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_ANSWER = 3;

    private Exit() {}
}
