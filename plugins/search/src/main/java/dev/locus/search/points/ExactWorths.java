package dev.locus.search.points;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The exact worth of each site of a small region, from one list of the demand near it. Where catchments are small, that is quicker than
 * bounding the region's parts through the tree, and gives nothing away. Threads may work on separate regions at once.
 */
final class ExactWorths {
    /** Measuring this many pairs takes about as long as a few bounds through the tree. */
    private static final int MOST_PAIRS = 80_000;

    private final AggregatedPoints space;
    private final Geometry geometry;
    private final CostCurve curve;
    private final Cells cells;
    private final double[] multipliers;
    private final double[] reach;

    /** By place, and NaN until it is known. */
    private final double[] worth;

    /** Takes each cell's multiplier, and the longest trip that costs less. */
    ExactWorths(AggregatedPoints space, CostCurve curve, Cells cells, double[] multipliers, double[] reach) {
        this.space = space;
        this.curve = curve;
        this.cells = cells;
        this.multipliers = multipliers;
        this.reach = reach;
        geometry = space.geometry();
        worth = new double[space.places().size()];
        Arrays.fill(worth, Double.NaN);
    }

    /** Returns the most that a site of a group is worth, or NaN unless all of them are known. */
    double known(Cluster group) {
        double most = 0;
        BitSet sites = space.places().sites();
        for (int site = sites.nextSetBit(group.from());
                site >= 0 && site < group.to() && !Double.isNaN(most);
                site = sites.nextSetBit(site + 1)) {
            most = Math.max(most, worth[site]);
        }
        return most;
    }

    /** Measures the sites of a group against the cells that are near it, if that is quick, and returns whether it did. */
    boolean measure(Cluster group, IntArrayList near) {
        int size = 0;
        for (int k = 0; k < near.size(); k++) {
            size += cells.get(near.get(k)).to() - cells.get(near.get(k)).from();
        }
        if ((long) size * (group.sites() + 4) * (curve.shape() == CostCurve.Shape.RISING ? 6 : 1) > MOST_PAIRS) {
            return false;
        }
        int dimension = geometry.dimension();
        double[] vectors = new double[size * dimension];
        double[] weights = new double[size];
        double[] prices = new double[size];
        int count = 0;
        for (int k = 0; k < near.size(); k++) {
            int cell = near.get(k);
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                if (geometry.least(geometry.gap(group.centre(), space.vectors(), i * dimension), group.radius())
                        <= reach[cell]) {
                    System.arraycopy(space.vectors(), i * dimension, vectors, count * dimension, dimension);
                    weights[count] = space.places().weight()[i];
                    prices[count++] = multipliers[cell];
                }
            }
        }
        BitSet sites = space.places().sites();
        for (int site = sites.nextSetBit(group.from());
                site >= 0 && site < group.to();
                site = sites.nextSetBit(site + 1)) {
            worth[site] = worthFrom(space.vector(Site.at(site)), vectors, weights, prices, count);
        }
        return true;
    }

    private double worthFrom(double[] from, double[] vectors, double[] weights, double[] prices, int count) {
        double twice = 0;
        if (curve.isStep()) {
            for (int k = 0; k < count; k++) {
                // The sign bit of the difference, since a branch would go either way too often to be predicted.
                long beyond =
                        Double.doubleToRawLongBits(curve.corner() - geometry.distance(from, vectors, k * from.length))
                                >>> 63;
                twice += weights[k] * prices[k] * (double) (2 - 2 * beyond);
            }
        } else {
            for (int k = 0; k < count; k++) {
                double gain =
                        prices[k] - Math.min(1e305, curve.cost(geometry.distance(from, vectors, k * from.length)));
                twice += weights[k] * (gain + Math.abs(gain));
            }
        }
        return twice / 2 * (1 + 0x1p-52 * count);
    }
}
