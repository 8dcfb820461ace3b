package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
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
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A network or a terrain, with facilities at its nodes. Distances are found by searching its {@link Graph}. */
public final class AggregatedNetwork implements AggregatedSpace {

    private final Space space;
    private final SolveContext<?> context;
    private final Cluster root;
    private final Places places;
    private final int[] placeOf;
    private final PlaceOrder tree;
    private final Searches ways;
    private final Supplier<Dijkstra> searches;
    private final Supplier<Dijkstra> backSearches;
    private final int[] nearestSite;

    private AggregatedNetwork(
            Space space, PlaceOrder tree, Searches ways, Places places, int[] nearestSite, SolveContext<?> context) {
        this.space = space;
        this.tree = tree;
        this.ways = ways;
        this.places = places;
        this.context = context;
        root = tree.root().recounted(places);
        placeOf = tree.position();
        searches = ways.forwards();
        backSearches = ways.backwards();
        this.nearestSite = nearestSite;
    }

    /** Builds the tree, unless an earlier solve has. There must be some site. */
    public static AggregatedNetwork of(Space space, Places given, int leafSize, SolveContext<?> context) {
        PlaceOrder tree = PlaceOrder.of(space, given, leafSize, context);
        Places places = given.inOrder(tree.order());
        Searches ways = Searches.of(tree, places);
        return new AggregatedNetwork(space, tree, ways, places, nearestSites(places, ways.forwards()), context);
    }

    @Override
    public AggregatedSpace with(Places others) {
        return new AggregatedNetwork(
                space,
                tree,
                ways,
                others,
                others.sites().equals(places.sites()) ? nearestSite : nearestSites(others, searches),
                context);
    }

    /** Any site stands in where none can be reached. */
    private static int[] nearestSites(Places places, Supplier<Dijkstra> searches) {
        int any = places.sites().nextSetBit(0);
        int[] nearest = IntStream.range(0, places.size())
                .map(place -> places.sites().get(place) ? place : any)
                .toArray();
        BitSet waiting = (BitSet) places.sites().clone();
        waiting.flip(0, places.size());
        if (waiting.isEmpty()) {
            return nearest;
        }
        try (Dijkstra search = searches.get()) {
            places.sites().stream().forEach(site -> search.startAt(site, 0, site));
            IntConsumer settle = place -> {
                if (waiting.get(place)) {
                    waiting.clear(place);
                    nearest[place] = search.labelOfPlace(place);
                }
            };
            for (int v = search.next(); v >= 0 && !waiting.isEmpty(); v = search.next()) {
                search.placesAt(v, settle);
                search.expand(v);
            }
        }
        return nearest;
    }

    @Override
    public Places places() {
        return places;
    }

    @Override
    public int searched() {
        return tree.graph().vertices();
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
        return space instanceof Network network && network.lengths().isWhole();
    }

    @Override
    public Location location(Site site) {
        return space.site(places.node()[site.place()]);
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
    public double[] remoteness(int p, CostCurve curve) {
        return Remoteness.of(this, p, curve, context);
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
            sites.forEach(site -> search.startAt(site.place(), 0, 0));
            for (int v = search.next(); v >= 0; v = search.next()) {
                // Beyond a vertex that an existing facility is nearer to, that one is nearer to all.
                if (search.distance(v) <= ways.served(v)) {
                    search.expand(v);
                }
            }
            Arrays.setAll(distances, place -> Math.min(distances[place], search.distanceOfPlace(place)));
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
            starts.forEach(start -> search.startAt(start, 0, 0));
            for (int v = search.next(); v >= 0 && search.distance(v) <= distance; v = search.next()) {
                search.placesAt(v, visitor);
                search.expand(v);
            }
        }
    }

    @Override
    public Site nearestOf(List<Site> sites, Site other) {
        try (Dijkstra search = searches.get()) {
            IntStream.range(0, sites.size())
                    .forEach(k -> search.startAt(sites.get(k).place(), 0, k));
            return sites.get(search.reaches(other.place()) ? search.labelOfPlace(other.place()) : 0);
        }
    }

