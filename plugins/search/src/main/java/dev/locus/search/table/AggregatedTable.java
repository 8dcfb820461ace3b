package dev.locus.search.table;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.CostTable;
import dev.locus.api.Location;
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
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A cost table as a map. Its places are its demand and its sites, and every bound reads the sites' own costs. */
public final class AggregatedTable implements AggregatedSpace {
    private final CostTable table;
    private final Tree tree;
    private final Places places;
    private final Cluster root;

    /** The places that are demand, by node. */
    private final int[] placeOfNode;

    /**
     * What does not depend on the question, and is kept with the table.
     *
     * @param position the place of each node, and after them of each site
     */
    private record Tree(int[] order, int[] position, int[] nearestSite, Cluster root) {}

    private AggregatedTable(CostTable table, Tree tree, Places places) {
        this.table = table;
        this.tree = tree;
        this.places = places;
        root = tree.root().recounted(places);
        placeOfNode = Arrays.copyOf(tree.position(), table.size());
    }

    /** Builds the tree, unless an earlier solve has. There must be some site. */
    public static AggregatedTable of(CostTable table, Places given, SolveContext<?> context) {
        Tree tree = table.prepared(Tree.class, () -> {
            TableDivider divider = new TableDivider(table, given, context);
            Cluster root = ClusterTree.build(given.size(), divider, context);
            int[] position = new int[given.size()];
            IntStream.range(0, position.length).forEach(place -> position[divider.order()[place]] = place);
            return new Tree(divider.order(), position, divider.nearestSite(), root);
        });
        return new AggregatedTable(table, tree, given.inOrder(tree.order()));
    }

