package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Weighted nodes with distances between them: a {@link Network}, a {@link PointSet}, a {@link CostTable} or a {@link Terrain}. Nodes are
 * numbered from 0. A node of weight zero needs no service. Later releases may add kinds of space.
 */
public abstract class Space {
    /** No objective may pass this, which leaves solvers room to add several. */
    private static final double LARGEST_OBJECTIVE = 1e300;

    private final Ids ids;
    private final Column weights;

    private final List<SoftReference<Object>> prepared = new ArrayList<>();

    Space(Ids ids, Column weights, double diameterBound) {
        if (ids.size() == 0) {
            throw new IllegalArgumentException("there are no nodes; give at least one");
        }
        this.ids = ids;
        this.weights = weights.requireSize(ids.size(), "weights").requireNonNegative("weight");
        if (!(Math.max(1, weights.sum()) * Math.max(1, diameterBound) <= LARGEST_OBJECTIVE)) {
            throw new IllegalArgumentException("weights that add up to " + Numbers.text(weights.sum())
                    + ", times distances of up to " + Numbers.text(diameterBound)
                    + ", would overflow a double; use larger units");
        }
    }

    /** Returns the number of nodes. */
    public final int size() {
        return weights.size();
    }

    /** Returns the nodes' ids. */
    public final Ids ids() {
        return ids;
    }

    /** Returns the nodes' demand. */
    public final Column weights() {
        return weights;
    }

    /** Returns the ids of the places that can hold a facility: the nodes' own, except in a cost table. */
    public Ids siteIds() {
        return ids;
    }

    /** Returns the location of a site, numbered as in {@link #siteIds()}. */
    public Location site(int site) {
        return Location.site(site, siteIds().get(site), coordinates(site));
    }

    /** Returns {@code network}, {@code points}, {@code table} or {@code terrain}. */
    public String kind() {
        return "table";
    }

    /** Returns the nodes' coordinates, a column for each axis; none if the space has no map. */
    public List<Column> axes() {
        return List.of();
    }

    /** Returns the metric, if distances are measured between coordinates. */
    public Optional<Metric> measure() {
        return Optional.empty();
    }

    /** Returns what a solver must support to take this space. */
    public Set<Feature> features() {
        return Set.of();
    }

    /** Returns the number of separate pieces, between which there is no way in either direction. */
    public int pieces() {
        return 1;
    }

    /** Returns whether the sites are nodes too, so that there are distances between them. */
    public boolean sitesAreNodes() {
        return true;
    }

    /** Returns the node that a site is, if {@link #sitesAreNodes()}. */
    public int nodeOf(int site) {
        return site;
    }

    /** Writes the distance from each site to one node into an array with a place for each site. */
    public void distancesTo(int node, double[] distances) {
        distancesFrom(node, distances);
    }

    /**
     * Returns a ruler to some nodes. A space may first prepare for that, if it pays for about so many uses; the distances then agree with
     * those of {@link #distancesFrom} only to within rounding.
     */
    public Ruler rulerTo(int[] nodes, int uses) {
        return site -> {
            double[] all = new double[size()];
            distancesFrom(site, all);
            double[] some = new double[nodes.length];
            for (int k = 0; k < some.length; k++) {
                some[k] = all[nodes[k]];
            }
            return some;
        };
    }

    final double[] coordinates(int node) {
        List<Column> axes = axes();
        double[] place = new double[axes.size()];
        Arrays.setAll(place, k -> axes.get(k).get(node));
        return place;
    }

    /** Returns the same space with other weights. */
    public abstract Space withWeights(Column weights);

    /** Writes the distance from a site to each node into an array of {@link #size()}; infinity where it is out of reach. */
    public abstract void distancesFrom(int site, double[] distances);

    /** The same, but that a node beyond a distance may get any figure beyond it. */
    void distancesWithin(int site, double distance, double[] distances) {
        distancesFrom(site, distances);
    }

    static void requireAmount(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(
                    what + " is " + Numbers.text(value) + "; it must be finite and 0 or more");
        }
    }

    /** Works out now, on up to so many threads, what any problem on this space would first work out on one. */
    public void prepare(int threads) {}

    /**
     * Returns what a solver has worked out for this space before, or else works it out now. There is one value of each class, which
     * must be immutable and must not depend on the question. It is dropped when memory runs short.
     */
    public final <T> T prepared(Class<T> type, Supplier<T> work) {
        synchronized (prepared) {
            prepared.removeIf(kept -> kept.get() == null);
            for (SoftReference<Object> kept : prepared) {
                Object value = kept.get();
                if (type.isInstance(value)) {
                    return type.cast(value);
                }
            }
        }
        // No lock is held here, so that one solve's time limit never waits for another solve's work.
        T value = work.get();
        synchronized (prepared) {
            prepared.add(new SoftReference<>(value));
        }
        return value;
    }

    /** Shows the visitor every node's nearest facility. */
    abstract void visitNearest(List<Location> facilities, Nearest.Visitor visitor);

    /** Returns the demand that stands at a site. */
    double weightAtSite(int site) {
        return weights.get(site);
    }

    /** Returns a few of a problem's sites that together reach what any can, where not every site reaches all demand. */
    int[] sitesToReachAll(PlacementProblem problem) {
        return new int[0];
    }

    /** Returns few of a problem's sites that have all demand within a distance, if the space can tell in linear time. */
    Optional<int[]> sitesToCover(PlacementProblem problem, double radius) {
        return Optional.empty();
    }

    /** Returns how far a facility may lie from its exact place because that place is not a double. */
    double roundingAt(Location facility) {
        return 0;
    }

    /** Returns why this space has no such location, if it has none. */
    Optional<String> objectionTo(Location facility) {
        int site = facility.site().orElse(-1);
        return site >= 0 && site < siteIds().size() && facility.equals(site(site))
                ? Optional.empty()
                : Optional.of(facility + " is not a site of this space");
    }
}
