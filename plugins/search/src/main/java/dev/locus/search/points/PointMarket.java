package dev.locus.search.points;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Market;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.LinesBelow;
import dev.locus.search.model.Pooling;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A {@link Market} among points.
 *
 * <p>What a pull is worth is concave, so a cluster is worth at most its weight x the worth of its mean pull (Jensen). That mean is
 * attraction x the sum of weight / others' pull x law(distance). With a line in place of the law and distance at least its tangent, the
 * points' offsets cancel about their centre of weight / others' pull, and the site's offset is bounded once, as in {@link RegionBound}.
 */
final class PointMarket implements Market.View {
    private final AggregatedPoints space;
    private final Geometry geometry;
    private final Market market;
    private final LinesBelow lines;
    private final ToDoubleFunction<Region> largestAttraction;
    private final Node root;

    /**
     * A cluster, and the others' pull on its demand.
     *
     * @param exposure the sum of weight / others' pull, which is infinite if some demand has no other store
     * @param centre the centre of that
     * @param radius no demand is further from that centre
     * @param typical the geometric mean of the others' pull
     */
    private record Node(
            Cluster cluster,
            double exposure,
            double[] centre,
            double radius,
            double weakest,
            double strongest,
            double typical,
            List<Node> parts) {}

    /** A node above the cells, or one of them. Its worth is at most `slope` x attraction x law. */
    private record Upper(Node node, int cell, double slope, List<Upper> parts) {}

    PointMarket(AggregatedPoints space, Market market) {
        this.space = space;
        this.market = market;
        geometry = space.geometry();
        lines = space.linesBelow(distance -> -market.law().at(distance));
        largestAttraction = market.largestAttraction();
        root = node(space.root());
    }

    private Node node(Cluster cluster) {
        if (cluster.to() - cluster.from() == 1) {
            double others = market.others()[cluster.from()];
            return new Node(cluster, cluster.weight() / others, cluster.centre(), 0, others, others, others, List.of());
        }
        List<Node> parts = (cluster.isLeaf()
                        ? IntStream.range(cluster.from(), cluster.to()).mapToObj(space::alone)
                        : Arrays.stream(cluster.halves()))
                .filter(part -> part.weight() > 0)
                .map(this::node)
                .toList();
        double exposure = 0;
        double logarithm = 0;
        double weakest = Double.POSITIVE_INFINITY;
        double strongest = 0;
        for (Node part : parts) {
            exposure += part.exposure();
            logarithm += part.cluster().weight() / cluster.weight() * Math.log(part.typical());
            weakest = Math.min(weakest, part.weakest());
            strongest = Math.max(strongest, part.strongest());
        }
        double[] centre = cluster.centre().clone();
        for (Node part : exposure > 1e-250 && exposure < 1e250 ? parts : List.<Node>of()) {
            for (int k = 0; k < centre.length; k++) {
                centre[k] += part.exposure() / exposure * (part.centre()[k] - cluster.centre()[k]);
            }
        }
        // The tree's own points are made anew when they are needed, which saves most of the memory.
        return new Node(
                cluster,
                exposure,
                centre,
                cluster.radius() + geometry.gap(centre, cluster.centre(), 0),
                weakest,
                strongest,
                Math.exp(logarithm),
                cluster.isLeaf() ? List.of() : parts);
    }

    private List<Node> partsOf(Node node) {
        Cluster cluster = node.cluster();
        return !cluster.isLeaf() || cluster.to() - cluster.from() == 1
                ? node.parts()
                : IntStream.range(cluster.from(), cluster.to())
                        .filter(place -> space.places().weight()[place] > 0)
                        .mapToObj(place -> node(space.alone(place)))
                        .toList();
    }

    private Upper upper(Node node, Cells cells, int[] next, IntToDoubleFunction slope) {
        if (node.cluster().from() == cells.get(next[0]).from()
                && node.cluster().to() == cells.get(next[0]).to()) {
            return new Upper(node, next[0], slope.applyAsDouble(next[0]++) * node.exposure(), List.of());
        }
        List<Upper> parts = node.parts().stream()
                .map(part -> upper(part, cells, next, slope))
                .toList();
        return new Upper(node, -1, parts.stream().mapToDouble(Upper::slope).reduce(0, Double::sum), parts);
    }

    /** The most that a store of an attraction pulls any of a node's demand from a ball, not yet in units of the others' pull. */
    private double strongestPull(Node node, double attraction, double[] centre, double radius) {
        Cluster cluster = node.cluster();
        return attraction
                * market.law()
                        .at(
                                radius + cluster.radius() == 0
                                        ? geometry.distance(centre, cluster.centre(), 0)
                                        : geometry.least(
                                                geometry.gap(centre, cluster.centre(), 0), radius + cluster.radius()));
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double least) {
        Upper top = upper(root, cells, new int[1], cell -> 1);
        return (site, column) -> describe(top, market.attraction()[site.place()], space.vector(site), least, column);
    }

