package dev.locus.treepmedian;

import dev.locus.api.MedianProblem;
import dev.locus.api.RootedTree;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.BitSet;

/** Which positions of the tree can take a new facility, and which have one. */
final class Roles {
    private final BitSet sites = new BitSet();
    private final BitSet existing = new BitSet();

    Roles(MedianProblem problem) {
        RootedTree tree = Needs.treeOf(problem);
        Arrays.stream(problem.sites()).map(tree::position).forEach(sites::set);
        Arrays.stream(problem.existing()).map(tree::position).forEach(existing::set);
        sites.andNot(existing);
    }

    boolean isSite(int position) {
        return sites.get(position);
    }

    boolean hasExisting(int position) {
        return existing.get(position);
    }

    /** The positions that can serve demand, ascending. */
    int[] servers() {
        BitSet all = (BitSet) sites.clone();
        all.or(existing);
        return all.stream().toArray();
    }
}
