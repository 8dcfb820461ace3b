package dev.locus.treepmedian;

import dev.locus.api.OpeningCosts;
import dev.locus.api.PlacementProblem;
import dev.locus.api.RootedTree;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Which positions of the tree can take a new facility, at what cost, and which have one. */
final class Roles {
    private final BitSet sites = new BitSet();
    private final BitSet existing = new BitSet();

    private final IntToDoubleFunction fees;
    private final int limit;

    Roles(PlacementProblem problem) {
        RootedTree tree = Needs.treeOf(problem);
        limit = limit(problem);
        fees = problem.find(OpeningCosts.class)
                .<IntToDoubleFunction>map(costs -> position -> costs.bySite().get(tree.node(position)))
                .orElse(position -> 0);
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

    /** The most facilities that are counted. It is 0 where only their costs limit them, and the tables then have one row. */
    static int limit(PlacementProblem problem) {
        int p = problem.facilityLimit().orElseThrow();
        return problem.find(OpeningCosts.class).isPresent() && p >= problem.siteCount() ? 0 : p;
    }

    int limit() {
        return limit;
    }

    /** Whether a facility at a position counts towards the limit. */
    boolean counts(int position) {
        return limit > 0 && isSite(position);
    }

    /** What it costs to have a facility at a position that can serve. */
    double fee(int position) {
        return isSite(position) ? fees.applyAsDouble(position) : 0;
    }
}
