package dev.locus.mesh2median;

/**
 * The cost of two facilities that are at least as far apart in columns as in rows, from region sums.
 *
 * <p>Along any row, the distance to the nearer facility is that to the right one, less twice the shortfall from the bisector,
 * plus twice the shortfall from the left facility. Only the bisector depends on the row, and it is straight in three bands
 * (Golin and Zhang, lemma 3). This needs one sum where the paper's ten regions need three each.
 */
record PairCost(Axis columns, Axis rows, RegionSums sums) {

    double of(int left, int leftRow, int right, int rightRow) {
        double shortfall = shortfall(columns.at(left), rows.at(leftRow), columns.at(right), rows.at(rightRow), 0);
        return columns.spread(right) + rows.spread(rightRow) + 2 * (columns.hinge(left) - shortfall);
    }

    /** The weight that the left facility serves on a uniform mesh, ties included: how fast the shortfall grows. */
    double leftWeight(double x1, double y1, double x2, double y2) {
        double fraction = (x1 + x2 + y1 + y2) / 2 % 1;
        return shortfall(x1, y1, x2, y2, 1 - fraction) - shortfall(x1, y1, x2, y2, -fraction);
    }

    private double shortfall(double x1, double y1, double x2, double y2, double shift) {
        double low = Math.min(y1, y2);
        double high = Math.max(y1, y2);
        double middle = (x1 + x2) / 2 + shift;
        double lean = (y2 - y1) / 2;
        return sums.shortfall(-1, low, middle + lean, 0)
                + sums.shortfall(low, high, middle - lean, y1 < y2 ? 1 : -1)
                + sums.shortfall(high, rows.extent(), middle - lean, 0);
    }
}
