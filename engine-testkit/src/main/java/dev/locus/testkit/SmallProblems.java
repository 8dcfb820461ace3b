package dev.locus.testkit;

import dev.locus.api.BackupProblem;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CostTable;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.Ids;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Rounding;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.terrain.FrictionSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems small enough for brute force, rich in ties, zeros, repeats and degenerate shapes. */
public final class SmallProblems {
    private static final int MOST_NODES = 10;

    private final SplittableRandom random;

    private SmallProblems(SplittableRandom random) {
        this.random = random;
    }

    /** Returns a problem of one of the standard kinds, on any kind of space and with any of its options. */
    public static <P> P next(Class<P> kind, SplittableRandom random) {
        return kind.cast(new SmallProblems(random).problem(kind));
    }

    private Problem<?> problem(Class<?> kind) {
        if (kind == PlacementProblem.class) {
            return problem(pick(
                    MedianProblem.class,
                    CenterProblem.class,
                    CoverProblem.class,
                    MaxCoverProblem.class,
                    BackupProblem.class));
        }
        if (kind == DispersionProblem.class) {
            Space space = Stream.generate(this::space)
                    .filter(Space::sitesAreNodes)
                    .findFirst()
                    .orElseThrow();
            return DispersionProblem.of(space, pick(2, 3, 4))
                    .withSites(oneIn(3) ? someOf(space, 0.6) : Sites.nodes())
                    .withExisting(oneIn(3) ? someOf(space, 0.2) : Sites.of());
        }
        if (kind == PathProblem.class) {
            return path();
        }
        if (kind == PartitionProblem.class) {
            return partition();
        }
        boolean edges = (kind == CenterProblem.class || kind == CoverProblem.class) && oneIn(6);
        Space space = edges ? shortTree() : space();
        Sites sites = sites(space);
        Sites existing = oneIn(4) ? someOf(space, 0.2) : Sites.of();
        Demand demand = edges ? Demand.EDGES : Demand.NODES;
        int p = oneIn(12) ? space.size() + 1 : pick(1, 2, 2, 2, 3, 4);
        if (kind == MedianProblem.class) {
            return MedianProblem.of(space, p).withSites(sites).withExisting(existing);
        }
        if (kind == CenterProblem.class) {
            return CenterProblem.of(space, p)
                    .withSites(sites)
                    .withExisting(existing)
                    .withDemand(demand);
        }
        double radius = edges ? random.nextInt(8) / 2.0 : someDistance(space) / pick(1, 1, 2);
        if (kind == CoverProblem.class) {
            return CoverProblem.of(space, radius)
                    .withSites(sites)
                    .withExisting(existing)
                    .withDemand(demand);
        }
        if (kind == CompetitionProblem.class) {
            int count = space.siteIds().size();
            int[] rivals = random.ints(random.nextInt(4), 0, count).toArray();
            Values sizes = pick(Values.unit(), Values.whole(0, 3), Values.fractional(5), Values.spread(3));
            return CompetitionProblem.of(space, p, Features.decay(radius, random))
                    .withRivals(rivals, sizes.column(rivals.length, random))
                    .withAttraction(sizes.column(count, random))
                    .withSites(oneIn(3) ? someOf(space, 0.6) : Sites.nodes())
                    .withExisting(existing);
        }
        if (kind == BackupProblem.class) {
            return BackupProblem.of(space, radius).withExisting(existing);
        }
        if (kind == MaxCoverProblem.class) {
            return MaxCoverProblem.of(space, p, radius).withSites(sites).withExisting(existing);
        }
        throw new IllegalArgumentException(
                "there is no generator for " + kind.getName() + "; override problem(random) in the conformance test");
    }

    private PathProblem path() {
        Network tree = tree(random.nextInt(2, 40));
        if (tree.weights().positives() < 2) {
            tree = tree.withWeights(Column.filled(tree.size(), 1));
        }
        long pairs = PathProblem.of(tree, 1).pairs();
        return PathProblem.of(tree, pick(1L, pairs, random.nextLong(pairs) + 1, random.nextLong(pairs) + 1));
    }

    /** Radii that are critical for some pair put many instances exactly on the edge of feasibility. */
    private PartitionProblem partition() {
        PointSet points = points();
        double[][] distance = Distances.between(points);
        double[] radii = new double[2];
        Arrays.setAll(
                radii,
                f -> BruteForce.pairRadius(
                        points.weights(), distance, random.nextInt(points.size()), random.nextInt(points.size())));
        return PartitionProblem.of(points, radii[0], radii[1]);
    }

    private Space space() {
        return switch (random.nextInt(10)) {
            case 0 -> table();
            case 1 -> oneIn(3) ? terrain() : network();
            case 2, 3, 4, 5 -> tree(random.nextInt(1, MOST_NODES + 1));
            default -> points();
        };
    }

    private Network tree(int nodes) {
        return pick(TreeShape.values()).generate(nodes, lengths(), weights(), random.nextLong());
    }

    private Network shortTree() {
        return pick(TreeShape.RANDOM, TreeShape.STAR, TreeShape.PATH)
                .generate(random.nextInt(1, 7), Values.whole(0, 3), Values.unit(), random.nextLong());
    }

    /** Loops, parallel edges, cycles and several components all occur. */
    private Network network() {
        int nodes = random.nextInt(1, MOST_NODES + 1);
        int edges = random.nextInt(2 * nodes);
        return Network.wrap(
                Ids.numbered(0, nodes),
                random.ints(edges, 0, nodes).toArray(),
                random.ints(edges, 0, nodes).toArray(),
                lengths().column(edges, random),
                weights().column(nodes, random));
    }

