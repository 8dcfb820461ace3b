package dev.locus.search.rule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which sites are open for good, which are ruled out, and which are still free. */
public final class Fixings {
    private final BitSet open;
    private final BitSet free;

    public Fixings(int sites) {
        this(new BitSet(), new BitSet());
        free.set(0, sites);
    }

    private Fixings(BitSet open, BitSet free) {
        this.open = open;
        this.free = free;
    }

    public Fixings copy() {
        return new Fixings((BitSet) open.clone(), (BitSet) free.clone());
    }

    public void fix(int site, boolean opened) {
        free.clear(site);
        open.set(site, opened);
    }

    public boolean isOpen(int site) {
        return open.get(site);
    }

    public boolean isFree(int site) {
        return free.get(site);
    }

    public int open() {
        return open.cardinality();
    }

    public int free() {
        return free.cardinality();
    }

    public int[] openSites() {
        return open.stream().toArray();
    }

    public int[] freeSites() {
        return free.stream().toArray();
    }

    /** The open sites and some more. */
    public int[] with(int[] more) {
        return IntStream.concat(open.stream(), Arrays.stream(more)).toArray();
    }
}
