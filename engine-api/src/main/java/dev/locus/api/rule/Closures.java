package dev.locus.api.rule;

import java.util.Arrays;

/** Which of the existing facilities a plan closes. The solution then names them, and their places are no candidates. */
public final class Closures {
    private final int count;
    private final boolean moving;
    private final int[] kept;

    private Closures(int count, boolean moving, int[] kept) {
        if (count < 0) {
            throw new IllegalArgumentException(
                    "the number of facilities to close is " + count + "; it must be 0 or more");
        }
        this.count = count;
        this.moving = moving;
        this.kept = kept;
    }

    /** Returns the rule that exactly a number of existing facilities close. */
    public static Closures closing(int count) {
        return new Closures(count, false, new int[0]);
    }

    /** Returns the rule that up to a number close, and that each allows one new facility beyond p. */
    public static Closures moving(int most) {
        return new Closures(most, true, new int[0]);
    }

    /** Returns the same rule, with the facilities at some sites staying where they are. */
    public Closures keeping(int... sites) {
        return new Closures(count, moving, Arrays.stream(sites).sorted().toArray());
    }

    /** Returns how many close, or at most move. */
    public int count() {
        return count;
    }

    /** Returns whether facilities move, rather than just close. */
    public boolean isMoving() {
        return moving;
    }

    /** Returns whether the facility at a site must stay. */
    public boolean keeps(int site) {
        return Arrays.binarySearch(kept, site) >= 0;
    }
}
