package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.Placement;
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
import dev.locus.search.aggregate.Runs;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.SiteGroup;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A network, with facilities at its nodes. */
public final class AggregatedNetwork implements AggregatedSpace {
    private final Network network;
    private final SolveContext<?> context;
    private final Cluster root;
    private final Places places;
    private final int[] placeOf;
    private final Graph graph;
    private final Supplier<Dijkstra> searches;

    /** The edges turned round, and searches on them: from a demand to the sites that serve it. */
    private final Graph backwards;

    private final Supplier<Dijkstra> backSearches;
    private final int[] nearestSite;

    private final Tree tree;

    /**
     * What does not depend on the question, and is kept with the network.
     *
     * @param order the node at each place
     * @param position each node's place
     */
    private record Tree(int leafSize, int[] order, int[] position, Cluster root, Graph graph, Graph backwards) {
        static Tree build(Network network, Places given, int leafSize, SolveContext<?> context) {
            NetworkDivider divider =
                    new NetworkDivider(Graph.of(network, Graph.Way.BOTH, node -> node), given, leafSize);
            Cluster root = ClusterTree.build(given.size(), divider, context);
            int[] position = divider.position();
            Graph graph = Graph.of(network, Graph.Way.TO_DEMAND, node -> position[node]);
            return new Tree(
                    leafSize,
                    divider.order(),
                    position,
                    root,
                    graph,
                    network.travel().isPresent()
                            ? Graph.of(network, Graph.Way.TO_FACILITY, node -> position[node])
                            : graph);
        }
    }

    private AggregatedNetwork(Network network, Tree tree, Places places, SolveContext<?> context) {
        this.network = network;
        this.tree = tree;
        this.places = places;
        this.context = context;
        root = tree.root().recounted(places);
        placeOf = tree.position();
        graph = tree.graph();
        backwards = tree.backwards();
        searches = Dijkstra.pool(graph);
        backSearches = network.travel().isPresent() ? Dijkstra.pool(backwards) : searches;
        nearestSite = nearestSites(places, searches);
    }

    /** Builds the tree, unless an earlier solve has. There must be some site. */
    public static AggregatedNetwork of(Network network, Places given, int leafSize, SolveContext<?> context) {
        Supplier<Tree> work = () -> Tree.build(network, given, leafSize, context);
        Tree kept = network.prepared(Tree.class, work);
        Tree tree = kept.leafSize() == leafSize ? kept : work.get();
        return new AggregatedNetwork(network, tree, given.inOrder(tree.order()), context);
    }

    @Override
    public AggregatedSpace with(Places others) {
        return new AggregatedNetwork(network, tree, others, context);
    }

    /** Any site stands in where none can be reached. */
    private static int[] nearestSites(Places places, Supplier<Dijkstra> searches) {
        if (places.sites().cardinality() == places.size()) {
            return IntStream.range(0, places.size()).toArray();
        }
        try (Dijkstra search = searches.get()) {
            places.sites().stream().forEach(site -> search.offer(site, 0, site));
            search.finish();
            int any = places.sites().nextSetBit(0);
            return IntStream.range(0, places.size())
                    .map(v -> search.distance(v) < Double.POSITIVE_INFINITY ? search.label(v) : any)
                    .toArray();
        }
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
                0,
                root.centre(),
                places.node()[place],
                Cluster.LEAF);
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public boolean isWhole() {
        return network.lengths().isWhole();
    }

    @Override
    public Location location(Site site) {
        return network.site(places.node()[site.place()]);
    }

    /** For a facility inside an edge, one end will do as a start. */
    @Override
    public List<Site> sitesOf(Placement placement) {
        return placement.facilities().stream()
                .map(at -> Site.at(placeOf[
                        at.edge().map(Location.OnEdge::from).orElse(at).site().orElseThrow()]))
                .toList();
    }

    @Override
    public Site siteNear(Cluster cluster) {
        return Site.at(nearestSite[placeOf[cluster.hub()]]);
    }

    @Override
    public List<Region> districts(Cells cells) {
        return SiteGroup.along(this, cells);
    }

    @Override
    public double radiusFor(double distance) {
        return distance;
    }

    @Override
    public boolean hasCheapColumns() {
        return false;
    }

    @Override
    public Region regionOf(Site site) {
        return new SiteGroup(this, alone(site.place()));
    }

    @Override
    public double[] distancesTo(List<Site> sites) {
        context.checkpoint();
        double[] distances = places.served().clone();
        try (Dijkstra search = searches.get()) {
            sites.forEach(site -> search.offer(site.place(), 0, 0));
            for (int v = search.next(); v >= 0; v = search.next()) {
                distances[v] = Math.min(distances[v], search.distance(v));
                search.expand(v);
            }
        }
        return distances;
    }

    @Override
    public void around(Site site, double distance, IntConsumer visitor) {
        visit(searches, IntStream.of(site.place()), distance, visitor);
    }

    @Override
    public void serving(int place, double distance, IntConsumer visitor) {
        visit(backSearches, IntStream.of(place), distance, visitor);
    }

