package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;

/**
 * The pairs of places that can be a 2-median, among those at least as far apart in columns as in rows. Swapping the axes
 * gives the others.
 *
 * <p>Such a pair serves everything outside its columns from the nearer side, and each facility is a median of its own
 * demand. So at most half of the weight is strictly outside the two columns, and at least half is on or outside them
 * (Golin and Zhang, lemma 5). That leaves O(m) pairs of occupied columns. Their rows enclose the median row (Lau, lemma 4.3).
 */
record CandidatePairs(Axis columns, Axis rows) {

    interface ColumnVisitor {
        void visit(int left, int right);
    }

    interface PairVisitor {
        void visit(int left, int leftRow, int right, int rightRow);
    }

    /** Whether lemma 5 allows some pair with its lower line in one range and its upper line in another. */
    static boolean allows(Axis axis, int lowerFrom, int lowerTo, int upperFrom, int upperTo) {
        double half = axis.total() / 2;
        return axis.weightBefore(lowerFrom) + axis.weightFrom(upperTo + 1) <= half + 2 * axis.weightError()
                && axis.weightBefore(lowerTo + 1) + axis.weightFrom(upperFrom) >= half - 2 * axis.weightError();
    }

    /** The same number of pairs, roughly, from the extents alone. */
    static double estimate(Column columns, Column rows) {
        double height = rows.max() - rows.min();
        double rowsInReach =
                1 + rows.size() * (height == 0 ? 0 : Math.min(1, (columns.max() - columns.min()) / height));
        return columns.size() * rowsInReach * rowsInReach;
    }

    /** As the left column moves right, so does the range of its partners. */
    void forEachColumnPair(ColumnVisitor visitor) {
        int last = columns.size() - 1;
        int first = 0;
        for (int left = 0; left <= last; left++) {
            first = Math.max(first, left);
            while (first <= last && !allows(columns, left, last, 0, first)) {
                first++;
            }
            for (int right = first; right <= last && allows(columns, left, left, right, right); right++) {
                visitor.visit(left, right);
            }
        }
    }

    /** Visits both diagonals of each rectangle; Lau's step 8 has only one. */
    void forEachRowPair(int left, int right, PairVisitor visitor, SolveContext<?> context) {
        double width = columns.at(right) - columns.at(left);
        int last = rows.size() - 1;
        int lowestMedian = rows.firstHolding(rows.total() / 2 - rows.weightError(), 0, last);
        int highestMedian = rows.firstHolding(rows.total() / 2 + rows.weightError(), 0, last);
        for (int low = highestMedian; low >= 0 && rows.at(lowestMedian) - rows.at(low) <= width; low--) {
            context.checkpoint();
            for (int high = Math.max(low, lowestMedian);
                    high <= last && rows.at(high) - rows.at(low) <= width;
                    high++) {
                visitor.visit(left, low, right, high);
                visitor.visit(left, high, right, low);
            }
        }
    }
}
