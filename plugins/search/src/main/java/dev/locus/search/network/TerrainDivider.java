package dev.locus.search.network;

import dev.locus.api.Terrain;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides a terrain's places as a k-d tree does, across the longer side of their box, once the pieces between which there is no way are apart.
 * Measuring travel times for that would take a search of the whole surface at each level.
 */
final class TerrainDivider implements ClusterTree.Divider {
    private static final double[] NO_CENTRE = {};

    private final Terrain terrain;
    private final FrictionSurface surface;
    private final Places given;
    private final int leafSize;
    private final int[] order;
    private final double diameter;

    /** The figure by which the node at each place is being divided. */
    private final int[] key;

    TerrainDivider(Terrain terrain, Places given, int leafSize) {
        this.terrain = terrain;
        this.given = given;
        this.leafSize = leafSize;
        surface = terrain.surface();
        order = IntStream.range(0, terrain.size()).toArray();
        key = new int[order.length];
        int middle = surface.rows() / 2;
        diameter = IntStream.range(0, surface.cells())
                        .filter(surface::isOpen)
                        .mapToDouble(surface::friction)
                        .average()
                        .orElse(0)
                * (surface.columns() * surface.cellWidth(middle) + surface.rows() * surface.cellHeight(middle));
    }

    /** The node at each place, once the tree is built. */
    int[] order() {
        return order;
    }

    /** Returns the minutes along two sides of the surface at its mean friction. */
    double diameter() {
        return diameter;
    }

    @Override
    public ClusterTree.Division divide(int from, int to, int depth) {
        Range pieces = keyed(from, to, node -> terrain.cell(node) == Terrain.OFF ? -1 : terrain.pieceOf(node));
        if (pieces.width() > 0) {
            return division(from, to, split(from, to, pieces), diameter);
        }
        if (to - from == 1) {
            return division(from, to, -1, 0);
        }
        if (pieces.least() < 0) {
            // Places off the surface are all alike to a search, so they are the last to be told apart.
            return division(from, to, (from + to) >>> 1, Double.MIN_VALUE);
        }
        int columns = surface.columns();
        Range rows = keyed(from, to, node -> terrain.cell(node) / columns);
        Range across = keyed(from, to, node -> terrain.cell(node) % columns);
        double width = across.width() * surface.cellWidth(rows.least());
        double height = rows.width() * surface.cellHeight(rows.least());
        double friction = 0;
        for (int i = from; i < to; i++) {
            friction += surface.friction(terrain.cell(order[i])) / (to - from);
        }
        if (across.width() + rows.width() == 0) {
            return division(from, to, to - from <= leafSize ? -1 : (from + to) >>> 1, 0);
        }
        int middle = to - from <= leafSize
                ? -1
                : split(
                        from,
                        to,
                        rows.width() == 0 || width > height
                                ? across
                                : keyed(from, to, node -> terrain.cell(node) / columns));
        return division(from, to, middle, Math.max(Double.MIN_VALUE, friction * Math.hypot(width, height) / 2));
    }

    private record Range(int least, int most) {
        int width() {
            return most - least;
        }
    }

    private Range keyed(int from, int to, IntUnaryOperator ofNode) {
        int least = Integer.MAX_VALUE;
        int most = Integer.MIN_VALUE;
        for (int i = from; i < to; i++) {
            key[i] = ofNode.applyAsInt(order[i]);
            least = Math.min(least, key[i]);
            most = Math.max(most, key[i]);
        }
        return new Range(least, most);
    }

    /** Moves the keys in the lower half of their range to the front, and returns where the others start. */
    private int split(int from, int to, Range range) {
        int pivot = range.least() + range.width() / 2;
        int middle = from;
        for (int i = from; i < to; i++) {
            if (key[i] <= pivot) {
                int node = order[i];
                order[i] = order[middle];
                order[middle++] = node;
            }
        }
        return middle;
    }

    private ClusterTree.Division division(int from, int to, int middle, double radius) {
        return new ClusterTree.Division(middle, halves -> {
            double weight = 0;
            int sites = 0;
            int hub = halves.length == 0 ? order[from] : halves[0].hub();
            for (Cluster half : halves) {
                hub = isBetterHub(half.hub(), hub) ? half.hub() : hub;
                weight += half.weight();
                sites += half.sites();
            }
            for (int i = from; halves.length == 0 && i < to; i++) {
                hub = isBetterHub(order[i], hub) ? order[i] : hub;
                weight += given.weight()[order[i]];
                sites += given.sites().get(order[i]) ? 1 : 0;
            }
            return new Cluster(from, to, weight, sites, radius, NO_CENTRE, hub, halves);
        });
    }

    /** Good sites lie on fast roads, and there where many live. */
    private boolean isBetterHub(int node, int other) {
        int faster = Double.compare(frictionAt(other), frictionAt(node));
        return faster != 0 ? faster > 0 : given.weight()[node] > given.weight()[other];
    }

    private double frictionAt(int node) {
        return terrain.cell(node) == Terrain.OFF ? Double.POSITIVE_INFINITY : surface.friction(terrain.cell(node));
    }
}
