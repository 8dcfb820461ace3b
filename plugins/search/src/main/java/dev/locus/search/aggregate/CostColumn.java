package dev.locus.search.aggregate;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * What one site would charge the cells near it. It serves a share of each cell, at costs that are taken to be spread evenly
 * from {@code low} to {@code high}. Both are for the cell's whole weight, and in units that fit a float. No bound rests on them.
 */
public record CostColumn(int[] cells, float[] share, float[] low, float[] high) {
    /** Collects a column. Any number of parts of a cell may be added, in any order. */
    public static final class Builder {
        private final Cells cells;
        private final double unit;
        private final IntArrayList touched = new IntArrayList();

        /** For each cell: the share of its weight, and the first two moments of the cost. */
        private final double[] moments;

        public Builder(Cells cells, double unit) {
            this.cells = cells;
            this.unit = unit;
            moments = new double[3 * cells.size()];
        }

        /** Adds demand that pays about a cost for each unit of its weight, give or take a standard deviation. */
        public void add(int cell, double weight, double cost, double deviation) {
            double whole = cells.get(cell).weight();
            double share = weight / whole;
            if (share > 0) {
                if (moments[3 * cell] == 0) {
                    touched.add(cell);
                }
                double mean = Math.min(1e30, whole * cost / unit);
                double spread = Math.min(1e30, whole * deviation / unit);
                moments[3 * cell] += share;
                moments[3 * cell + 1] += share * mean;
                moments[3 * cell + 2] += share * (mean * mean + spread * spread);
            }
        }

        /** Returns the column, and starts the next. */
        public CostColumn build() {
            int[] listed = touched.toArray();
            touched.elementsCount = 0;
            CostColumn column = new CostColumn(
                    listed, new float[listed.length], new float[listed.length], new float[listed.length]);
            for (int k = 0; k < listed.length; k++) {
                int at = 3 * listed[k];
                double mean = moments[at + 1] / moments[at];
                double half = Math.min(mean, Math.sqrt(3 * Math.max(0, moments[at + 2] / moments[at] - mean * mean)));
                column.share[k] = (float) moments[at];
                column.low[k] = (float) (mean - half);
                column.high[k] = (float) (mean + half);
                Arrays.fill(moments, at, at + 3, 0);
            }
            return column;
        }
    }

    /** Returns what the cell at an index costs if the part that is not served pays something else. */
    public double blend(int k, double otherwise) {
        return share[k] * cost(k) + (1 - share[k]) * otherwise;
    }

    /** Returns the mean cost of the share that is served of the cell at an index. */
    public double cost(int k) {
        return 0.5 * ((double) low[k] + high[k]);
    }
}
