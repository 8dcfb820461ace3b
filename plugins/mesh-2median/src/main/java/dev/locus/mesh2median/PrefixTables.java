package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.Optional;

/** Region sums on a uniform mesh in O(1), from running sums down its columns and both diagonals (Golin and Zhang, lemma 12). */
final class PrefixTables implements RegionSums {
    private static final double MOST_CELLS = 1e9;

    /** Entries per row: one past the last column, and a zero at each end for diagonals to start from. */
    private final int stride;
    /** By slope + 1: at each vertex, the shortfalls of its row and of all earlier rows along that line. Row -1 is zero. */
    private final double[][] tables = new double[3][];

    PrefixTables(Axis columns, Axis rows, Column weights) {
        stride = (int) columns.extent() + 4;
        int height = (int) rows.extent() + 2;
        Arrays.setAll(tables, slope -> new double[stride * height]);
        double[] straight = tables[1];
        for (int i = 0; i < weights.size(); i++) {
            if (weights.get(i) > 0) {
                straight[index(rows.ofPoint(i), (int) columns.ofPoint(i))] += weights.get(i);
            }
        }
        for (int row = 1; row < height; row++) {
            accumulate(row * stride);
        }
    }

    static double cells(PointSet points) {
        return (points.mesh().span(0) + 3.0) * (points.mesh().span(1) + 3.0);
    }

    static Optional<Assessment> refusal(PointSet points, Profile profile) {
        return Needs.that(profile.get(Detected.UNIFORM), () -> "needs a uniform mesh, with one spacing on both axes")
                .or(() -> Needs.that(
                        cells(points) <= MOST_CELLS,
                        () -> "needs a table of " + points.mesh().span(0) + " by "
                                + points.mesh().span(1) + " cells, which is too large"));
    }

    /** Turns one row of weights into its entries in all three tables. */
    private void accumulate(int start) {
        double[] straight = tables[1];
        double weight = 0;
        double shortfall = 0;
        for (int at = start + 1; at < start + stride - 1; at++) {
            shortfall += weight;
            weight += straight[at];
            tables[0][at] = shortfall + tables[0][at - stride - 1];
            straight[at] = shortfall + straight[at - stride];
            tables[2][at] = shortfall + tables[2][at - stride + 1];
        }
    }

    private int index(double row, int column) {
        return ((int) row + 1) * stride + column + 1;
    }

    @Override
    public double shortfall(double above, double upTo, double x, int slope) {
        double[] table = tables[slope + 1];
        int column = (int) x;
        int end = index(upTo, column);
        int start = index(above, column + slope * (int) (upTo - above));
        double whole = table[end] - table[start];
        // A bisector runs along the mesh or halfway between its lines, where the sum is linear.
        return x == column ? whole : (whole + table[end + 1] - table[start + 1]) / 2;
    }
}
