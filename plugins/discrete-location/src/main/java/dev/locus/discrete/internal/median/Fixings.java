package dev.locus.discrete.internal.median;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which sites are open for good, which are ruled out, and which are still free. */
final class Fixings {
    private final BitSet open;
    private final BitSet free;

    Fixings(int sites) {
        this(new BitSet(), new BitSet());
        free.set(0, sites);
    }

    private Fixings(BitSet open, BitSet free) {
        this.open = open;
        this.free = free;
    }

    Fixings copy() {
        return new Fixings((BitSet) open.clone(), (BitSet) free.clone());
    }

    void fix(int site, boolean opened) {
        free.clear(site);
        open.set(site, opened);
    }

    boolean isOpen(int site) {
        return open.get(site);
    }

    boolean isFree(int site) {
        return free.get(site);
    }

    int open() {
        return open.cardinality();
    }

    int free() {
        return free.cardinality();
    }

    int[] openSites() {
        return open.stream().toArray();
    }

    int[] freeSites() {
        return free.stream().toArray();
    }

    /** The open sites and some more. */
    int[] with(int[] more) {
        return IntStream.concat(open.stream(), Arrays.stream(more)).toArray();
    }
}
