package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.BackupProblem;
import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.MultipleCover;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import dev.locus.io.FollowUps;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Stages, alternatives and starts, against enumeration. */
class FollowUpsIT {
    private static final int SITES = 8;
    private static Engine engine;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        engine = Engine.create();
    }

    @AfterAll
    static void stop() {
        engine.close();
    }

    /** Fractions keep any two plans from costing the same. */
    private Instance towns(long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String rows = Stream.generate(() ->
                        random.nextDouble(100) + "," + random.nextDouble(100) + "," + random.nextDouble(1, 9) + "\n")
                .limit(SITES)
                .collect(Collectors.joining());
        return Instance.reader()
                .metric(Metric.L2)
                .read(Files.writeString(folder.resolve("towns.csv"), "x,y,weight\n" + rows));
    }

    private static JsonNode json(Instance instance, Function<FollowUps, Report> ask) throws IOException {
        StringWriter out = new StringWriter();
        ask.apply(FollowUps.of(
                        instance,
                        Duration.ZERO,
                        (problem, start, left) -> start.map(
                                        known -> engine.solveFrom(problem, known, SolveOptions.defaults()))
                                .orElseGet(() -> engine.solve(problem))))
                .writeJson(out);
        return JsonMapper.shared().readTree(out.toString());
    }

    /** A set of sites is a bit mask. */
    private static double cost(Instance instance, int set) {
        return MedianProblem.of(instance.space(), SITES)
                .evaluate(Placement.atSites(
                        instance.space(),
                        BitSet.valueOf(new long[] {set}).stream().toArray()))
                .objective()
                .orElseThrow();
    }

    private static int best(Instance instance, int most, IntPredicate allowed) {
        return IntStream.range(1, 1 << SITES)
                .filter(set -> Integer.bitCount(set) <= most && allowed.test(set))
                .boxed()
                .min(Comparator.comparingDouble(set -> cost(instance, set)))
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void eachStageIsTheBestPartOfTheLastPlanThatHoldsTheStageBefore(long seed) throws IOException {
        Instance instance = towns(seed);
        JsonNode answer = json(instance, ask -> ask.stages(MedianProblem.of(instance.space(), 5), List.of(1, 3, 5)));
        double last = cost(instance, best(instance, 5, any -> true));
        int whole = answer.path("facilities")
                .valueStream()
                .mapToInt(at -> 1 << (Integer.parseInt(at.path("node").asString()) - 1))
                .sum();
        assertThat(cost(instance, whole)).isCloseTo(last, within(1e-9));
        int built = 0;
        for (int stage = 0; stage < 3; stage++) {
            int before = built;
            built = best(instance, 1 + 2 * stage, set -> (set & ~whole) == 0 && (before & ~set) == 0);
            JsonNode own = answer.path("stages").path(stage);
            assertThat(own.path("objective").doubleValue()).isCloseTo(cost(instance, built), within(1e-9));
            assertThat(own.path("loss").doubleValue())
                    .isCloseTo(
                            cost(instance, built) - cost(instance, best(instance, 1 + 2 * stage, any -> true)),
                            within(1e-9));
        }
        assertThat(answer.path("facilities")
                        .valueStream()
                        .map(at -> at.path("stage").intValue()))
                .containsExactlyInAnyOrder(1, 2, 2, 3, 3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void eachAlternativeIsTheBestThatDiffersFromAllBefore(long seed) throws IOException {
        Instance instance = towns(seed);
        JsonNode answer = json(instance, ask -> ask.alternatives(MedianProblem.of(instance.space(), 3), 4));
        List<Integer> plans = new ArrayList<>(List.of(best(instance, 3, any -> true)));
        assertThat(answer.path("results")).hasSize(4);
        for (JsonNode alternative : answer.path("results")) {
            int next = best(instance, 3, set -> plans.stream().allMatch(earlier -> (set & ~earlier) != 0));
            assertThat(alternative.path("objective").doubleValue()).isCloseTo(cost(instance, next), within(1e-9));
            plans.add(next);
        }
    }

    @Test
    void aBackupCoverThatIsNotTheSmallestGivesWayAndNobodyIsBlamed() {
        PointSet line = PointSet.builder(Metric.L2).point(0).point(5).point(10).build();
        Result<Placement> result =
                engine.solveFrom(BackupProblem.of(line, 6), Placement.atSites(line, 0, 1, 2), SolveOptions.defaults());
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.solution().orElseThrow().sites()).containsExactly(1);
        assertThat(result.failures()).isEmpty();
    }

    @Test
    void aLimitOnTheNearestFacilityDoesNotReplaceTheRadius() {
        PointSet line = PointSet.builder(Metric.L2).point(0).point(5).point(10).build();
        assertThat(engine.solve(CoverProblem.of(line, 6)
                                .with(MultipleCover.of(2))
                                .with(DistanceLimit.of(3)))
                        .objective())
                .hasValue(3);
        assertThat(engine.solve(BackupProblem.of(line, 6).with(DistanceLimit.of(3)))
                        .objective())
                .hasValue(3);
    }

    @Test
    void aCoverThatIsGuessedIsFarFromEverySite() {
        CoverProblem problem = CoverProblem.of(PointLayout.TOWNS.generate(20_000, 2, Metric.L2, Values.unit(), 1), 1e6);
        assertThat(problem.evaluate(problem.guess().orElseThrow()).objective().orElseThrow())
                .isLessThan(500);
    }

    @Test
    void capacitiesThatNoPlanIsFoundForEndAsUnknownAndNotAsAFault() {
        // There is room for 600 in all, but each of the 200 facilities holds only one of the 300 loads.
        PointSet homes = PointLayout.SCATTERED.generate(300, 2, Metric.L2, Values.whole(2, 2), 1);
        Result<Placement> result = engine.solve(
                MedianProblem.of(homes, 200)
                        .with(Capacities.of(Column.filled(300, 3).toArray())),
                SolveOptions.defaults().withSolver("large-maps/capacities").withGap(0.5));
        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.message()).isPresent();
        assertThat(result.failures()).isEmpty();
    }

    @Test
    @Timeout(60)
    void aCenterOfHugeWholeNumbersIsProven() {
        Network road = Network.builder()
                .edge("a", "b", 1 << 17)
                .edge("b", "c", 1 << 17)
                .build()
                .withWeights(Column.filled(3, 1 << 17));
        Result<Placement> result =
                engine.solve(CenterProblem.of(road, 2), SolveOptions.defaults().withSolver("large-maps/center"));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).hasValue(0x1p34);
    }
}
