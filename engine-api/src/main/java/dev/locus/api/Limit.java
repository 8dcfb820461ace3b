package dev.locus.api;

import java.util.Locale;

/** What stopped a solver before it had finished. Later releases may add limits. */
public enum Limit {
    /** The time limit passed. */
    TIME,
    /** The calling thread was interrupted, or the engine was closed. */
    INTERRUPT,
    /** The answer came as close to the bound as was asked for. */
    GAP;

    /** Returns the name used in output, such as {@code time}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
