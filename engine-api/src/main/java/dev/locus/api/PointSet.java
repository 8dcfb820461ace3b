package dev.locus.api;

import static java.util.Objects.requireNonNull;

import dev.locus.api.internal.Lazy;
import dev.locus.api.internal.geometry.PointDistances;
import dev.locus.api.internal.ids.JoinedIds;
import dev.locus.api.spi.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Weighted points in any dimension, with a metric. Points may repeat. That they lie on a uniform mesh is detected. */
public final class PointSet extends Space {
    /** Squares of differences up to this stay finite in any dimension that fits in memory. */
    private static final double LARGEST_EUCLIDEAN_EXTENT = 1e150;
    /** So many points' distances fit in the first-level cache. */
    private static final int BLOCK = 1024;

    /** No degree of latitude or longitude is longer. */
    private static final double KILOMETRES_PER_DEGREE = 111.2;

    private final Metric metric;
    private final List<Column> axes;
    private final Rounding rounding;
    private final double[] periods;
    private final Lazy<Mesh> mesh = new Lazy<>(() -> new Mesh(this));
    private final PointDistances ruler;

    private PointSet(Metric metric, List<Column> axes, Column weights, Ids ids, Rounding rounding, double[] periods) {
        super(ids, weights, extent(axes));
        this.metric = requireNonNull(metric);
        this.axes = List.copyOf(axes);
        this.rounding = requireNonNull(rounding);
        this.periods = periods;
        ruler = new PointDistances(this, axes.stream().map(Column::array).toArray(double[][]::new));
        axes.forEach(axis -> axis.requireSize(ids.size(), "coordinates on each axis"));
        if (metric == Metric.GEO) {
            requireDegrees();
        }
        if (metric == Metric.L2 && extent(axes) > LARGEST_EUCLIDEAN_EXTENT) {
            throw new IllegalArgumentException("squared distances would overflow a double; use a larger unit");
        }
        if (metric == Metric.L2 && extent(axes) > 0 && extent(axes) < 1 / LARGEST_EUCLIDEAN_EXTENT) {
            throw new IllegalArgumentException("squared distances would underflow a double; use a smaller unit");
        }
    }

    /** Returns a builder that takes one point at a time. */
    public static Builder builder(Metric metric) {
        return new Builder(metric);
    }

    /** Returns points from one column per axis, with the ids 1, 2, 3 and so on. Degrees are longitude, then latitude. */
    public static PointSet of(Metric metric, List<Column> axes, Column weights) {
        if (axes.isEmpty()) {
            throw new IllegalArgumentException("there are no coordinates; give at least one axis");
        }
        return new PointSet(metric, axes, weights, Ids.numbered(1, weights.size()), Rounding.NONE, new double[0]);
    }

    @Override
    public PointSet withWeights(Column weights) {
        return new PointSet(metric, axes, weights, ids(), rounding, periods);
    }

    /** Returns the same points with other ids. */
    public PointSet withIds(Ids ids) {
        return new PointSet(metric, axes, weights(), ids, rounding, periods);
    }

    /** Returns the same points with rounded distances, which needs {@link Metric#L2}. */
    public PointSet withRounding(Rounding rounding) {
        if (rounding != Rounding.NONE && metric != Metric.L2) {
            throw new IllegalArgumentException("only l2 distances are rounded; the metric is " + metric);
        }
        return new PointSet(metric, axes, weights(), ids(), rounding, periods);
    }

    /** Returns the same points on a torus, which needs {@link Metric#L1} and each coordinate in [0, period). */
    public PointSet onTorus(double... periods) {
        if (metric != Metric.L1 || periods.length != dimension()) {
            throw new IllegalArgumentException("a torus needs the metric l1 and " + dimension()
                    + " sizes, one for each axis; found the metric " + metric + " and " + periods.length + " sizes");
        }
        for (int k = 0; k < periods.length; k++) {
            Column axis = axes.get(k);
            if (!(axis.min() >= 0 && axis.max() < periods[k] && Double.isFinite(periods[k]))) {
                throw new IllegalArgumentException("the coordinate "
                        + Numbers.text(axis.min() < 0 ? axis.min() : axis.max()) + " is off the torus; axis " + (k + 1)
                        + " must be 0 or more and below " + Numbers.text(periods[k]));
            }
        }
        return new PointSet(metric, axes, weights(), ids(), rounding, periods.clone());
    }