    @Override
    public Site between(Site from, Site to, double share) {
        try (Dijkstra search = searches.get()) {
            search.startAt(to.place(), 0, 0);
            int[] best = {from.place()};
            if (search.reaches(from.place())) {
                serving(from.place(), share * search.distanceOfPlace(from.place()), place -> {
                    if (places.sites().get(place) && search.distanceOfPlace(place) < search.distanceOfPlace(best[0])) {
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
        double[] second = new Catchments(ways, places, CostCurve.byLength(), sites).secondDistances(context);
        if (cells.isShaped()) {
            return IntStream.range(0, cells.size())
                    .mapToDouble(cell -> cells.mean(cell, places.weight(), place -> second[place]))
                    .toArray();
        }
        return cells.stream()
                .mapToDouble(cell -> IntStream.range(cell.from(), cell.to())
                        .filter(i -> places.weight()[i] > 0)
                        .mapToDouble(i -> second[i])
                        .max()
                        .orElse(0))
                .toArray();
    }

    /** Returns searches that reach all demand within its cell's reach. */
    Floods floods(Cells cells, double[] reaches) {
        int[] cellOf = cells.ofPlaces(places.size());
        return floods(place -> reaches[cellOf[place]]);
    }

    /** Returns searches that reach all demand which pays less than its multiplier. */
    private Floods floods(double[] multipliers, CostCurve curve) {
        return floods(place -> multipliers[place] > 0 ? curve.longestTripBelow(multipliers[place]) : -1);
    }

    /** A trip may have come as far at each vertex as the largest, over all demand, of its reach less its distance from the vertex. */
    private Floods floods(IntToDoubleFunction reach) {
        try (Dijkstra search = backSearches.get()) {
            for (int place = 0; place < places.size(); place++) {
                double longest = places.weight()[place] > 0
                        ? Math.min(Double.MAX_VALUE, reach.applyAsDouble(place) * (1 + 1e-9))
                        : -1;
                if (longest >= 0) {
                    search.startAt(place, -longest, 0);
                }
            }
            for (int v = search.next(); v >= 0 && search.distance(v) <= 0; v = search.next()) {
                search.expand(v);
            }
            return new Floods(searches, tree.graph().vertices(), v -> -search.distance(v), tree.diameter());
        }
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
        double[] byPlace = cells.byPlace(ceilings, places.size());
        Floods floods = floods(byPlace, curve);
        int[] cellOf = cells.ofPlaces(places.size());
        return (site, column) -> floods.from(IntStream.of(site.place()), (place, distance) -> {
            double cost = curve.cost(distance);
            if (places.weight()[place] > 0 && cost < byPlace[place]) {
                column.add(cellOf[place], places.weight()[place], Math.max(0, cost - cells.offset(place)), 0);
            }
        });
    }

    /** No site of a group is nearer to any demand than the nearest of them, so one search from all of them bounds each. */
    @Override
    public TolledBounds tolledBounds(
            Cells cells, double[] multipliers, double[] loads, CostCurve curve, double looseness) {
        double[] byPlace = cells.byPlace(multipliers, places.size());
        Floods floods = floods(byPlace, curve);
        int[] cellOf = cells.ofPlaces(places.size());
        double[] weight = places.weight();
        return (region, toll) -> {
            CompensatedSum worth = new CompensatedSum();
            floods.from(sitesIn(region), (place, distance) -> {
                double gain = byPlace[place] - (toll > 0 ? toll * loads[cellOf[place]] : 0) - curve.cost(distance);
                if (gain > 0) {
                    worth.add(weight[place] * gain);
                }
            });
            return worth.value();
        };
    }

    @Override
    public UnaryOperator<List<Site>> polisher(Cells cells, CostCurve curve, Rules rules) {
        return sites -> new Catchments(ways, places, curve, sites).polish(rules, context);
    }
}
