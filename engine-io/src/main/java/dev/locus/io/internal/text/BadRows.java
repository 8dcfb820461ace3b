package dev.locus.io.internal.text;

import dev.locus.io.InputException;

/** The rows of one file that cannot be used. The first is an error, unless the user has asked for them to be left out. */
public final class BadRows {
    private final Policy policy;
    private final Notes notes;
    private String first = "";
    private long count;

    /** What becomes of a bad row. */
    public enum Policy {
        SKIP,
        /** It is an error, which says how to have such rows left out. */
        OFFER_TO_SKIP,
        /** It is an error in a file that needs every row. */
        REFUSE
    }

    public BadRows(Policy policy, Notes notes) {
        this.policy = policy;
        this.notes = notes;
    }

    /** Returns the error for a row, which names the way to leave it out. */
    public static InputException fault(String place, String problem) {
        return Faults.in(place, problem + ". To leave such rows out, give `skip-bad-rows`");
    }

    /** Counts a row that is to be left out, or throws its error. The name may be empty. */
    public void add(String place, String name, String problem) {
        if (policy != Policy.SKIP) {
            throw policy == Policy.REFUSE ? Faults.in(place, problem) : fault(place, problem);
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