    /** Returns these points followed by more of weight zero, such as candidate sites, under the same distance. */
    public PointSet withPlaces(List<Column> placeAxes, Ids placeIds) {
        if (placeAxes.size() != dimension()) {
            throw new IllegalArgumentException("expected " + dimension() + " axes; found " + placeAxes.size());
        }
        int total = size() + placeIds.size();
        List<Column> joined = new ArrayList<>();
        for (int k = 0; k < dimension(); k++) {
            double[] values = Arrays.copyOf(axes.get(k).array(), total);
            double[] added =
                    placeAxes.get(k).requireSize(placeIds.size(), "places").array();
            System.arraycopy(added, 0, values, size(), added.length);
            joined.add(Column.wrap(values));
        }
        Column weights = Column.wrap(Arrays.copyOf(weights().array(), total));
        PointSet all = new PointSet(metric, joined, weights, new JoinedIds(ids(), placeIds), rounding, new double[0]);
        return isTorus() ? all.onTorus(periods) : all;
    }

    /** Returns the metric. */
    public Metric metric() {
        return metric;
    }

    /** Returns the number of axes. */
    public int dimension() {
        return axes.size();
    }

    /** Returns every point's coordinate on one axis. */
    public Column axis(int axis) {
        return axes.get(axis);
    }

    /** Returns how distances are rounded. */
    public Rounding rounding() {
        return rounding;
    }

    /** Returns whether distances wrap around. */
    public boolean isTorus() {
        return periods.length > 0;
    }

    /** Returns the length after which an axis wraps around, or infinity if it does not. */
    public double period(int axis) {
        return isTorus() ? periods[axis] : Double.POSITIVE_INFINITY;
    }

    /** Returns the lines on which the demand lies. The first call sorts each axis. */
    public Mesh mesh() {
        return mesh.get();
    }

    @Override
    public String kind() {
        return "points";
    }

    @Override
    public List<Column> axes() {
        return axes;
    }

    @Override
    public Optional<Metric> measure() {
        return Optional.of(metric);
    }

    @Override
    public void distancesFrom(int site, double[] distances) {
        distancesFrom(coordinates(site), distances);
    }

    /** Writes the distance from any place to each point into an array of {@link #size()}. */
    public void distancesFrom(double[] place, double[] distances) {
        if (place.length != dimension()) {
            throw new IllegalArgumentException("expected " + dimension() + " coordinates; found " + place.length);
        }
        ruler.measure(place, 0, size(), distances);
    }

    @Override
    void visitNearest(List<Location> facilities, Nearest.Visitor visitor) {
        List<double[]> places = facilities.stream().map(Location::coordinates).toList();
        int block = Math.min(BLOCK, size());
        double[] least = new double[block];
        PointDistances.Finder finder = ruler.finderOf(places, block);
        int[] facility = new int[block];
        for (int first = 0; first < size(); first += block) {
            int count = Math.min(block, size() - first);
            finder.find(first, count, least, facility);
            visitor.visit(new Nearest(first, count, weights().array(), IntUnaryOperator.identity(), least, facility));
        }
    }

    /** Takes one site in each occupied cell of a grid whose cells are no wider than the radius under any metric. */
    @Override
    Optional<int[]> sitesToCover(PlacementProblem problem, double radius) {
        double side = 0.999
                * (radius - (rounding == Rounding.NONE ? 0 : 1))
                / dimension()
                / (metric == Metric.GEO ? KILOMETRES_PER_DEGREE : 1);
        if (!(side > 0)
                || axes.stream()
                                .mapToDouble(axis -> 1 + (axis.max() - axis.min()) / side)
                                .reduce(1, (a, b) -> a * b)
                        > 0x1p40) {
            return Optional.empty();
        }
        Map<Long, Integer> siteOfCell = new HashMap<>();
        for (int node = 0; node < size(); node++) {
            if (weights().get(node) > 0) {
                long cell = 0;
                for (Column axis : axes) {
                    cell = cell * (1 + (long) ((axis.max() - axis.min()) / side))
                            + (long) ((axis.get(node) - axis.min()) / side);
                }
                siteOfCell.merge(cell, problem.isSite(node) ? node : -1, Math::max);
            }
        }
        return siteOfCell.containsValue(-1)
                ? Optional.empty()
                : Optional.of(
                        siteOfCell.values().stream().mapToInt(site -> site).toArray());
    }

