package dev.locus.service;

/**
 * How much the service takes on.
 *
 * @param studies the most that are held; one more is refused
 * @param plans the most that each study holds; one more replaces the one that has been unused for longest
 * @param solves the most readings and solves at once; one more is refused
 */
public record Limits(int studies, int plans, int solves) {
    /** The largest body of a request. Data comes in files, so a body has only options. */
    static final int REQUEST_BYTES = 1 << 20;
}
