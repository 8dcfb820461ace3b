package dev.locus.search.refine;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.CostColumn;
import java.util.List;

/**
 * The entries of some {@link CostColumn}s that can count under multipliers of up to some caps, side by side in memory. An ascent reads
 * them hundreds of times, and from separate arrays for each site that would mostly be waiting for memory.
 */
public final class PackedColumns {
    /** Costs are spread over at least this share of their cell's cap, which keeps the worth smooth and its digits within a float. */
    private static final double LEAST_WIDTH = 0.004;

    /** A site's entries are at start[site] until start[site + 1]. */
    final int[] start;

    final int[] cell;
    /** The share of the cell that is served; where there are costs, divided by 4 x their width. */
    final float[] density;

    /** The least cost in the share, and how far above it the others lie. Both are empty if every cost is 0, as in a cover. */
    final float[] low;

    final float[] width;

    PackedColumns(List<CostColumn> columns, double[] caps, SolveContext<?> context) {
        start = new int[columns.size() + 1];
        boolean[] costly = {false};
        SiteParts.run(columns.size(), columns.size() > 1000, context, (site, part) -> {
            CostColumn column = columns.get(site);
            int count = 0;
            float dearest = 0;
            for (int k = 0; k < column.cells().length; k++) {
                count += column.low()[k] <= caps[column.cells()[k]] ? 1 : 0;
                dearest += column.high()[k];
            }
            start[site + 1] = count;
            if (dearest > 0) {
                costly[0] = true;
            }
        });
        for (int site = 0; site < columns.size(); site++) {
            start[site + 1] += start[site];
        }
        cell = new int[start[columns.size()]];
        density = new float[cell.length];
        low = new float[costly[0] ? cell.length : 0];
        width = new float[low.length];
        SiteParts.run(
                columns.size(),
                columns.size() > 1000,
                context,
                (site, part) -> copy(columns.get(site), caps, start[site]));
    }

    private void copy(CostColumn column, double[] caps, int first) {
        for (int k = 0, at = first; k < column.cells().length; k++) {
            if (column.low()[k] <= caps[column.cells()[k]]) {
                cell[at] = column.cells()[k];
                density[at] = column.share()[k];
                if (low.length > 0) {
                    width[at] = (float) Math.max(
                            column.high()[k] - column.low()[k], 1e-30 + LEAST_WIDTH * Math.min(1e30, caps[cell[at]]));
                    low[at] = (float) (column.cost(k) - width[at] / 2);
                    density[at] /= 4 * width[at];
                }
                at++;
            }
        }
    }

    int sites() {
        return start.length - 1;
    }

    /** Returns the mean cost of an entry. */
    double cost(int at) {
        return low.length == 0 ? 0 : Math.max(0, low[at] + 0.5 * width[at]);
    }

    double share(int at) {
        return low.length == 0 ? density[at] : 4.0 * density[at] * width[at];
    }

    /** Returns 2 max(0, value). It has no branch, which would go either way too often to be predicted. */
    static float twicePositive(float value) {
        return value + Math.abs(value);
    }

    static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) Math.min(1e30, values[k]);
        }
        return floats;
    }
}
