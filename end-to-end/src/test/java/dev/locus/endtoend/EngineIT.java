package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.core.Configuration;
import dev.locus.core.Engine;
import dev.locus.core.Rule;
import dev.locus.core.SolveOptions;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.SmallProblems;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The engine with all the plugins on its class path. */
class EngineIT {
    private static final List<Class<? extends Problem<?>>> KINDS = List.of(
            MedianProblem.class,
            CenterProblem.class,
            CoverProblem.class,
            MaxCoverProblem.class,
            PartitionProblem.class,
            PathProblem.class);

    private static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static Problem<?> problem(int seed) {
        return SmallProblems.next(KINDS.get(seed % KINDS.size()), new SplittableRandom(seed));
    }

    private static String answer(Engine engine, int seed) {
        Result<?> result = engine.solve(problem(seed));
        assertThat(result.failures()).isEmpty();
        return result.toString();
    }

    @Test
    void sixteenThreadsGetTheAnswersOfOneOnAHundredThousandProblemsWithASteadyHeap() {
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try (Engine engine = Engine.create()) {
            Map<Integer, String> alone = IntStream.iterate(0, seed -> seed + 1)
                    .filter(seed -> engine.plan(problem(seed)).candidates().stream()
                            .anyMatch(row ->
                                    row.isApplicable() && row.assessment().seconds() < 1e-3))
                    .limit(2000)
                    .boxed()
                    .collect(Collectors.toMap(seed -> seed, seed -> answer(engine, seed)));
            long before = heapInUse();
            Runnable everything = () -> alone.forEach(
                    (seed, expected) -> assertThat(answer(engine, seed)).isEqualTo(expected));
            Stream.generate(() -> CompletableFuture.runAsync(everything, threads))
                    .limit(50)
                    .toList()
                    .forEach(CompletableFuture::join);
            assertThat(heapInUse() - before).isLessThan(8 << 20);
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void twoEnginesLoadTheNativeLibraryTogether() {
        Configuration mip = Configuration.builder()
                .setting("discrete-location/cover", "search-before-mip", 0)
                .build();
        CoverProblem problem = CoverProblem.of(PointLayout.GRID.generate(49, 2, Metric.L1, Values.unit(), 1), 1)
                .withSites(Sites.nodes());
        Supplier<Result<Placement>> solve = () -> {
            try (Engine engine = Engine.builder()
                    .classPathSolvers(false)
                    .pluginFolder(Installation.BUILT.resolve("plugins"))
                    .configuration(mip)
                    .build()) {
                return engine.solve(problem, SolveOptions.defaults().withSolver("discrete-location/cover"));
            }
        };
        CompletableFuture<Result<Placement>> other = CompletableFuture.supplyAsync(solve);
        assertThat(List.of(solve.get(), other.join())).allSatisfy(result -> {
            assertThat(result.objective()).hasValue(12);
            assertThat(result.details()).doesNotContainKey("warning");
        });
    }

    private static String route(Rule rule, Space space) {
        try (Engine engine = Engine.builder()
                .configuration(Configuration.builder().route(rule).build())
                .build()) {
            return engine.solve(MedianProblem.of(space, 2)).solver().orElseThrow();
        }
    }

    @Test
    void leafCountTheLongestEdgeAndUniformityEachChangeTheRoute() {
        Rule fewLeaves = Rule.use("tree-2median/heap").when("leaves", "<= 3");
        assertThat(route(fewLeaves, TreeShape.SPIDER.generate(5000, Values.unit(), Values.unit(), 1)))
                .isEqualTo("tree-2median/heap");
        assertThat(route(fewLeaves, TreeShape.STAR.generate(5000, Values.unit(), Values.unit(), 1)))
                .isNotEqualTo("tree-2median/heap");
        Rule shortEdges = Rule.use("tree-2median/distance").when("max-length", "<= 3");
        assertThat(route(shortEdges, TreeShape.PATH.generate(5000, Values.whole(1, 3), Values.unit(), 1)))
                .isEqualTo("tree-2median/distance");
        assertThat(route(shortEdges, TreeShape.PATH.generate(5000, Values.whole(1, 100_000), Values.unit(), 1)))
                .isNotEqualTo("tree-2median/distance");
        Rule uniform = Rule.use("mesh-2median/interval").when("uniform", true);
        PointSet grid = PointLayout.GRID.generate(400, 2, Metric.L1, Values.unit(), 1);
        Column stretched = Column.wrap(
                Arrays.stream(grid.axis(1).toArray()).map(y -> 2 * y).toArray());
        assertThat(route(uniform, grid)).isEqualTo("mesh-2median/interval");
        assertThat(route(uniform, PointSet.of(Metric.L1, List.of(grid.axis(0), stretched), grid.weights())))
                .isNotEqualTo("mesh-2median/interval");
    }
}
