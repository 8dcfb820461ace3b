package dev.locus.search.points;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Finds the cells that have a site within their own reach, by the part of the cluster tree that is above them. */
final class CellIndex {
    private final Geometry geometry;
    private final Cells cells;
    private final Node root;
    private int next;

    private record Node(Cluster cluster, double reach, int cell, List<Node> below) {}

    CellIndex(Geometry geometry, Cluster root, Cells cells, IntToDoubleFunction reach) {
        this.geometry = geometry;
        this.cells = cells;
        this.root = index(root, reach);
    }

    private Node index(Cluster cluster, IntToDoubleFunction reach) {
        if (cluster.weight() == 0) {
            return new Node(cluster, -1, -1, List.of());
        }
        if (cluster.from() == cells.get(next).from()
                && cluster.to() == cells.get(next).to()) {
            return new Node(cluster, reach.applyAsDouble(next), next++, List.of());
        }
        List<Node> below = List.of(index(cluster.halves()[0], reach), index(cluster.halves()[1], reach));
        return new Node(cluster, Math.max(below.get(0).reach(), below.get(1).reach()), -1, below);
    }

    /** Visits every cell of which some demand may be within the cell's reach of some place in a ball. */
    void near(double[] centre, double radius, IntConsumer visitor) {
        near(root, centre, radius, visitor);
    }

    private void near(Node node, double[] centre, double radius, IntConsumer visitor) {
        if (geometry.least(
                        geometry.gap(centre, node.cluster().centre(), 0),
                        radius + node.cluster().radius())
                > node.reach()) {
            return;
        }
        if (node.cell() >= 0) {
            visitor.accept(node.cell());
        } else {
            near(node.below().get(0), centre, radius, visitor);
            near(node.below().get(1), centre, radius, visitor);
        }
    }
}
