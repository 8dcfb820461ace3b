package dev.locus.io;

import java.util.Locale;

/** What separates a number's fraction in a table. The other mark may then group thousands. */
public enum DecimalMark {
    /** As in 1,200.5. */
    POINT,
    /** As in 1.200,5. */
    COMMA;

    /** Returns the name used on the command line, such as {@code comma}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
