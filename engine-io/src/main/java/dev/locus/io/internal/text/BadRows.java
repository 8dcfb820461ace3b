package dev.locus.io.internal.text;

import dev.locus.io.InputException;

/** The rows of one file that cannot be used. The first is an error, unless the user has asked for them to be left out. */
public final class BadRows {
    private final boolean skipped;
    private final Notes notes;
    private String first = "";
    private long count;

    public BadRows(boolean skipped, Notes notes) {
        this.skipped = skipped;
        this.notes = notes;
    }

    /** Returns the error for a row, which names the way to leave it out. */
    public static InputException fault(String place, String problem) {
        return Faults.in(place, problem + ". To leave such rows out, give `skip-bad-rows`");
    }

    /** Counts a row that is to be left out, or throws its error. The name may be empty. */
    public void add(String place, String name, String problem) {
        if (!skipped) {
            throw fault(place, problem);
        }
        if (count++ == 0) {
            first = place + (name.isEmpty() ? "" : ", " + Faults.show(name)) + ", where "
                    + problem.replaceFirst("; (?!.*; ).*", "");
        }
    }

    /** Warns of the rows that were left out, if any were. */
    public void report() {
        if (count > 0) {
            notes.warn((count == 1 ? "1 row is left out: " : count + " rows are left out; the first is ") + first);
            notes.drop("bad rows", count);
        }
    }
}
