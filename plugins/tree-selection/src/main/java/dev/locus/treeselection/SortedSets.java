package dev.locus.treeselection;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.Selection;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sets whose members can be looked up by rank in O(1), and the paper's two ways to search their union (section 2). A set is
 * {@code scale x (shift + sorted[j])} for a range of j, so discarding from either end only moves an index.
 */
final class SortedSets {
    /** With this few members left, trimming could stall on rounding a quarter up. */
    private static final int FEW = 32;

    private final double[] sorted;
    private final double[] scale;
    private final double[] shift;
    private final int[] from;
    private final int[] to;
    private final double[] keys;
    private final double[] weights;
    private final SolveContext<?> context;
    private int count;
    private long members;
    private long discardedAbove;

    /** The largest member that failed a monotone test, and the least that passed it; infinite where there is none. */
    record Boundary(double failing, double passing) {}

    SortedSets(double[] sorted, long capacity, SolveContext<?> context) {
        int sets = Math.toIntExact(capacity);
        this.sorted = sorted;
        this.context = context;
        scale = new double[sets];
        shift = new double[sets];
        from = new int[sets];
        to = new int[sets];
        keys = new double[sets + FEW];
        weights = new double[sets];
    }

    static double bytes(double sets) {
        return 40 * sets;
    }

    /** Every distance times each factor: in each block, a set for each entry of the shorter run. */
    static SortedSets ofDistances(Decomposition tree, double[] factors, SolveContext<?> context) {
        long rows = IntStream.range(0, tree.blocks())
                .mapToLong(block -> Math.min(length(tree, block, 0), length(tree, block, 1)))
                .sum();
        SortedSets sets = new SortedSets(tree.distances(), rows * factors.length, context);
        for (int block = 0; block < tree.blocks(); block++) {
            for (double factor : factors) {
                sets.addRows(tree, block, length(tree, block, 0) <= length(tree, block, 1) ? 0 : 1, position -> factor);
            }
        }
        return sets;
    }

    /** Every distance times the weight of either end (section 8): a set for each entry of both runs. */
    static SortedSets ofWeightedDistances(Decomposition tree, Column weights, SolveContext<?> context) {
        long rows = IntStream.range(0, tree.blocks())
                .mapToLong(block -> length(tree, block, 0) + length(tree, block, 1))
                .sum();
        SortedSets sets = new SortedSets(tree.distances(), rows, context);
        for (int block = 0; block < tree.blocks(); block++) {
            sets.addRows(tree, block, 0, weights::get);
            sets.addRows(tree, block, 1, weights::get);
        }
        return sets;
    }

    /** The same members as {@link #ofDistances}, as a set for each pair of nodes (section 7 D). The factors must ascend. */
    static SortedSets ofPairs(Decomposition tree, double[] factors, long pairs, SolveContext<?> context) {
        SortedSets sets = new SortedSets(factors, pairs, context);
        double[] distance = tree.distances();
        for (int block = 0; block < tree.blocks(); block++) {
            context.checkpoint();
            for (int i = tree.from(block, 0); i < tree.to(block, 0); i++) {
                for (int j = tree.from(block, 1); j < tree.to(block, 1); j++) {
                    sets.add(distance[i] + distance[j], 0, 0, factors.length);
                }
            }
        }
        return sets;
    }

    private static long length(Decomposition tree, int block, int side) {
        return (long) tree.to(block, side) - tree.from(block, side);
    }

    private void addRows(Decomposition tree, int block, int side, IntToDoubleFunction factorAt) {
        for (int entry = tree.from(block, side); entry < tree.to(block, side); entry++) {
            add(
                    factorAt.applyAsDouble(tree.position(entry)),
                    sorted[entry],
                    tree.from(block, 1 - side),
                    tree.to(block, 1 - side));
        }
    }

    private void add(double factor, double constant, int first, int end) {
        if (factor > 0 && first < end) {
            scale[count] = factor;
            shift[count] = constant;
            from[count] = first;
            to[count++] = end;
            members += end - first;
        }
    }

