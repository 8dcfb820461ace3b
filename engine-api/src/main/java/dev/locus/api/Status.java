package dev.locus.api;

import java.util.Locale;

/** How much is known about a problem's answer. */
public enum Status {
    /** The solution is proven to be the best. */
    OPTIMAL,
    /** The solution is valid. It is not proven to be the best, or the problem has no objective. */
    FEASIBLE,
    /** It is proven that there is no solution. */
    INFEASIBLE,
    /** No solution was found, before a limit or at all, and there may still be one. */
    UNKNOWN;

    /** Returns the name used in output, such as {@code optimal}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
