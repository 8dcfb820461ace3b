package dev.locus.api;

import java.util.Locale;

/** What needs service in a center or cover problem. */
public enum Demand {
    /** The nodes of positive weight. */
    NODES,
    /** Every point of every edge of a network, unweighted. */
    EDGES;

    /** Returns the name used on the command line and in rules, such as {@code edges}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
