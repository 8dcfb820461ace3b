package dev.locus.search.aggregate;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** A ball on streets or in a table, as runs of consecutive places. Neighbours have close numbers, so there are few beside the places. */
public record Runs(int[] edges) implements Ball {
    /** Takes places in any order. */
    public static Runs of(IntArrayList places) {
        int first = Arrays.stream(places.buffer, 0, places.size()).min().orElse(0);
        BitSet members = new BitSet();
        for (int k = 0; k < places.size(); k++) {
            members.set(places.get(k) - first);
        }
        IntArrayList edges = new IntArrayList();
        for (int start = members.nextSetBit(0); start >= 0; ) {
            int end = members.nextClearBit(start);
            edges.add(first + start, first + end);
            start = members.nextSetBit(end);
        }
        return new Runs(edges.toArray());
    }

    @Override
    public Overlap overlap(Region region) {
        Cluster range = ((SiteGroup) region).cluster();
        int found = Arrays.binarySearch(edges, range.from());
        int passed = found >= 0 ? found + 1 : -found - 1;
        if (passed < edges.length && edges[passed] < range.to()) {
            return Overlap.PART;
        }
        return passed % 2 == 1 ? Overlap.ALL : Overlap.NONE;
    }
}
