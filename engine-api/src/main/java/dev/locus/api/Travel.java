package dev.locus.api;

import java.util.Locale;

/** Who moves along the edges of a directed network. */
public enum Travel {
    /** People go to the clinic. */
    TO_FACILITY,
    /** The ambulance comes to them. */
    FROM_FACILITY;

    /** Returns the name used on the command line, such as {@code to-facility}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
