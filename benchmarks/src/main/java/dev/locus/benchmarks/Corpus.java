package dev.locus.benchmarks;

import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.Ids;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.MultipleCover;
import dev.locus.api.Network;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Sites;
import dev.locus.api.Terrain;
import dev.locus.api.cost.Decay;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Seeded instances of every kind, from ten nodes to a million. The fit and its check use different seeds and sizes. */
final class Corpus {
    /** Starts the names of the families that are too large to prove. */
    static final String MAP = "map, ";

    private static final List<Values> VALUES =
            List.of(Values.unit(), Values.whole(1, 9), Values.whole(1, 100_000), Values.fractional(100));
    private static final Values WEIGHTS = Values.whole(1, 99);

    private final List<Instance> instances = new ArrayList<>();
    private final long seed;
    private final double scale;

    record Instance(String family, int size, Supplier<Problem<?>> problem) {}

    private Corpus(long seed, double scale) {
        this.seed = seed;
        this.scale = scale;
        addTrees();
        addMeshes();
        addBoxes();
        addGeneral();
        addConstraints();
        addMaps();
    }

    static List<Instance> forFit() {
        return new Corpus(1, 0.6).instances;
    }

    static List<Instance> forCheck() {
        return new Corpus(2, 1).instances;
    }

    private void add(String family, IntFunction<Problem<?>> problem, int... sizes) {
        for (int size : sizes) {
            int scaled = (int) (size * scale);
            instances.add(new Instance(family, scaled, () -> problem.apply(scaled)));
        }
    }

    private Network tree(TreeShape shape, int size, int variety) {
        return shape.generate(size, VALUES.get(variety % 4), VALUES.get((variety + variety / 4 + 1) % 4), seed);
    }

    private void addTrees() {
        for (TreeShape shape : TreeShape.values()) {
            int variety = List.of(TreeShape.values()).indexOf(shape);
            add(
                    "2-median, " + shape + " tree",
                    n -> MedianProblem.of(tree(shape, n, variety), 2),
                    10,
                    2000,
                    variety % 2 == 0 ? 1_000_000 : 200_000);
        }
        for (TreeShape shape : List.of(TreeShape.RANDOM, TreeShape.CATERPILLAR, TreeShape.STAR)) {
            int variety = List.of(TreeShape.values()).indexOf(shape) + 1;
            add("1-median, " + shape + " tree", n -> MedianProblem.of(tree(shape, n, variety), 1), 100, 300_000);
            add(
                    "1-median among leaves, " + shape + " tree",
                    n -> MedianProblem.of(tree(shape, n, variety), 1).withSites(Sites.leaves()),
                    20_000);
            add(
                    "20-median, " + shape + " tree",
                    n -> MedianProblem.of(tree(shape, n, variety), 20).withSites(Sites.leaves()),
                    100,
                    1500,
                    12_000);
            add(
                    "center, " + shape + " tree",
                    n -> CenterProblem.of(tree(shape, n, variety), 10),
                    10,
                    1000,
                    30_000,
                    300_000);
            add(
                    "path, " + shape + " tree",
                    n -> PathProblem.of(tree(shape, n, variety), 1 + (long) n * n / 10),
                    10,
                    3000,
                    100_000);
        }
        add("5-median, binary tree", n -> MedianProblem.of(tree(TreeShape.BINARY, n, 3), 5), 300, 4000, 100_000);
        add("5-median, path", n -> MedianProblem.of(tree(TreeShape.PATH, n, 1), 5), 300, 4000, 30_000);
        add("2-median, path with long edges", n -> MedianProblem.of(tree(TreeShape.PATH, n, 2), 2), 200, 600);
        add(
                "center along edges",
                n -> CenterProblem.of(TreeShape.RANDOM.generate(n, WEIGHTS, Values.unit(), seed), 4)
                        .withSites(Sites.anywhere())
                        .withDemand(Demand.EDGES),
                100,
                20_000);
        add("cover, tree", n -> CoverProblem.of(tree(TreeShape.RANDOM, n, 1), 20), 10, 1000, 500_000);
    }

    private void addMeshes() {
        for (PointLayout layout : PointLayout.values()) {
            boolean uniform = layout == PointLayout.GRID || layout == PointLayout.STRIP;
            add(
                    "l1 2-median, " + layout,
                    n -> MedianProblem.of(layout.generate(n, 2, Metric.L1, WEIGHTS, seed), 2),
                    10,
                    80,
                    uniform ? 1500 : 300,
                    20_000,
                    uniform ? 500_000 : 100_000);
        }
        add(
                "l1 2-median, small grid",
                n -> MedianProblem.of(PointLayout.GRID.generate(n, 2, Metric.L1, WEIGHTS, seed + n), 2),
                700,
                3000,
                6000,
                10_000,
                15_000);
        add(
                "l1 1-median, towns",
                n -> MedianProblem.of(PointLayout.TOWNS.generate(n, 3, Metric.L1, WEIGHTS, seed), 1),
                10,
                20_000,
                1_000_000);
        add(
                "l1 3-median, towns",
                n -> MedianProblem.of(PointLayout.TOWNS.generate(n, 2, Metric.L1, WEIGHTS, seed), 3),
                10,
                40,
                150);
        add(
                "l1 2-median in space, towns",
                n -> MedianProblem.of(PointLayout.TOWNS.generate(n, 3, Metric.L1, WEIGHTS, seed), 2),
                10,
                100);
        add(
                "l1 2-median on a torus",
                n -> MedianProblem.of(
                        PointLayout.SCATTERED
                                .generate(n, 2, Metric.L1, WEIGHTS, seed)
                                .onTorus(1e7, 1e7),
                        2),
                30,
                1000);
    }

