package dev.locus.search.points;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the cells that have a site within their own reach, by the part of the cluster tree that is above them. That part is laid out in
 * preorder in flat arrays, so a search reads forwards and skips.
 */
final class CellIndex {
    private final Geometry geometry;
    private final Cells cells;
    private final double[] centres;
    private final double[] radii;
    private final double[] reaches;

    /** Each node's cell or -1, and the first node that is not below it. */
    private final int[] cellOf;

    private final int[] after;
    private int nodes;
    private int next;

    CellIndex(Geometry geometry, Cluster root, Cells cells, IntToDoubleFunction reach) {
        this.geometry = geometry;
        this.cells = cells;
        int most = 2 * cells.size();
        centres = new double[most * geometry.dimension()];
        radii = new double[most];
        reaches = new double[most];
        cellOf = new int[most];
        after = new int[most];
        if (root.weight() > 0) {
            add(root, reach);
        }
    }

    /** Adds a cluster that has weight, and returns the longest reach in it. */
    private double add(Cluster cluster, IntToDoubleFunction reach) {
        boolean isCell = cluster.from() == cells.get(next).from()
                && cluster.to() == cells.get(next).to();
        Cluster[] halves = cluster.halves();
        if (!isCell && (halves[0].weight() == 0 || halves[1].weight() == 0)) {
            return add(halves[halves[0].weight() == 0 ? 1 : 0], reach);
        }
        int node = nodes++;
        System.arraycopy(cluster.centre(), 0, centres, node * geometry.dimension(), geometry.dimension());
        radii[node] = cluster.radius();
        cellOf[node] = isCell ? next : -1;
        reaches[node] = isCell ? reach.applyAsDouble(next++) : Math.max(add(halves[0], reach), add(halves[1], reach));
        after[node] = nodes;
        return reaches[node];
    }

    /** Visits every cell of which some demand may be within the cell's reach of some place in a ball. */
    void near(double[] centre, double radius, IntConsumer visitor) {
        for (int node = 0; node < nodes; ) {
            if (geometry.least(geometry.gap(centre, centres, node * centre.length), radius + radii[node])
                    > reaches[node]) {
                node = after[node];
            } else if (cellOf[node++] >= 0) {
                visitor.accept(cellOf[node - 1]);
            }
        }
    }
}
