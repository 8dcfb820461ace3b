package dev.locus.benchmarks;

import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import dev.locus.tree2median.TrunkSolver;
import dev.locus.treeselection.CoverSolver;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each fast path against its own yardstick, both timed in this run. */
final class Ratios {
    private static final int LARGE = 10_000_000;
    private static final Values WEIGHTS = Values.whole(1, 99);

    private final Timer timer;

    Ratios(Timer timer) {
        this.timer = timer;
    }

    void run() {
        Benchmarks.header("Measured", "Against", "Times", "Ratio");
        engineOverhead();
        for (TreeShape shape : List.of(TreeShape.RANDOM, TreeShape.DEEP)) {
            trees(shape);
        }
        boxes("towns", PointLayout.TOWNS.generate(LARGE, 2, Metric.LINF, WEIGHTS, 1));
        boxes("sorted", PointLayout.GRID.generate(LARGE, 2, Metric.LINF, WEIGHTS, 1));
        against(
                "mesh-2median/bound",
                "mesh-2median/range",
                "600 scattered points",
                MedianProblem.of(PointLayout.SCATTERED.generate(600, 2, Metric.L1, WEIGHTS, 1), 2));
        against(
                "mesh-2median/bound",
                "mesh-2median/interval",
                "a 3000 x 3000 grid",
                MedianProblem.of(PointLayout.GRID.generate(9_000_000, 2, Metric.L1, WEIGHTS, 1), 2));
        against(
                "tree-pmedian/hulls",
                "tree-pmedian/tamir",
                "13000 leaves, p = 20",
                Growth.representatives(TreeShape.BINARY, 13_000, 20));
        against(
                "tree-2median/trunk",
                "discrete-location/median",
                "a tree of 3000 nodes",
                MedianProblem.of(TreeShape.RANDOM.generate(3000, WEIGHTS, WEIGHTS, 1), 2));
        against(
                "mesh-2median/bound",
                "discrete-location/median",
                "a 50 x 50 grid",
                MedianProblem.of(PointLayout.GRID.generate(2500, 2, Metric.L1, WEIGHTS, 1), 2));
        for (int dimension = 2; dimension <= 3; dimension++) {
            MedianProblem open = MedianProblem.of(
                    PointLayout.TOWNS.generate(10_000, dimension, Metric.L1, WEIGHTS, 1), 5 - dimension);
            Benchmarks.row(
                    "mesh-2median/bound, p = " + open.p() + ", d = " + dimension + ", 10000 points",
                    "-",
                    Benchmarks.time(timer.forced(open, "mesh-2median/bound", 120)),
                    "-");
        }
    }

    private static void row(String measured, double time, String yardstick, double other) {
        Benchmarks.row(
                measured,
                yardstick,
                Benchmarks.time(time) + " / " + Benchmarks.time(other),
                Benchmarks.ratio(time / other));
    }

    private void against(String fast, String slow, String instance, Problem<?> problem) {
        row(slow + " on " + instance, timer.forced(problem, slow, 120), fast, timer.forced(problem, fast, 120));
    }

    private void engineOverhead() {
        MedianProblem problem = MedianProblem.of(TreeShape.RANDOM.generate(10, WEIGHTS, WEIGHTS, 1), 2);
        Solver<MedianProblem, Placement> solver = new TrunkSolver();
        row(
                "A warm engine on ten nodes",
                perCall(() -> timer.engine().solve(problem)),
                "its solver called directly",
                perCall(() -> DirectContext.solve(solver, problem)));
    }

    private static double perCall(Supplier<Object> call) {
        int calls = 20_000;
        Object[] kept = new Object[calls];
        return IntStream.range(0, 12)
                        .mapToDouble(round -> Timer.elapsed(() -> Arrays.setAll(kept, i -> call.get())))
                        .min()
                        .orElseThrow()
                / calls;
    }

    private void trees(TreeShape shape) {
        Network tree = shape.generate(LARGE, Values.whole(1, 1000), WEIGHTS, 1);
        row(
                "2-median of a " + shape + " tree of 10^7 nodes",
                timer.routed(() -> MedianProblem.of(tree.withWeights(tree.weights()), 2)),
                "its 1-median, both with rooting",
                timer.routed(() -> MedianProblem.of(tree.withWeights(tree.weights()), 1)));
        CenterProblem centers = CenterProblem.of(tree, 50);
        CoverProblem test = CoverProblem.of(
                tree,
                timer.engine().solve(centers).objective().orElseThrow()
                        / tree.weights().max());
        row(
                "50 centers on that tree, once rooted",
                timer.routed(() -> centers),
                "one feasibility test",
                Timer.least(() -> Timer.elapsed(() -> DirectContext.solve(new CoverSolver(), test))));
    }

    private void boxes(String layout, PointSet points) {
        CenterProblem problem = CenterProblem.of(points, 2);
        Placement centers = timer.engine().solve(problem).solution().orElseThrow();
        row(
                "linf 2-center of 10^7 points, " + layout,
                timer.routed(() -> problem),
                "evaluating one pair of centers",
                Timer.least(() -> Timer.elapsed(() -> problem.evaluate(centers))));
    }
}
