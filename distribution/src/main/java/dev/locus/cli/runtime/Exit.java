package dev.locus.cli.runtime;

/** The exit codes. */
public final class Exit {
    public static final int ANSWER = 0;
    public static final int FAULT = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_ANSWER = 3;

    private Exit() {}
}
