package dev.locus.search.points;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Market;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.SiteGroup;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.LinesBelow;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Points under a norm, or on the globe. */
public final class AggregatedPoints implements AggregatedSpace {
    private static final int BLOCK = 1 << 14;
    private static final int AGGREGATES_PER_CELL = 5;
    private static final int MOST_AGGREGATES = 400_000;

    /** Clusters of up to this many places are measured place by place. */
    private static final int FEW_PLACES = 64;

    private final PointSet points;
    private final Spread spread;
    private final boolean anywhere;
    private final SolveContext<?> context;
    private final Geometry geometry;
    private final double[] vectors;
    private final Cluster root;
    private final Places places;
    private final Cells shares;

    /**
     * What does not depend on the question, and is kept with the points.
     *
     * @param order the node at each place
     * @param position each node's place
     */
    private record Tree(int leafSize, int[] order, int[] position, double[] vectors, double blur, Cluster root) {
        static Tree build(PointSet points, Places given, Spread spread, int leafSize, SolveContext<?> context) {
            Geometry geometry = new Geometry(points);
            int[] order = IntStream.range(0, given.size()).toArray();
            double[] vectors = spread.isNone()
                    ? vectorsOf(order, points, geometry, context)
                    : spread.centresOf(order, geometry.dimension());
            double largest = 0;
            for (double value : vectors) {
                largest = Math.max(largest, Math.abs(value));
            }
            double blur = 256 * geometry.dimension() * Math.ulp(largest + spread.widest(order, 0, order.length));
            Cluster root = ClusterTree.build(
                    order.length, new PointDivider(geometry, given, spread, order, vectors, leafSize), context);
            int[] position = new int[order.length];
            for (int place = 0; place < order.length; place++) {
                position[order[place]] = place;
            }
            return new Tree(leafSize, order, position, vectors, blur, root);
        }
    }

    private final Tree tree;

    private AggregatedPoints(
            PointSet points, Tree tree, Places places, Spread spread, boolean anywhere, SolveContext<?> context) {
        this.points = points;
        this.tree = tree;
        this.places = places;
        this.spread = spread;
        this.anywhere = anywhere;
        this.context = context;
        geometry = new Geometry(points);
        vectors = tree.vectors();
        root = tree.root().recounted(places);
        shares = Cells.of(root).refined(1 + places.size() / BLOCK, (part, cell) -> part.to() - part.from());
    }

    /** Builds the tree over places that have the points' own weights, unless an earlier solve has. */
    public static AggregatedPoints of(
            PointSet points, Places given, boolean anywhere, int leafSize, SolveContext<?> context) {
        Supplier<Tree> work = () -> Tree.build(points, given, Spread.NONE, leafSize, context);
        Tree kept = points.prepared(Tree.class, work);
        Tree tree = kept.leafSize() == leafSize ? kept : work.get();
        return new AggregatedPoints(points, tree, given.inOrder(tree.order()), Spread.NONE, anywhere, context);
    }

    /** Builds the tree over nodes that stand for many points each. Unless facilities go anywhere, a site stands for one. */
    public static AggregatedPoints ofAggregates(
            PointSet points, Places given, Spread spread, boolean anywhere, SolveContext<?> context) {
        Tree tree = Tree.build(points, given, spread, ClusterTree.leafSize(given.size()), context);
        return new AggregatedPoints(points, tree, given.inOrder(tree.order()), spread, anywhere, context);
    }

    @Override
    public AggregatedSpace with(Places others) {
        return new AggregatedPoints(points, tree, others, spread, anywhere, context);
    }

    private static double[] vectorsOf(int[] nodes, PointSet points, Geometry geometry, SolveContext<?> context) {
        int dimension = geometry.dimension();
        double[] vectors = new double[Math.multiplyExact(nodes.length, dimension)];
        context.parallel((nodes.length + BLOCK - 1) / BLOCK, block -> {
            context.checkpoint();
            for (int i = block * BLOCK; i < Math.min(nodes.length, (block + 1) * BLOCK); i++) {
                System.arraycopy(geometry.vector(coordinates(points, nodes[i])), 0, vectors, i * dimension, dimension);
            }
        });
        return vectors;
    }

