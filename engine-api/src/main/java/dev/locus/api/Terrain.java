package dev.locus.api;

import static java.util.Objects.requireNonNull;

import dev.locus.api.internal.Lazy;
import dev.locus.api.internal.graph.SurfaceSearch;
import dev.locus.api.terrain.FrictionSurface;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Places on a {@link FrictionSurface}, between which distance is the least travel time in minutes. A place stands at the centre of its
 * cell, and several may share one. The other cells are only travelled through, and take no memory beyond the surface's.
 */
public final class Terrain extends Space {
    /** The cell of a place that is off the surface. There is no way between it and any other place. */
    public static final int OFF = -1;

    private static final int KEPT_SEARCHES = 3;

    private final FrictionSurface surface;
    private final int[] cells;

    /** The latest first. A plan and today are each measured several times: by the solver, by the check and for the report. */
    private volatile SoftReference<List<Searched>> lastSearched = new SoftReference<>(List.of());

    private record Searched(int[] sites, Nearest nearest) {}

    private final List<Column> axes;
    private final Travel travel;

    /** For each node, the first node of its piece. */
    private final Lazy<int[]> pieces;

    private Terrain(FrictionSurface surface, int[] cells, Ids ids, Column weights, List<Column> axes, Travel travel) {
        super(ids, weights, 0);
        this.surface = surface;
        this.cells = cells;
        this.axes = List.copyOf(axes);
        this.travel = requireNonNull(travel);
        pieces = new Lazy<>(() -> SurfaceSearch.pieces(surface, cells));
    }

    /**
     * Returns places by their cells, each of which is open or {@link #OFF}. It takes the array over without a copy; the caller must not change it
     * afterwards.
     */
    public static Terrain wrap(FrictionSurface surface, Ids ids, int[] cells, Column weights) {
        weights.requireSize(cells.length, "weights");
        for (int node = 0; node < cells.length; node++) {
            if (cells[node] != OFF
                    && (cells[node] < 0 || cells[node] >= surface.cells() || !surface.isOpen(cells[node]))) {
                throw new IllegalArgumentException("place " + node + " is in cell " + cells[node]
                        + ", which is closed or not on the surface; give an open cell, or Terrain.OFF");
            }
        }
        return new Terrain(surface, cells, ids, weights, List.of(), Travel.TO_FACILITY);
    }

    @Override
    public Terrain withWeights(Column weights) {
        return new Terrain(surface, cells, ids(), weights, axes, travel);
    }

    /** Returns the same places with coordinates on a map. Distances still run over the surface. */
    public Terrain withAxes(List<Column> axes) {
        axes.forEach(axis -> axis.requireSize(size(), "coordinates on each axis"));
        return new Terrain(surface, cells, ids(), weights(), axes, travel);
    }

    /** Returns the same places with who moves, which matters on slopes. The default is people going to a facility. */
    public Terrain withTravel(Travel travel) {
        return new Terrain(surface, cells, ids(), weights(), axes, travel);
    }

    /** Returns who moves. */
    public Travel travel() {
        return travel;
    }

    /** Returns the surface. */
    public FrictionSurface surface() {
        return surface;
    }

    /** Returns a node's cell, or {@link #OFF}. */
    public int cell(int node) {
        return cells[node];
    }

    /** Returns the first of the nodes to which there is a way from a node, itself included. */
    public int pieceOf(int node) {
        return pieces.get()[node];
    }

    @Override
    public String kind() {
        return "terrain";
    }

    @Override
    public List<Column> axes() {
        return axes;
    }

    @Override
    public Set<Feature> features() {
        return surface.hasSlopes() ? Set.of(Feature.DIRECTED_EDGES) : Set.of();
    }

    @Override
    public int pieces() {
        return (int)
                IntStream.range(0, size()).filter(node -> pieceOf(node) == node).count();
    }

    /** Returns, for every cell of the surface, the travel time to the nearest of some sites; infinity where none can be reached. */
    public double[] minutesByCell(int... sites) {
        return search(sites, true, Double.POSITIVE_INFINITY).minutes();
    }

    private SurfaceSearch search(int[] nodes, boolean fromSites, double limit) {
        return new SurfaceSearch(
                surface,
                Arrays.stream(nodes).map(node -> cells[node]).toArray(),
                fromSites == (travel == Travel.FROM_FACILITY),
                limit);
    }

    @Override
    public void distancesFrom(int site, double[] distances) {
        spread(site, true, Double.POSITIVE_INFINITY, distances);
    }

    @Override
    void distancesWithin(int site, double distance, double[] distances) {
        spread(site, true, distance, distances);
    }

    @Override
    public void distancesTo(int node, double[] distances) {
        spread(node, false, Double.POSITIVE_INFINITY, distances);
    }

    private void spread(int start, boolean fromSite, double limit, double[] distances) {
        double[] minutes = search(new int[] {start}, fromSite, limit).minutes();
        for (int node = 0; node < size(); node++) {
            distances[node] = cells[node] == OFF ? Double.POSITIVE_INFINITY : minutes[cells[node]];
        }
        distances[start] = 0;
    }

    @Override
    void visitNearest(List<Location> facilities, Nearest.Visitor visitor) {
        int[] sites =
                facilities.stream().mapToInt(at -> at.site().orElseThrow()).toArray();
        List<Searched> kept = Objects.requireNonNullElse(lastSearched.get(), List.of());
        Searched known = kept.stream()
                .filter(one -> Arrays.equals(one.sites(), sites))
                .findFirst()
                .orElseGet(() -> new Searched(sites, nearestAmong(sites)));
        lastSearched = new SoftReference<>(Stream.concat(Stream.of(known), kept.stream())
                .distinct()
                .limit(KEPT_SEARCHES)
                .toList());
        visitor.visit(Nearest.whole(
                this,
                known.nearest().distance().clone(),
                known.nearest().facility().clone()));
    }

    private Nearest nearestAmong(int[] sites) {
        SurfaceSearch search = search(sites, true, Double.POSITIVE_INFINITY);
        double[] distance = new double[size()];
        int[] facility = new int[size()];
        for (int node = 0; node < size(); node++) {
            distance[node] = cells[node] == OFF ? Double.POSITIVE_INFINITY : search.minutes()[cells[node]];
            facility[node] = distance[node] < Double.POSITIVE_INFINITY ? search.startOf(cells[node]) : -1;
        }
        for (int f = 0; f < sites.length; f++) {
            if (facility[sites[f]] < 0) {
                distance[sites[f]] = 0;
                facility[sites[f]] = f;
            }
        }
        return Nearest.whole(this, distance, facility);
    }

    @Override
    int[] sitesToReachAll(PlacementProblem problem) {
        return Guess.oneInEachPiece(problem, pieces.get());
    }
}