    @Override
    double roundingAt(Location facility) {
        double largest = 0;
        for (Column axis : axes) {
            largest = Math.max(largest, Math.max(-axis.min(), axis.max()));
        }
        return facility.site().isPresent() ? 0 : 16 * Math.ulp(largest);
    }

    @Override
    Optional<String> objectionTo(Location facility) {
        double[] place = facility.coordinates();
        if (place.length != dimension()) {
            return Optional.of(facility + " does not have " + dimension() + " coordinates");
        }
        for (int k = 0; k < periods.length; k++) {
            if (place[k] < 0 || place[k] >= periods[k]) {
                return Optional.of(facility + " is off the torus");
            }
        }
        return facility.site().isPresent() ? super.objectionTo(facility) : Optional.empty();
    }

    private void requireDegrees() {
        if (dimension() != 2) {
            throw new IllegalArgumentException(
                    "geo needs a longitude and a latitude; found " + dimension() + " coordinates");
        }
        double latitude = axis(1).min() < -90 ? axis(1).min() : axis(1).max();
        if (Math.abs(latitude) > 90) {
            throw new IllegalArgumentException("latitude is " + Numbers.text(latitude)
                    + "; it must be from -90 to 90. Are longitude and latitude swapped?");
        }
    }

    private static double extent(List<Column> axes) {
        return axes.stream().mapToDouble(axis -> axis.max() - axis.min()).sum();
    }

    /** Collects points one at a time, as in {@code point("depot", 3, 4).weighing(20)}. */
    public static final class Builder {
        private final Metric metric;
        private final List<String> ids = new ArrayList<>();
        private final List<double[]> rows = new ArrayList<>();

        private Builder(Metric metric) {
            this.metric = metric;
        }

        /** Adds a point of weight 1 whose id is its number, counted from 1. */
        public Builder point(double... coordinates) {
            return point(Integer.toString(ids.size() + 1), coordinates);
        }

        /** Adds a point of weight 1. */
        public Builder point(String id, double... coordinates) {
            if (!rows.isEmpty() && rows.get(0).length != coordinates.length + 1) {
                throw new IllegalArgumentException("point " + id + " has " + coordinates.length
                        + " coordinates; the first has " + (rows.get(0).length - 1));
            }
            if (!Arrays.stream(coordinates).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(
                        "point " + id + " is at " + Arrays.toString(coordinates) + "; coordinates must be finite");
            }
            double[] row = Arrays.copyOf(coordinates, coordinates.length + 1);
            row[coordinates.length] = 1;
            ids.add(requireNonNull(id));
            rows.add(row);
            return this;
        }

        /** Sets the weight of the point that was added last. */
        public Builder weighing(double weight) {
            if (rows.isEmpty()) {
                throw new IllegalStateException("there is no point to weigh yet; add one first");
            }
            Space.requireAmount("the weight of " + ids.get(ids.size() - 1), weight);
            double[] row = rows.get(rows.size() - 1);
            row[row.length - 1] = weight;
            return this;
        }

        /** Returns the points. */
        public PointSet build() {
            int dimension = rows.isEmpty() ? 1 : rows.get(0).length - 1;
            List<Column> axes =
                    IntStream.range(0, dimension).mapToObj(this::column).toList();
            return of(metric, axes, column(dimension)).withIds(Ids.of(ids));
        }

        private Column column(int index) {
            return Column.wrap(rows.stream().mapToDouble(row -> row[index]).toArray());
        }
    }

    @Override
    @SuppressWarnings("RedundantOverride") // Declared here in release 1.0.0, where reflection may look for it.
    public Location site(int site) {
        return super.site(site);
    }
}