    private void addBoxes() {
        for (int dimension : new int[] {1, 2, 4, 16}) {
            IntFunction<PointSet> points =
                    n -> PointLayout.SCATTERED.generate(n, dimension, Metric.LINF, WEIGHTS, seed);
            int most = dimension < 4 ? 1_000_000 : 100_000;
            add("linf 2-center, d = " + dimension, n -> CenterProblem.of(points.apply(n), 2), 10, 3000, 40_000, most);
            add("linf 1-center, d = " + dimension, n -> CenterProblem.of(points.apply(n), 1), 100, most);
            add(
                    "linf partition, d = " + dimension,
                    n -> PartitionProblem.of(points.apply(n), 4.9e8, 4e8),
                    dimension < 16 ? 10 : 1000,
                    20_000,
                    most);
            add(
                    "linf partition, infeasible, d = " + dimension,
                    n -> PartitionProblem.of(points.apply(n), 2e8, 1e8),
                    100,
                    20_000);
        }
    }

    private void addGeneral() {
        IntFunction<PointSet> towns = n -> PointLayout.TOWNS.generate(n, 2, Metric.L2, WEIGHTS, seed);
        add("l2 median", n -> MedianProblem.of(towns.apply(n), 8), 30, 300, 1000);
        add("l2 center", n -> CenterProblem.of(towns.apply(n), 8), 30, 300, 2000);
        add("l2 cover", n -> CoverProblem.of(towns.apply(n), 1.5e6), 30, 300, 2000);
        add("l2 maximal cover", n -> MaxCoverProblem.of(towns.apply(n), 5, 1.5e6), 30, 300, 2000);
    }

    private void addConstraints() {
        IntFunction<PointSet> towns = n -> PointLayout.TOWNS.generate(n, 2, Metric.L2, WEIGHTS, seed);
        add(
                "capacities",
                n -> MedianProblem.of(towns.apply(n), 5)
                        .with(Capacities.of(Column.filled(n, 15.0 * n).toArray())),
                30,
                60,
                100);
        add(
                "opening costs, points",
                n -> MedianProblem.of(towns.apply(n), n).with(OpeningCosts.of(Column.filled(n, 1e6 * n))),
                30,
                300,
                1000);
        add(
                "opening costs, tree",
                n -> MedianProblem.of(tree(TreeShape.RANDOM, n, 1), 10)
                        .with(OpeningCosts.of(Column.filled(n, 1e3 * n))),
                100,
                1500,
                12_000);
        add("double cover", n -> CoverProblem.of(towns.apply(n), 3e6).with(MultipleCover.of(2)), 100, 300, 1000);
        add("decay", n -> MaxCoverProblem.of(towns.apply(n), 5, Decay.half(1e6)), 30, 300, 1000);
        add(
                "decay, tree",
                n -> MaxCoverProblem.of(TreeShape.RANDOM.generate(n, WEIGHTS, WEIGHTS, seed), 5, Decay.half(100)),
                100,
                1000,
                4000);
        add("busy", n -> MaxCoverProblem.of(towns.apply(n), 4, 1.5e6).withBusy(0.3), 30, 100, 300);
        add("rivals", n -> rivals(towns.apply(n)), 30, 100, 300);
        add("dispersion", n -> DispersionProblem.of(towns.apply(n), 5), 30, 300, 1000);
    }

    private static CompetitionProblem rivals(PointSet homes) {
        return CompetitionProblem.of(homes, 4, Decay.half(1e6))
                .withRivals(new int[] {0, 1, 2, 3, 4}, Column.filled(5, 1));
    }

    private void addMaps() {
        IntFunction<PointSet> towns = n -> PointLayout.TOWNS.generate(n, 2, Metric.L2, WEIGHTS, seed);
        add(MAP + "4 medians", n -> MedianProblem.of(towns.apply(n), 4), 100_000, 1_000_000);
        add(MAP + "12 medians", n -> MedianProblem.of(towns.apply(n), 12), 100_000);
        add(
                MAP + "capacities",
                n -> MedianProblem.of(towns.apply(n), 6)
                        .with(Capacities.of(Column.filled(n, 12.0 * n).toArray())),
                5000,
                50_000);
        add(MAP + "medians on a terrain", n -> MedianProblem.of(terrain(n), 5), 30_000);
        add(MAP + "maximal cover on a terrain", n -> MaxCoverProblem.of(terrain(n), 10, 100), 100_000);
        add(MAP + "centers on a terrain", n -> CenterProblem.of(terrain(n), 4), 20_000);
        add(MAP + "rivals", n -> rivals(towns.apply(n)), 50_000);
        add(MAP + "centers", n -> CenterProblem.of(towns.apply(n), 5), 200_000, 1_000_000);
        add(MAP + "cover", n -> CoverProblem.of(towns.apply(n), 3e6), 200_000, 1_000_000);
        add(MAP + "maximal cover", n -> MaxCoverProblem.of(towns.apply(n), 5, 5e5), 200_000, 1_000_000);
    }

    /** Bush with a road along every twentieth row and column, and demand in each cell. */
    private Terrain terrain(int size) {
        int side = (int) Math.sqrt(size);
        SplittableRandom random = new SplittableRandom(seed);
        double[] friction = new double[side * side];
        Arrays.setAll(
                friction,
                cell -> cell % side % 20 == 10 || cell / side % 20 == 10 ? 0.002 : random.nextDouble(0.012, 0.03));
        return Terrain.wrap(
                FrictionSurface.onAMap(side, friction, 1000, 1000),
                Ids.numbered(1, friction.length),
                IntStream.range(0, friction.length).toArray(),
                WEIGHTS.column(friction.length, random));
    }
}