    /** Closed cells, several places in one cell, and places off the surface all occur. */
    private Terrain terrain() {
        int columns = random.nextInt(1, 6);
        double closed = pick(0.0, 0.2, 0.5);
        Values frictions = pick(Values.unit(), Values.whole(1, 3), r -> r.nextDouble(0.01, 2));
        double[] friction = new double[columns * random.nextInt(1, 6)];
        Arrays.setAll(
                friction, cell -> random.nextDouble() < closed ? Double.POSITIVE_INFINITY : frictions.next(random));
        FrictionSurface surface = oneIn(4)
                ? FrictionSurface.onTheGlobe(columns, friction, pick(1e-5, 360.0 / columns), 1e-5, 60)
                : FrictionSurface.onAMap(columns, friction, pick(1, 3), pick(1, 4));
        int nodes = random.nextInt(1, MOST_NODES + 1);
        return Terrain.wrap(
                surface,
                Ids.numbered(1, nodes),
                random.ints(nodes, 0, friction.length)
                        .map(cell -> surface.isOpen(cell) ? cell : Terrain.OFF)
                        .toArray(),
                weights().column(nodes, random));
    }

    private CostTable table() {
        int demands = random.nextInt(1, MOST_NODES + 1);
        double[][] costs = new double[random.nextInt(1, MOST_NODES + 1)][demands];
        Values lengths = lengths();
        double unreachable = pick(0.0, 0.2, 0.6);
        for (double[] site : costs) {
            Arrays.setAll(
                    site, i -> random.nextDouble() < unreachable ? Double.POSITIVE_INFINITY : lengths.next(random));
        }
        return CostTable.wrapBySite(
                Ids.numbered(1, demands),
                Ids.numbered(1, costs.length),
                costs,
                weights().column(demands, random));
    }

    private PointSet points() {
        Metric metric = pick(Metric.L1, Metric.L1, Metric.L1, Metric.LINF, Metric.LINF, Metric.L2, Metric.GEO);
        if (metric == Metric.GEO && oneIn(2)) {
            return onTheGlobe();
        }
        int dimension = metric == Metric.GEO ? 2 : pick(1, 2, 2, 2, 2, 3, 5);
        int size = random.nextInt(1, MOST_NODES + 1);
        int lines = pick(2, 4, 7, 30);
        boolean torus = metric == Metric.L1 && oneIn(5);
        double step = pick(1.0, 1.0, 0.1, 2.5);
        double origin = torus || metric == Metric.GEO ? 0 : pick(0.0, 0.0, -3.0, 5e6);
        Values offsets = oneIn(4) ? r -> r.nextDouble(lines - 0.5) : Values.whole(0, lines - 1);
        List<Column> axes = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            Values axis = oneIn(10) ? r -> origin : r -> origin + step * offsets.next(r);
            axes.add(axis.column(size, random));
        }
        PointSet points = PointSet.of(metric, axes, weights().column(size, random));
        if (torus) {
            return points.onTorus(Column.filled(dimension, step * lines).toArray());
        }
        return metric == Metric.L2 ? points.withRounding(pick(Rounding.NONE, Rounding.NONE, Rounding.FLOOR)) : points;
    }

    /** Places across the date line, around a pole or all over. */
    private PointSet onTheGlobe() {
        int size = random.nextInt(1, MOST_NODES + 1);
        Values longitudes = pick(
                r -> Math.IEEEremainder(180 + r.nextInt(-3, 4), 360),
                r -> r.nextDouble(-180, 180),
                Values.whole(-180, -179));
        Values latitudes = pick(Values.whole(-2, 2), Values.whole(87, 90), Values.whole(-90, 90));
        return PointSet.of(
                Metric.GEO,
                List.of(longitudes.column(size, random), latitudes.column(size, random)),
                weights().column(size, random));
    }

    private Values lengths() {
        return pick(
                Values.unit(),
                Values.whole(0, 2),
                Values.whole(1, 9),
                Values.fractional(5).withZeros(0.1),
                oneIn(2) ? Values.wide() : Values.whole(0, 3).withHuge(0.4, 1e8));
    }

    private Values weights() {
        return pick(
                Values.unit(),
                Values.whole(0, 1),
                Values.whole(0, 3),
                Values.whole(1, 20),
                Values.fractional(5).withZeros(0.2),
                Values.spread(12),
                Values.wide());
    }

    private Sites sites(Space space) {
        return switch (random.nextInt(6)) {
            case 0 -> someOf(space, 0.4);
            case 1 -> space instanceof Network network && network.tree().isPresent() ? Sites.leaves() : Sites.nodes();
            case 2, 3 -> Sites.nodes();
            default -> space instanceof CostTable || space instanceof Terrain ? Sites.nodes() : Sites.anywhere();
        };
    }

    private Sites someOf(Space space, double share) {
        int count = space.siteIds().size();
        int certain = random.nextInt(count);
        return Sites.of(IntStream.range(0, count)
                .filter(site -> site == certain || random.nextDouble() < share)
                .toArray());
    }

    private double someDistance(Space space) {
        double[][] distance = Distances.between(space);
        double picked = distance[random.nextInt(distance.length)][random.nextInt(space.size())];
        return Double.isFinite(picked) ? picked : 3;
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