    private static double[] coordinates(PointSet points, int node) {
        double[] coordinates = new double[points.dimension()];
        for (int k = 0; k < coordinates.length; k++) {
            coordinates[k] = points.axis(k).get(node);
        }
        return coordinates;
    }

    Geometry geometry() {
        return geometry;
    }

    /** Every place's vector, one after another. */
    double[] vectors() {
        return vectors;
    }

    /** Whether places stand for many points each. */
    boolean isSpread() {
        return !spread.isNone();
    }

    /** How far a computed centre of weight may be from the true one. */
    double blur() {
        return tree.blur();
    }

    /** How far from its vector the points that a place stands for may be. */
    double extent(int place) {
        return spread.extent(places.node()[place]);
    }

    double[] vector(Site site) {
        int dimension = geometry.dimension();
        return site.place() < 0
                ? geometry.vector(site.freeCoordinates())
                : Arrays.copyOfRange(vectors, site.place() * dimension, (site.place() + 1) * dimension);
    }

    @Override
    public Places places() {
        return places;
    }

    @Override
    public Cluster root() {
        return root;
    }

    @Override
    public Cluster alone(int place) {
        return new Cluster(
                place,
                place + 1,
                places.weight()[place],
                places.sites().get(place) ? 1 : 0,
                extent(place),
                vector(Site.at(place)),
                -1,
                Cluster.LEAF);
    }

    @Override
    public boolean isContinuous() {
        return anywhere;
    }

    @Override
    public boolean isWhole() {
        return geometry.isRounded();
    }

    @Override
    public Location location(Site site) {
        return site.place() < 0 ? Location.at(site.freeCoordinates()) : points.site(places.node()[site.place()]);
    }

    @Override
    public List<Site> sitesOf(Placement placement) {
        return placement.facilities().stream()
                .map(at -> anywhere
                        ? Site.free(at.coordinates())
                        : Site.at(tree.position()[at.site().orElseThrow()]))
                .toList();
    }

    @Override
    public Site siteNear(Cluster cluster) {
        return anywhere && cluster.radius() == 0
                ? Site.free(coordinates(points, places.node()[cluster.from()]))
                : siteNear(cluster.centre());
    }

    Site siteNear(double[] vector) {
        if (anywhere) {
            return Site.free(geometry.coordinates(vector));
        }
        return Site.at(nearestSite(root, vector, places.sites().nextSetBit(0)));
    }

    @Override
    public Site nearestOf(List<Site> sites, Site other) {
        return sites.get(NearestFacilities.of(this, sites).nearest(vector(other), 0, -1));
    }

    @Override
    public Site between(Site from, Site to, double share) {
        double[] vector = vector(from);
        double[] end = vector(to);
        Arrays.setAll(vector, k -> vector[k] + share * (end[k] - vector[k]));
        return siteNear(vector);
    }

    private int nearestSite(Cluster cluster, double[] vector, int known) {
        int nearest = known;
        double least = geometry.gap(vector, vectors, known * vector.length);
        if (cluster.sites() == 0
                || geometry.gap(vector, cluster.centre(), 0) - cluster.radius() > least * (1 + 1e-14)) {
            return known;
        }
        if (!cluster.isLeaf()) {
            Cluster[] halves = cluster.halves();
            int first =
                    geometry.gap(vector, halves[0].centre(), 0) <= geometry.gap(vector, halves[1].centre(), 0) ? 0 : 1;
            return nearestSite(halves[1 - first], vector, nearestSite(halves[first], vector, known));
        }
        for (int i = cluster.from(); i < cluster.to(); i++) {
            double gap = geometry.gap(vector, vectors, i * vector.length);
            if (gap < least && places.sites().get(i)) {
                least = gap;
                nearest = i;
            }
        }
        return nearest;
    }

