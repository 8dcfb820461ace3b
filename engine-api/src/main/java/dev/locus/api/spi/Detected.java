package dev.locus.api.spi;

import dev.locus.api.Network;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.RootedTree;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/** The standard properties. Those of a tree are absent for other spaces, those of a mesh for all but points, and so on. */
public final class Detected {
    /** The kind of space: {@code network}, {@code points}, {@code table} or {@code terrain}. */
    public static final Property<String> SPACE = ofSpace("space", String.class, Space.class, Space::kind)
            .withValues(List.of("network", "points", "table", "terrain"));

    /** The number of nodes, points or demand rows. */
    public static final Property<Integer> SIZE = ofSpace("size", Integer.class, Space.class, Space::size);

    /** How many of them have positive weight. */
    public static final Property<Integer> DEMANDS = ofSpace(
            "demands", Integer.class, Space.class, space -> space.weights().positives());

    /** The largest weight. */
    public static final Property<Double> MAX_WEIGHT = ofSpace(
            "max-weight", Double.class, Space.class, space -> space.weights().max());

    /** Whether every weight is a whole number. */
    public static final Property<Boolean> WHOLE_WEIGHTS = ofSpace(
            "whole-weights",
            Boolean.class,
            Space.class,
            space -> space.weights().isWhole());

    /** Whether the positive weights differ. */
    public static final Property<Boolean> WEIGHTED = ofSpace(
            "weighted", Boolean.class, Space.class, space -> !space.weights().hasEqualPositives());

    /** The most new facilities. */
    public static final Property<Integer> P = Property.of(
            "p",
            Integer.class,
            profile -> placement(profile)
                    .map(PlacementProblem::facilityLimit)
                    .filter(OptionalInt::isPresent)
                    .map(OptionalInt::getAsInt));

    /** The number of candidate sites. */
    public static final Property<Integer> SITES = ofPlacement("sites", Integer.class, PlacementProblem::siteCount);

    /** Whether facilities may stand between the sites too. */
    public static final Property<Boolean> ANYWHERE =
            ofPlacement("anywhere", Boolean.class, PlacementProblem::allowsAnywhere);

    /** The number of existing facilities. */
    public static final Property<Integer> EXISTING =
            ofPlacement("existing", Integer.class, problem -> problem.existing().length);

    /** What needs service: {@code nodes} or {@code edges}. */
    public static final Property<String> DEMAND = ofPlacement(
                    "demand", String.class, problem -> problem.demand().toString())
            .withValues(List.of("nodes", "edges"));

    /** The number of a network's edges. */
    public static final Property<Integer> EDGES = ofSpace("edges", Integer.class, Network.class, Network::edgeCount);

    /** The longest edge. */
    public static final Property<Double> MAX_LENGTH = ofSpace(
            "max-length",
            Double.class,
            Network.class,
            network -> network.lengths().max());

    /** Whether every edge length is a whole number. */
    public static final Property<Boolean> WHOLE_LENGTHS = ofSpace(
            "whole-lengths",
            Boolean.class,
            Network.class,
            network -> network.lengths().isWhole());

    /** Whether the space is a tree. */
    public static final Property<Boolean> TREE = ofSpace(
            "tree",
            Boolean.class,
            Space.class,
            space -> space instanceof Network network && network.tree().isPresent());

    /** The number of a tree's nodes with at most one neighbour. */
    public static final Property<Integer> LEAVES = ofTree("leaves", RootedTree::leafCount);

    /** The number of nodes on a tree's trunk, which joins the medians of the two heaviest branches. */
    public static final Property<Integer> TRUNK =
            ofTree("trunk", tree -> tree.trunkArm(0).length + 1 + tree.trunkArm(1).length);

    /** The number of axes of a point set. */
    public static final Property<Integer> DIMENSION =
            ofSpace("dimension", Integer.class, PointSet.class, PointSet::dimension);

    /** The metric: {@code l1}, {@code linf}, {@code l2} or {@code geo}. */
    public static final Property<String> METRIC = ofSpace(
                    "metric",
                    String.class,
                    PointSet.class,
                    points -> points.metric().toString())
            .withValues(List.of("l1", "linf", "l2", "geo"));

    /** Whether distances wrap around. */
    public static final Property<Boolean> TORUS = ofSpace("torus", Boolean.class, PointSet.class, PointSet::isTorus);

    /** The number of different first coordinates with demand. */
    public static final Property<Integer> COLUMNS = ofSpace(
            "columns",
            Integer.class,
            PointSet.class,
            points -> points.mesh().lines(0).size());

    /** The number of different second coordinates with demand; 1 on a line. */
    public static final Property<Integer> ROWS = ofSpace(
            "rows",
            Integer.class,
            PointSet.class,
            points -> points.dimension() == 1 ? 1 : points.mesh().lines(1).size());

    /** The number of different places with demand. */
    public static final Property<Integer> DISTINCT_POINTS = ofSpace(
            "distinct-points",
            Integer.class,
            PointSet.class,
            points -> points.mesh().distinctPoints());

    /** Whether the demand lies on a mesh with one spacing for all axes. */
    public static final Property<Boolean> UNIFORM = ofSpace(
            "uniform",
            Boolean.class,
            PointSet.class,
            points -> points.mesh().spacing().isPresent());

    /** The share of the mesh's vertices that have demand. */
    public static final Property<Double> FILL = ofSpace(
            "fill", Double.class, PointSet.class, points -> points.mesh().fill());

    private Detected() {}

    /** Returns all the standard properties. */
    public static List<Property<?>> all() {
        return List.of(
                SPACE,
                SIZE,
                DEMANDS,
                MAX_WEIGHT,
                WHOLE_WEIGHTS,
                WEIGHTED,
                P,
                SITES,
                ANYWHERE,
                EXISTING,
                DEMAND,
                EDGES,
                MAX_LENGTH,
                WHOLE_LENGTHS,
                TREE,
                LEAVES,
                TRUNK,
                DIMENSION,
                METRIC,
                TORUS,
                COLUMNS,
                ROWS,
                DISTINCT_POINTS,
                UNIFORM,
                FILL);
    }

    private static <K extends Space> Optional<K> space(Profile profile, Class<K> kind) {
        return profile.problem() instanceof SpatialProblem<?> problem && kind.isInstance(problem.space())
                ? Optional.of(kind.cast(problem.space()))
                : Optional.empty();
    }

    private static Optional<PlacementProblem> placement(Profile profile) {
        return profile.problem() instanceof PlacementProblem problem ? Optional.of(problem) : Optional.empty();
    }

    private static <K extends Space, T> Property<T> ofSpace(
            String name, Class<T> type, Class<K> kind, Function<K, T> detect) {
        return Property.of(name, type, profile -> space(profile, kind).map(detect));
    }

    private static <T> Property<T> ofPlacement(String name, Class<T> type, Function<PlacementProblem, T> detect) {
        return Property.of(name, type, profile -> placement(profile).map(detect));
    }

    private static Property<Integer> ofTree(String name, Function<RootedTree, Integer> detect) {
        return Property.of(
                name,
                Integer.class,
                profile -> space(profile, Network.class).flatMap(Network::tree).map(detect));
    }
}
