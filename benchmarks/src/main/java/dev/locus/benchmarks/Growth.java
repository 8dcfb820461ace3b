package dev.locus.benchmarks;

import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Sites;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Times each solver at sizes a factor of ten apart, so that its growth can be read against its bound. */
final class Growth {
    private static final double LIMIT_SECONDS = 60;
    private static final Values LENGTHS = Values.whole(1, 100);
    private static final Values WEIGHTS = Values.whole(1, 99);

    private final Timer timer;

    Growth(Timer timer) {
        this.timer = timer;
    }

    private static Network tree(TreeShape shape, int size) {
        return shape.generate(size, LENGTHS, WEIGHTS, 1);
    }

    private static PointSet points(PointLayout layout, int size, int dimension, Metric metric) {
        return layout.generate(size, dimension, metric, WEIGHTS, 1);
    }

    /** A phylogeny: only the leaves have weight, and only they are sites. */
    static MedianProblem representatives(TreeShape shape, int leaves, int p) {
        Network tree = shape.generate(
                shape == TreeShape.STAR ? leaves + 1 : 2 * leaves, Values.fractional(1), Values.unit(), 1);
        double[] weights = new double[tree.size()];
        Arrays.stream(MedianProblem.of(tree, 1).withSites(Sites.leaves()).sites())
                .forEach(leaf -> weights[leaf] = 1);
        return MedianProblem.of(tree.withWeights(Column.wrap(weights)), p).withSites(Sites.leaves());
    }

    void run() {
        Benchmarks.header("Solver", "Instance", "Sizes", "Times");
        int[] usual = {10_000, 100_000, 1_000_000};
        series(
                "tree-2median/",
                List.of("one-median"),
                "random tree",
                n -> MedianProblem.of(tree(TreeShape.RANDOM, n), 1),
                usual);
        for (TreeShape shape : List.of(TreeShape.RANDOM, TreeShape.CATERPILLAR)) {
            series(
                    "tree-2median/",
                    List.of("trunk", "sorted", "heap", "distance"),
                    shape + " tree",
                    n -> MedianProblem.of(tree(shape, n), 2),
                    usual);
        }
        IntFunction<Problem<?>> grid = n -> MedianProblem.of(points(PointLayout.GRID, n, 2, Metric.L1), 2);
        IntFunction<Problem<?>> scattered = n -> MedianProblem.of(points(PointLayout.SCATTERED, n, 2, Metric.L1), 2);
        series(
                "mesh-2median/",
                List.of("one-median"),
                "scattered",
                n -> MedianProblem.of(points(PointLayout.SCATTERED, n, 2, Metric.L1), 1),
                usual);
        series("mesh-2median/", List.of("enumerate", "range"), "grid", grid, 100, 1000, 10_000);
        series("mesh-2median/", List.of("table"), "grid", grid, 1000, 10_000, 100_000);
        series("mesh-2median/", List.of("interval", "bound"), "grid", grid, usual);
        series("mesh-2median/", List.of("bound"), "scattered", scattered, usual);
        series(
                "linf-center/",
                List.of("one-center"),
                "d = 2",
                n -> CenterProblem.of(points(PointLayout.SCATTERED, n, 2, Metric.LINF), 1),
                usual);
        series(
                "linf-center/",
                List.of("prune", "active-set"),
                "d = 2",
                n -> CenterProblem.of(points(PointLayout.SCATTERED, n, 2, Metric.LINF), 2),
                100_000,
                1_000_000,
                10_000_000);
        series(
                "linf-center/",
                List.of("prune", "active-set"),
                "100000 points, by d",
                d -> CenterProblem.of(points(PointLayout.SCATTERED, 100_000, d, Metric.LINF), 2),
                2,
                4,
                8,
                16);
        IntFunction<Problem<?>> partition =
                d -> PartitionProblem.of(points(PointLayout.SCATTERED, 100_000, d, Metric.LINF), 4.9e8, 4e8);
        series("linf-center/", List.of("partition-corners"), "100000 points, by d", partition, 2, 4, 8);
        series("linf-center/", List.of("partition-sat"), "100000 points, by d", partition, 2, 8, 50);
        for (TreeShape shape : List.of(TreeShape.RANDOM, TreeShape.PATH, TreeShape.STAR)) {
            series(
                    "tree-selection/",
                    List.of("path-trimming", "path-splitting", "path-counting"),
                    shape.toString(),
                    n -> PathProblem.of(tree(shape, n), (long) n * n / 10),
                    usual);
            series(
                    "tree-selection/",
                    List.of("center-selection", "center-bisection"),
                    shape + ", p = 50",
                    n -> CenterProblem.of(tree(shape, n), 50),
                    usual);
        }
        series(
                "tree-pmedian/",
                List.of("tamir"),
                "binary, p = 20, by leaves",
                n -> representatives(TreeShape.BINARY, n, 20),
                100,
                1000,
                10_000);
        for (TreeShape shape : List.of(TreeShape.BINARY, TreeShape.STAR, TreeShape.CATERPILLAR)) {
            series(
                    "tree-pmedian/",
                    List.of("hulls"),
                    shape + ", p = 20, by leaves",
                    n -> representatives(shape, n, 20),
                    1000,
                    10_000,
                    100_000);
            series(
                    "tree-pmedian/",
                    List.of("hulls"),
                    shape + ", 10000 leaves, by p",
                    p -> representatives(shape, 10_000, p),
                    5,
                    20,
                    80);
        }
    }

    private void series(
            String plugin, List<String> solvers, String instance, IntFunction<Problem<?>> make, int... sizes) {
        Map<String, StringJoiner> times = new LinkedHashMap<>();
        for (int size : sizes) {
            Problem<?> problem = make.apply(size);
            solvers.forEach(solver -> times.computeIfAbsent(solver, added -> new StringJoiner(", "))
                    .add(Benchmarks.time(timer.forced(problem, plugin + solver, LIMIT_SECONDS))));
        }
        String listed = Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        times.forEach((solver, row) -> Benchmarks.row(plugin + solver, instance, listed, row));
    }
}