    /** Under a norm, a facility outside the demand's bounding box does no better than at the nearest place in it. */
    @Override
    public List<Region> districts(Cells cells) {
        if (!anywhere) {
            return SiteGroup.along(this, cells);
        }
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, geometry.dimension())
                .mapToObj(k -> IntStream.range(0, places.size())
                        .mapToDouble(i -> vectors[i * geometry.dimension() + k])
                        .summaryStatistics())
                .toList();
        double margin = spread.isNone() ? 0 : blur() + spread.widest(places.node(), 0, places.size());
        Box all = geometry.isGlobe()
                ? new Box(geometry, new double[] {-180, -90}, new double[] {180, 90})
                : new Box(
                        geometry,
                        ranges.stream()
                                .mapToDouble(range -> range.getMin() - margin)
                                .toArray(),
                        ranges.stream()
                                .mapToDouble(range -> range.getMax() + margin)
                                .toArray());
        List<Region> districts = new ArrayList<>();
        all.divideAmong(
                cells.stream().map(cell -> geometry.coordinates(cell.centre())).toList(), districts);
        return districts;
    }

    @Override
    public double radiusFor(double distance) {
        return distance / geometry.slope(0);
    }

    @Override
    public boolean hasCheapColumns() {
        return true;
    }

    @Override
    public Region regionOf(Site site) {
        return site.place() < 0
                ? new Box(geometry, site.freeCoordinates(), site.freeCoordinates())
                : new SiteGroup(this, alone(site.place()));
    }

    @Override
    public double[] distancesTo(List<Site> sites) {
        double[] distances = places.served().clone();
        if (!sites.isEmpty()) {
            NearestFacilities all = NearestFacilities.of(this, sites);
            context.parallel(shares.size(), share -> {
                context.checkpoint();
                lower(shares.get(share), all, distances);
            });
        }
        return distances;
    }

    private void lower(Cluster cluster, NearestFacilities given, double[] distances) {
        NearestFacilities rivals = given.within(cluster, false);
        if (rivals.left().length > 1
                && !cluster.isLeaf()
                && cluster.to() - cluster.from() > FEW_PLACES / rivals.left().length) {
            lower(cluster.halves()[0], rivals, distances);
            lower(cluster.halves()[1], rivals, distances);
            return;
        }
        for (int facility : rivals.left()) {
            double[] from = rivals.vectors()[facility];
            for (int i = cluster.from(); i < cluster.to(); i++) {
                distances[i] = Math.min(distances[i], geometry.distance(from, vectors, i * from.length));
            }
        }
    }

    @Override
    public void around(Site site, double distance, IntConsumer visitor) {
        around(root, vector(site), distance, visitor);
    }

    private void around(Cluster cluster, double[] from, double distance, IntConsumer visitor) {
        double gap = geometry.gap(from, cluster.centre(), 0);
        if (geometry.least(gap, cluster.radius()) > distance) {
            return;
        }
        if (!cluster.isLeaf() && geometry.length(gap + cluster.radius()) > distance) {
            around(cluster.halves()[0], from, distance, visitor);
            around(cluster.halves()[1], from, distance, visitor);
            return;
        }
        for (int i = cluster.from(); i < cluster.to(); i++) {
            if (geometry.distance(from, vectors, i * from.length) <= distance) {
                visitor.accept(i);
            }
        }
    }

    @Override
    public Ball ball(int place, double distance) {
        double[] own = vector(Site.at(place));
        return region -> {
            if (region.radius() == 0) {
                return geometry.distance(region.centre(), own, 0) <= distance ? Ball.Overlap.ALL : Ball.Overlap.NONE;
            }
            double gap = geometry.gap(region.centre(), own, 0);
            return geometry.least(gap, region.radius()) > distance
                    ? Ball.Overlap.NONE
                    : geometry.length(gap + region.radius()) <= distance ? Ball.Overlap.ALL : Ball.Overlap.PART;
        };
    }

    @Override
    public double[] secondDistances(Cells cells, List<Site> sites) {
        NearestFacilities all = NearestFacilities.of(this, sites);
        int[] pairs = all.nearestTwo(root, cells);
        return IntStream.range(0, cells.size())
                .mapToDouble(c -> {
                    Cluster cell = cells.get(c);
                    int second = pairs[2 * c + 1];
                    double toNew = second < 0
                            ? Double.POSITIVE_INFINITY
                            : geometry.length(geometry.gap(all.vectors()[second], cell.centre(), 0) + cell.radius());
                    return Math.min(toNew, places.served()[cell.from()] + geometry.length(2 * cell.radius()));
                })
                .toArray();
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, CostCurve curve) {
        return new PointColumns(this, cells, ceilings, curve, 0);
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> sketches(Cells cells, double[] ceilings, CostCurve curve) {
        return new PointColumns(this, cells, ceilings, curve, PointColumns.DEEPEST);
    }

    @Override
    public TolledBounds tolledBounds(
            Cells cells, double[] multipliers, double[] loads, CostCurve curve, double looseness) {
        double[] reach = Arrays.stream(multipliers)
                .map(multiplier -> multiplier > 0 ? curve.longestTripBelow(multiplier) : -1)
                .toArray();
        CellIndex index = new CellIndex(geometry, root, cells, cell -> reach[cell]);
        Optional<LinesBelow> lines =
                curve.shape() == CostCurve.Shape.RISING ? Optional.of(linesBelow(curve::cost)) : Optional.empty();
        // Leaves that were set larger than usual are there to try the bounds through the tree.
        Optional<ExactWorths> exact = anywhere
                        || !spread.isNone()
                        || tree.leafSize() > ClusterTree.leafSize(places.size())
                        || Arrays.stream(loads).anyMatch(load -> load > 0)
                ? Optional.empty()
                : Optional.of(new ExactWorths(this, curve, cells, multipliers, reach));
        return (region, toll) -> {
            double known = exact.isPresent() ? exact.get().known(((SiteGroup) region).cluster()) : Double.NaN;
            if (!Double.isNaN(known)) {
                return known;
            }
            IntArrayList near = new IntArrayList();
            index.near(region.centre(), region.radius(), near::add);
            if (exact.isPresent() && exact.get().measure(((SiteGroup) region).cluster(), near)) {
                return exact.get().known(((SiteGroup) region).cluster());
            }
            RegionBound regionBound = new RegionBound(this, curve, lines, region, looseness);
            for (int k = 0; k < near.size(); k++) {
                int cell = near.get(k);
                if (multipliers[cell] > toll * loads[cell]) {
                    regionBound.add(cells.get(cell), multipliers[cell] - toll * loads[cell], reach[cell]);
                }
            }
            return regionBound.bound();
        };
    }

    /** Tabulates a function of distance for all trips on the map. */
    LinesBelow linesBelow(DoubleUnaryOperator function) {
        return new LinesBelow(function, geometry.length(4 * root.radius()), places.size());
    }

    @Override
    public Market.View viewOf(Market market) {
        return new PointMarket(this, market);
    }

    @Override
    public UnaryOperator<List<Site>> polisher(Cells cells, CostCurve curve, Rules rules) {
        // Each cell gets about as many aggregates as the next: the cells are already small where it matters.
        Cells aggregates = cells.refined(
                Math.min(MOST_AGGREGATES, Math.max(4000, AGGREGATES_PER_CELL * cells.size())),
                (part, cell) -> part.weight()
                        / cells.get(cell).weight()
                        * part.radius()
                        / Math.max(Double.MIN_NORMAL, cells.get(cell).radius()));
        return sites -> new PointPolish(this, curve, aggregates, rules, sites).run(context);
    }
}
