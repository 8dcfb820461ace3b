package dev.locus.io.internal.table;

import dev.locus.api.Ids;

/** Ids of which some may stand for several rows. */
public interface RepeatingIds extends Ids {
    /** Returns whether a row that {@link #indexOf} gave shares its id with a later one. */
    boolean isRepeated(int row);
}
