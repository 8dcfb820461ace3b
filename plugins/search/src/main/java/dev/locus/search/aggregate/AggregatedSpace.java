package dev.locus.search.aggregate;

import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.local.SwapSearch;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** A map, as the searches see it. Any thread may call any method. */
public interface AggregatedSpace {
    Places places();

    Cluster root();

    /** Returns the number of the problem's nodes. */
    default int nodes() {
        return places().size();
    }

    /** Returns the number of places, or of a terrain's cells, that measuring from one site to all demand visits. */
    default int searched() {
        return places().size();
    }

    /** Returns the same map for other places in the same order. Their weights may differ only for a cover or a market. */
    AggregatedSpace with(Places others);

    /** Returns facilities at some sites, in the order of their nodes or else of their coordinates. */
    default Placement placement(List<Site> sites) {
        return Placement.of(sites.stream()
                .distinct()
                .map(this::location)
                .sorted(Comparator.<Location>comparingInt(at -> at.site().orElse(0))
                        .thenComparing(Location::coordinates, Arrays::compare))
                .toList());
    }

    /** Returns a site in each of a number of cells that are about equally expensive to serve. */
    default List<Site> spread(int count) {
        return count == 0
                ? List.of()
                : Cells.of(root()).refined(count).stream()
                        .map(this::siteNear)
                        .distinct()
                        .toList();
    }

    /** Returns the given sites if they keep the rules, or else up to a number that do and differ little, if it finds any. */
    default Optional<List<Site>> repaired(List<Site> sites, int most, SolveContext<?> context) {
        int[] open = sites.stream().distinct().mapToInt(Site::place).toArray();
        return open.length <= most && places().rules().allows(open)
                ? Optional.of(sites)
                : isContinuous()
                        ? Optional.of(sites.subList(0, most))
                        : SwapSearch.repair(
                                        places().rules(),
                                        most,
                                        open,
                                        places().sites().stream().toArray(),
                                        context)
                                .map(found ->
                                        Arrays.stream(found).mapToObj(Site::at).toList());
    }

    /** Returns the cluster of one place. */
    Cluster alone(int place);

    /** Returns whether facilities may stand between the places. */
    boolean isContinuous();

    /** Returns whether every distance is a whole number. */
    boolean isWhole();

    Location location(Site site);

    /** Returns the sites of a valid solution. */
    List<Site> sitesOf(Placement placement);

    /** Returns whether a cost column takes so little time that a coarse problem can start with a site in every cell. */
    boolean hasCheapColumns();

    /**
     * Returns about what each place pays with p facilities wherever they stand, for {@link Cells#shapedBy}; nothing if this space gives all places of a
     * cell one multiplier.
     */
    default double[] remoteness(int p, CostCurve curve) {
        return new double[0];
    }

    /** Returns a site near the middle of a cluster. */
    Site siteNear(Cluster cluster);

    /** Returns the one of some sites that is nearest to another. */
    Site nearestOf(List<Site> sites, Site other);

    /** Returns a site about a share of the way from one to another. */
    Site between(Site from, Site to, double share);

    /** Returns regions that hold every site that can matter, about one for each cell. */
    List<Region> districts(Cells cells);

    /** Returns the radius of a region whose sites are at most about a distance from its centre. */
    double radiusFor(double distance);

    /** Returns a site as a region. */
    Region regionOf(Site site);

    /** Returns the distance from each place with demand to the nearest of some sites or an existing facility. */
    double[] distancesTo(List<Site> sites);

    /** Visits the places within a distance of a site. */
    void around(Site site, double distance, IntConsumer visitor);

    /** Visits the places from which a facility would be within a distance of a place. */
    default void serving(int place, double distance, IntConsumer visitor) {
        around(Site.at(place), distance, visitor);
    }

    /** Visits at least the places that some site has within a distance together with a given one. Rounding may lengthen a trip by 2. */
    default void sharingASite(int place, double distance, IntConsumer visitor) {
        around(Site.at(place), 2 * distance + (isWhole() ? 2 : 0), visitor);
    }

    /** Returns the sites within a distance of a place. */
    Ball ball(int place, double distance);

    /** Returns about how far each cell's demand is from its second facility, at most; infinity if it has only one. */
    double[] secondDistances(Cells cells, List<Site> sites);

    /** Returns the way to describe a site: it adds to a cost column all demand that it serves below its cell's ceiling. */
    BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, CostCurve curve);

    /** Returns a way to describe a site that is rougher, if that is quicker. */
    default BiConsumer<Site, CostColumn.Builder> sketches(Cells cells, double[] ceilings, CostCurve curve) {
        return columns(cells, ceilings, curve);
    }

    /**
     * Returns the function that bounds from above, for every site in a region, its worth: the sum over all demand of
     * weight x max(0, its cell's multiplier - its cost from that site). Every lower bound on a median rests on this.
     *
     * @param looseness about how far, relatively, the bound for a single site may be above its worth
     */
    default ToDoubleFunction<Region> regionBounds(
            Cells cells, double[] multipliers, CostCurve curve, double looseness) {
        TolledBounds bounds = tolledBounds(cells, multipliers, new double[cells.size()], curve, looseness);
        return region -> bounds.of(region, 0);
    }

    /** The same bounds, where a toll of 0 or more lowers each cell's multiplier by the toll x its load for a unit of weight. */
    TolledBounds tolledBounds(Cells cells, double[] multipliers, double[] loads, CostCurve curve, double looseness);

    /** See {@link #tolledBounds}. */
    interface TolledBounds {
        double of(Region region, double toll);
    }

    /** Returns the way to estimate and bound what a store wins in a market. */
    Market.View viewOf(Market market);

    /** Returns the way to move each facility to the best site nearby that some rules allow, judged on parts of the cells. */
    UnaryOperator<List<Site>> polisher(Cells cells, CostCurve curve, Rules rules);
}