    private double member(int set, int index) {
        return scale[set] * (shift[set] + sorted[index]);
    }

    /** Drops the empty sets and counts the members again. */
    private void compact() {
        int sets = count;
        count = 0;
        members = 0;
        for (int set = 0; set < sets; set++) {
            add(scale[set], shift[set], from[set], to[set]);
        }
        context.checkpoint();
    }

    /** Returns the number of members that are at least a value, counting those discarded from above. O(log n) a set. */
    long countAtLeast(double value) {
        long atLeast = discardedAbove;
        for (int set = 0; set < count; set++) {
            int low = from[set];
            for (int high = to[set]; low < high; ) {
                int middle = (low + high) >>> 1;
                if (member(set, middle) < value) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            atLeast += to[set] - low;
        }
        return atLeast;
    }

    /** Splitting: tests the weighted median of the sets' medians, which discards a quarter of the members. */
    Boundary split(DoublePredicate test) {
        double failing = Double.NEGATIVE_INFINITY;
        double passing = Double.POSITIVE_INFINITY;
        while (count > 0) {
            for (int set = 0; set < count; set++) {
                keys[set] = member(set, (from[set] + to[set]) >>> 1);
                weights[set] = to[set] - from[set];
            }
            double pivot = Selection.weighted(keys, weights, count, members / 2.0);
            if (pivot > failing && pivot < passing) {
                boolean passes = test.test(pivot);
                passing = passes ? pivot : passing;
                failing = passes ? failing : pivot;
            }
            for (int set = 0; set < count; set++) {
                int middle = (from[set] + to[set]) >>> 1;
                if (member(set, middle) <= failing) {
                    from[set] = middle + 1;
                } else if (member(set, middle) >= passing) {
                    discardedAbove += to[set] - middle;
                    to[set] = middle;
                }
            }
            compact();
        }
        return new Boundary(failing, passing);
    }

    /** Trimming: returns the k-th largest member, discarding a sixteenth at a time from the end that it is farther from. */
    double trim(long k) {
        long rank = k;
        while (members > keys.length) {
            long before = members;
            boolean fromBelow = 2 * rank <= members;
            trimQuarters(fromBelow);
            rank -= fromBelow ? 0 : before - members;
        }
        int listed = 0;
        for (int set = 0; set < count; set++) {
            for (int index = from[set]; index < to[set]; index++) {
                keys[listed++] = member(set, index);
            }
        }
        return Selection.select(keys, listed, (int) (listed - rank));
    }

    /**
     * Takes the outer quarter from those sets, a quarter of all by size, whose quartiles lie farthest out. Over half of the
     * members stay at or inside those quartiles. The paper assumes no ties; here tied sets are taken only until the quarter is full.
     */
    private void trimQuarters(boolean fromBelow) {
        for (int set = 0; set < count; set++) {
            keys[set] = outerQuartile(set, fromBelow);
            weights[set] = to[set] - from[set];
        }
        double cut = Selection.weighted(keys, weights, count, members / 4.0);
        double tiesWanted = members / 4.0;
        for (int set = 0; set < count; set++) {
            keys[set] = outerQuartile(set, fromBelow);
            tiesWanted -= keys[set] < cut ? to[set] - from[set] : 0;
        }
        for (int set = 0; set < count; set++) {
            if (keys[set] < cut || (keys[set] == cut && tiesWanted > 0)) {
                int size = to[set] - from[set];
                tiesWanted -= keys[set] == cut ? size : 0;
                from[set] += fromBelow ? (size + 3) / 4 : 0;
                to[set] -= fromBelow ? 0 : (size + 3) / 4;
            }
        }
        compact();
    }

    /** Negated from above, so that farther out is always less. */
    private double outerQuartile(int set, boolean fromBelow) {
        int quarter = (to[set] - from[set] + 3) / 4;
        return fromBelow ? member(set, from[set] + quarter - 1) : -member(set, to[set] - quarter);
    }
}