    @Override
    public AggregatedSpace with(Places others) {
        return new AggregatedTable(table, tree, others);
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
    public int nodes() {
        return table.size();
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
                tree.order()[place],
                Cluster.LEAF);
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public boolean isWhole() {
        return false;
    }

    @Override
    public boolean hasCheapColumns() {
        return true;
    }

    @Override
    public Location location(Site site) {
        return table.site(places.site()[site.place()]);
    }

    @Override
    public List<Site> sitesOf(Placement placement) {
        return Arrays.stream(placement.sites())
                .mapToObj(site -> Site.at(placeOfSite(site)))
                .toList();
    }

    private int placeOfSite(int site) {
        return tree.position()[table.size() + site];
    }

    /** A place's own site, or for demand the nearest, whether or not that is a candidate. */
    private int siteAt(int place) {
        return places.site()[place] >= 0 ? places.site()[place] : tree.nearestSite()[places.node()[place]];
    }

    /** The demand at a place, or that next to it in the order of the tree. */
    private int nodeNear(int place) {
        return places.node()[
                IntStream.range(0, 2 * places.size())
                        .map(k -> place + (k % 2 == 0 ? k / 2 : -1 - k / 2))
                        .filter(other -> other >= 0 && other < places.size() && places.site()[other] < 0)
                        .findFirst()
                        .orElseThrow()];
    }

    @Override
    public Site siteNear(Cluster cluster) {
        int hub = tree.position()[cluster.hub()];
        return Site.at(places.sites().get(hub) ? hub : nearestOf(places.sites().stream(), hub));
    }

    private int nearestOf(IntStream sites, int place) {
        int node = nodeNear(place);
        return sites.reduce(
                        (one, other) -> table.cost(node, siteAt(other)) < table.cost(node, siteAt(one)) ? other : one)
                .orElseThrow();
    }

    @Override
    public Site nearestOf(List<Site> sites, Site other) {
        return Site.at(nearestOf(sites.stream().mapToInt(Site::place), other.place()));
    }

    /** A table has no ways to follow. */
    @Override
    public Site between(Site from, Site to, double share) {
        return from;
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
    public Region regionOf(Site site) {
        return new SiteGroup(this, alone(site.place()));
    }

    @Override
    public double[] distancesTo(List<Site> sites) {
        double[] distances = places.served().clone();
        sites.forEach(site ->
                visit(site.place(), (place, cost) -> distances[place] = Math.min(distances[place], cost)));
        return distances;
    }

    private interface Visitor {
        void visit(int place, double cost);
    }

    /** Shows the visitor each demand that a site can reach. */
    private void visit(int sitePlace, Visitor visitor) {
        int site = siteAt(sitePlace);
        for (int node = 0; node < placeOfNode.length; node++) {
            double cost = table.cost(node, site);
            if (cost < Double.POSITIVE_INFINITY) {
                visitor.visit(placeOfNode[node], cost);
            }
        }
    }

    /** Around demand, it visits what is around the nearest site. */
    @Override
    public void around(Site site, double distance, IntConsumer visitor) {
        visitor.accept(site.place());
        visit(site.place(), (place, cost) -> {
            if (cost <= distance && place != site.place()) {
                visitor.accept(place);
            }
        });
    }

    @Override
    public void serving(int place, double distance, IntConsumer visitor) {
        int node = nodeNear(place);
        IntStream.range(0, table.siteIds().size())
                .filter(site -> table.cost(node, site) <= distance)
                .map(this::placeOfSite)
                .forEach(visitor);
    }

    @Override
    public void sharingASite(int place, double distance, IntConsumer visitor) {
        serving(place, distance, site -> {
            if (places.sites().get(site)) {
                around(Site.at(site), distance, visitor);
            }
        });
    }

    @Override
    public Ball ball(int place, double distance) {
        IntArrayList within = new IntArrayList();
        serving(place, distance, within::add);
        return Runs.of(within);
    }

    @Override
    public double[] secondDistances(Cells cells, List<Site> sites) {
        double[] first = places.served().clone();
        double[] second = first.clone();
        sites.forEach(site -> visit(site.place(), (place, cost) -> {
            second[place] = Math.min(second[place], Math.max(cost, first[place]));
            first[place] = Math.min(first[place], cost);
        }));
        return cells.stream()
                .mapToDouble(cell -> IntStream.range(cell.from(), cell.to())
                        .filter(i -> places.weight()[i] > 0)
                        .mapToDouble(i -> second[i])
                        .max()
                        .orElse(0))
                .toArray();
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, CostCurve curve) {
        int[] cellOf = cells.ofPlaces(places.size());
        double[] reach = Arrays.stream(ceilings).map(curve::longestTripBelow).toArray();
        return (site, column) -> visit(site.place(), (place, cost) -> {
            if (cost <= reach[cellOf[place]] && places.weight()[place] > 0) {
                column.add(cellOf[place], places.weight()[place], curve.cost(cost), 0);
            }
        });
    }

    @Override
    public TolledBounds tolledBounds(
            Cells cells, double[] multipliers, double[] loads, CostCurve curve, double looseness) {
        int[] cellOf = cells.ofPlaces(places.size());
        double[] reach = Arrays.stream(multipliers)
                .map(multiplier -> multiplier > 0 ? curve.longestTripBelow(multiplier) : -1)
                .toArray();
        Map<Integer, Double> known = new ConcurrentHashMap<>();
        return (region, toll) -> mostOf(region, site -> {
            Function<Integer, Double> worth = own -> sum(
                    own,
                    (place, cost) -> cost > reach[cellOf[place]]
                            ? 0
                            : multipliers[cellOf[place]] - toll * loads[cellOf[place]] - curve.cost(cost));
            return toll > 0 ? worth.apply(site) : known.computeIfAbsent(site, worth);
        });
    }

    private interface Gain {
        double of(int place, double cost);
    }

    /** Returns the sum of weight x a site's gain, over the demand where that is positive. */
    private double sum(int site, Gain gain) {
        CompensatedSum sum = new CompensatedSum();
        visit(site, (place, cost) -> {
            double own = places.weight()[place] > 0 ? gain.of(place, cost) : 0;
            if (own > 0) {
                sum.add(places.weight()[place] * own);
            }
        });
        return sum.value();
    }

    private double mostOf(Region region, IntToDoubleFunction worth) {
        Cluster group = ((SiteGroup) region).cluster();
        return IntStream.range(group.from(), group.to())
                .filter(places.sites()::get)
                .mapToDouble(worth)
                .max()
                .orElse(0);
    }

    @Override
    public Market.View viewOf(Market market) {
        return new Market.View() {
            @Override
            public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double least) {
                int[] cellOf = cells.ofPlaces(places.size());
                return (site, column) -> visit(site.place(), (place, cost) -> {
                    double pull = market.pull(market.attraction()[site.place()], place, cost);
                    column.add(cellOf[place], pull >= least ? places.weight()[place] : 0, 1 / (1 + pull), 0);
                });
            }

            @Override
            public ToDoubleFunction<Region> regionBounds(
                    Cells cells, Market.Tangent[] tangents, double looseness, double negligible) {
                int[] cellOf = cells.ofPlaces(places.size());
                Map<Integer, Double> known = new ConcurrentHashMap<>();
                return region -> mostOf(
                        region,
                        site -> known.computeIfAbsent(
                                site,
                                own -> sum(
                                        own,
                                        (place, cost) -> tangents[cellOf[place]].worth(
                                                market.pull(market.attraction()[own], place, cost)))));
            }
        };
    }

    /** The coarse problem soon has every site that matters, so there is nothing nearby to move to. */
    @Override
    public UnaryOperator<List<Site>> polisher(Cells cells, CostCurve curve, Rules rules) {
        return UnaryOperator.identity();
    }
}