    private void describe(Upper upper, double attraction, double[] from, double least, CostColumn.Builder column) {
        double most = Pooling.relative(
                strongestPull(upper.node(), attraction, from, 0), upper.node().weakest());
        if (most >= least && upper.cell() >= 0) {
            describe(upper.node(), attraction, from, upper.cell(), most < 0.05 ? 0 : 2, column);
        } else if (most >= least) {
            upper.parts().forEach(part -> describe(part, attraction, from, least, column));
        }
    }

    /** Where some demand has no other store, it is won wholly or not at all, and the parts are smaller. */
    private void describe(Node node, double attraction, double[] from, int cell, int depth, CostColumn.Builder column) {
        if (depth > (node.weakest() > 0 ? 0 : -2) && !node.parts().isEmpty()) {
            node.parts().forEach(part -> describe(part, attraction, from, cell, depth - 1, column));
            return;
        }
        double pull = Pooling.relative(
                attraction
                        * market.law().at(geometry.distance(from, node.cluster().centre(), 0)),
                node.typical());
        column.add(cell, pull > 0 ? node.cluster().weight() : 0, 1 / (1 + pull), 0);
    }

    @Override
    public ToDoubleFunction<Region> regionBounds(
            Cells cells, Market.Tangent[] tangents, double looseness, double negligible) {
        Upper top = upper(root, cells, new int[1], cell -> tangents[cell].slope());
        return region -> new Bound(region, tangents, looseness, negligible).of(top);
    }

    private final class Bound {
        private final double[] centre;
        private final double radius;
        private final double attraction;
        private final Market.Tangent[] tangents;
        private final double looseness;
        private final double negligible;

        /** The slope of the bound along the site's offset. */
        private final double[] gradient;

        Bound(Region region, Market.Tangent[] tangents, double looseness, double negligible) {
            this.tangents = tangents;
            this.looseness = looseness;
            this.negligible = negligible;
            centre = region.centre();
            radius = region.radius();
            attraction = largestAttraction.applyAsDouble(region);
            gradient = new double[centre.length];
        }

        double of(Upper top) {
            return (worth(top) + (radius > 0 ? geometry.mostGain(gradient, centre, radius) : 0)) * (1 + 1e-12);
        }

        private double worth(Upper upper) {
            if (upper.cell() >= 0) {
                return worth(upper.node(), tangents[upper.cell()]);
            }
            double pull = strongestPull(upper.node(), attraction, centre, radius);
            double worth = pull == 0 ? 0 : pull * upper.slope();
            if (!(worth <= negligible * upper.node().cluster().weight() && (pull == 0 || pull > 1e-250))) {
                worth = 0;
                for (Upper part : upper.parts()) {
                    worth += worth(part);
                }
            }
            return worth;
        }

        private double worth(Node node, Market.Tangent tangent) {
            Cluster cluster = node.cluster();
            double pull = strongestPull(node, attraction, centre, radius);
            double most = tangent.worth(Pooling.relative(pull, node.weakest()));
            if (most <= negligible || radius + cluster.radius() == 0) {
                return cluster.weight() * most;
            }
            double gap = geometry.gap(centre, node.centre(), 0);
            LinesBelow.Line line = geometry.lineBelow(lines, gap, radius + node.radius());
            double size = attraction * node.exposure() / cluster.weight();
            double slope = size * line.slope() * geometry.slope(gap);
            double mean = slope * space.blur() - size * line.at(geometry.tangent(gap));
            boolean smooth = node.exposure() > 1e-250
                    && node.exposure() < 1e250
                    && pull > 1e-250
                    && mean >= 0
                    && tangent.worth(mean) < most;
            // Jensen's inequality gives away about the square of how far the pulls are spread, and only where their
            // worth is curved.
            double spread = node.strongest() / node.weakest() - 1 + 2 * slope * node.radius() / mean;
            double error = !smooth
                    ? most
                            - tangent.worth(Pooling.relative(
                                    attraction * market.law().at(geometry.length(gap + node.radius())),
                                    node.strongest()))
                    : tangent.slopeAt(mean)
                            * (size * line.error()
                                    + (mean * (1 + spread) < tangent.touch() ? 0 : mean * spread * spread / 32));
            if (cluster.radius() > radius / 2 && !(error <= negligible + 0.5 * looseness * most)) {
                double worth = 0;
                for (Node part : partsOf(node)) {
                    worth += worth(part, tangent);
                }
                return worth;
            }
            if (smooth && radius > 0) {
                geometry.addPull(
                        centre, node.centre(), 0, gap, cluster.weight() * tangent.slopeAt(mean) * slope, gradient);
            }
            return cluster.weight() * (smooth ? tangent.worth(mean) : most);
        }
    }
}