    @Override
    public void sharingASite(int place, double distance, IntConsumer visitor) {
        IntStream.Builder near = IntStream.builder();
        serving(place, distance, near);
        visit(searches, near.build().filter(places.sites()::get), distance, visitor);
    }

    private static void visit(Supplier<Dijkstra> along, IntStream starts, double distance, IntConsumer visitor) {
        try (Dijkstra search = along.get()) {
            starts.forEach(start -> search.offer(start, 0, 0));
            for (int v = search.next(); v >= 0 && search.distance(v) <= distance; v = search.next()) {
                visitor.accept(v);
                search.expand(v);
            }
        }
    }

    @Override
    public Site nearestOf(List<Site> sites, Site other) {
        try (Dijkstra search = searches.get()) {
            IntStream.range(0, sites.size())
                    .forEach(k -> search.offer(sites.get(k).place(), 0, k));
            return sites.get(search.reaches(other.place()) ? search.label(other.place()) : 0);
        }
    }

    @Override
    public Site between(Site from, Site to, double share) {
        try (Dijkstra search = searches.get()) {
            search.offer(to.place(), 0, 0);
            int[] best = {from.place()};
            if (search.reaches(from.place())) {
                serving(from.place(), share * search.distance(from.place()), place -> {
                    if (places.sites().get(place) && search.distance(place) < search.distance(best[0])) {
                        best[0] = place;
                    }
                });
            }
            return Site.at(best[0]);
        }
    }

    @Override
    public Ball ball(int place, double distance) {
        IntArrayList within = new IntArrayList();
        serving(place, distance, within::add);
        return Runs.of(within);
    }

    @Override
    public double[] secondDistances(Cells cells, List<Site> sites) {
        double[] second = new Catchments(graph, backwards, places, searches, CostCurve.byLength(), sites)
                .secondDistances(context);
        return cells.stream()
                .mapToDouble(cell -> IntStream.range(cell.from(), cell.to())
                        .filter(i -> places.weight()[i] > 0)
                        .mapToDouble(i -> second[i])
                        .max()
                        .orElse(0))
                .toArray();
    }

    /**
     * Returns searches that reach all demand within its cell's reach. A trip may have come as far at each place as the largest, over all demand, of its
     * reach less its distance from the place.
     */
    Floods floods(Cells cells, double[] reaches) {
        try (Dijkstra search = backSearches.get()) {
            for (int cell = 0; cell < cells.size(); cell++) {
                double longest = Math.min(Double.MAX_VALUE, reaches[cell] * (1 + 1e-9));
                for (int i = cells.get(cell).from(); i < cells.get(cell).to() && longest >= 0; i++) {
                    if (places.weight()[i] > 0) {
                        search.offer(i, -longest, 0);
                    }
                }
            }
            search.finish();
            return new Floods(
                    graph,
                    IntStream.range(0, places.size())
                            .mapToDouble(v -> -search.distance(v))
                            .toArray());
        }
    }

    /** Returns searches that reach all demand which pays less than its cell's multiplier. */
    private Floods floods(Cells cells, double[] multipliers, CostCurve curve) {
        return floods(
                cells,
                Arrays.stream(multipliers)
                        .map(multiplier -> multiplier > 0 ? curve.longestTripBelow(multiplier) : -1)
                        .toArray());
    }

    IntStream sitesIn(Region region) {
        Cluster group = ((SiteGroup) region).cluster();
        return IntStream.range(group.from(), group.to()).filter(places.sites()::get);
    }

    @Override
    public Market.View viewOf(Market market) {
        return new NetworkMarket(this, market);
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, CostCurve curve) {
        Floods floods = floods(cells, ceilings, curve);
        int[] cellOf = cells.ofPlaces(places.size());
        return (site, column) -> floods.from(IntStream.of(site.place()), (place, distance) -> {
            double cost = curve.cost(distance);
            if (places.weight()[place] > 0 && cost < ceilings[cellOf[place]]) {
                column.add(cellOf[place], places.weight()[place], cost, 0);
            }
        });
    }

    /** No site of a group is nearer to any demand than the nearest of them, so one search from all of them bounds each. */
    @Override
    public TolledBounds tolledBounds(
            Cells cells, double[] multipliers, double[] loads, CostCurve curve, double looseness) {
        Floods floods = floods(cells, multipliers, curve);
        int[] cellOf = cells.ofPlaces(places.size());
        double[] weight = places.weight();
        return (region, toll) -> {
            CompensatedSum worth = new CompensatedSum();
            floods.from(sitesIn(region), (place, distance) -> {
                double gain = multipliers[cellOf[place]] - toll * loads[cellOf[place]] - curve.cost(distance);
                worth.add(gain > 0 ? weight[place] * gain : 0);
            });
            return worth.value();
        };
    }

    @Override
    public UnaryOperator<List<Site>> polisher(Cells cells, CostCurve curve, Rules rules) {
        return sites -> new Catchments(graph, backwards, places, searches, curve, sites).polish(rules, context);
    }
}
