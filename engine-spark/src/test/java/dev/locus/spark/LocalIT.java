package dev.locus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two threads in this JVM, and a second try for a task that fails. */
class LocalIT {
    private static final AtomicInteger FAILED_TASKS = new AtomicInteger();
    private static SparkSession spark;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[2,2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 3)
                .config("spark.plugins", FailingTasks.class.getName())
                .getOrCreate();
        spark.sparkContext().addSparkListener(new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                FAILED_TASKS.addAndGet(task.taskInfo().failed() ? 1 : 0);
            }
        });
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static Dataset<Row> table(String shape, Object[]... rows) {
        return spark.createDataFrame(Arrays.stream(rows).map(RowFactory::create).toList(), StructType.fromDDL(shape));
    }

    private static Object[] row(Object... cells) {
        return cells;
    }

    private static List<String> lines(Dataset<Row> table, String... expressions) {
        return table.selectExpr(expressions).collectAsList().stream()
                .map(row -> row.mkString(" "))
                .toList();
    }

    private static SparkStudy median(int p) {
        return SparkStudy.of("median", Map.of("p", "" + p)).metric(Metric.L2);
    }

    private static Solutions failing(boolean fail, Supplier<Solutions> solve) throws TimeoutException {
        int before = FAILED_TASKS.get();
        spark.sparkContext().setLocalProperty(FailingTasks.SWITCH, fail ? "yes" : null);
        try {
            return solve.get();
        } finally {
            spark.sparkContext().setLocalProperty(FailingTasks.SWITCH, null);
            spark.sparkContext().listenerBus().waitUntilEmpty();
            assertThat(FAILED_TASKS.get() > before).isEqualTo(fail);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachGroupGetsTheSingleEnginesAnswer(boolean fail) throws TimeoutException {
        Dataset<Row> homes = spark.createDataFrame(
                IntStream.range(0, 5)
                        .boxed()
                        .flatMap(k -> Homes.rows(Homes.of(60, k), "" + k))
                        .toList(),
                Homes.SHAPE);
        try (Solutions found = failing(fail, () -> median(3).solveBy(homes, "district"))) {
            assertThat(found.status().collectAsList()).hasSize(5).allSatisfy(group -> {
                assertThat(group.<String>getAs("status")).isEqualTo("optimal");
                assertThat(group.<Double>getAs("objective"))
                        .isCloseTo(
                                Homes.median(Homes.of(60, Integer.parseInt(group.getString(0))), 3)
                                        .objective()
                                        .orElseThrow(),
                                withinPercentage(1e-7));
            });
            assertThat(found.facilities().count()).isEqualTo(15);
            assertThat(found.assignments().count()).isEqualTo(300);
        }
    }

    @Test
    void aGroupThatFailsIsARowAndSpoilsNoOther() {
        Dataset<Row> homes = table(
                "id STRING, lon STRING, lat DOUBLE, `the.area` INT",
                row("a", "1", 0.0, 1),
                row("b", "east", 0.0, 2),
                row("c", "1", 91.0, 3),
                row("d", "2", 0.0, null));
        try (Solutions found = SparkStudy.of("cover", Map.of("radius", "500m")).solveBy(homes, "the.area")) {
            assertThat(lines(found.status(), "`the.area`", "status", "objective", "message"))
                    .containsExactlyInAnyOrder(
                            "1 optimal 1.0 null",
                            "null optimal 1.0 null",
                            "2 error null demand, row b: lon is east; it must be a longitude from -360 to 360",
                            "3 error null demand, row c: lat is 91.0; it must be a latitude from -90 to 90");
        }
    }

    @Test
    void sitesFollowTheirGroupOrAreOpenToAllAndBringTheirCapacities() {
        Dataset<Row> homes =
                table("x INT, y INT, weight INT, zone INT", row(0, 0, 2, 1), row(1, 0, 2, 1), row(10, 0, 1, 2));
        Dataset<Row> sites = table(
                "id STRING, x INT, y INT, beds INT, zone STRING",
                row("small", 0, 0, 3, "1"),
                row("shared", 5, 0, 9, null),
                row("other", 1, 0, 9, "2"));
        try (Solutions found = SparkStudy.of("median", Map.of("p", "1", "capacity", "beds"))
                .metric(Metric.L1)
                .sites(sites)
                .solveBy(homes, "zone")) {
            assertThat(lines(found.facilities(), "zone", "site", "served"))
                    .containsExactlyInAnyOrder("1 shared 4.0", "2 shared 1.0");
            assertThat(lines(found.status(), "zone", "objective")).containsExactlyInAnyOrder("1 18.0", "2 5.0");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWholeMedianAgreesWithTheSingleEngine(boolean fail) throws TimeoutException {
        PointSet points = Homes.of(20_000, 1);
        Dataset<Row> homes = spark.createDataFrame(Homes.rows(points, "").toList(), Homes.SHAPE)
                .repartition(7);
        try (Solutions found =
                failing(fail, () -> median(4).cells(3000).gap(0.01).solve(homes))) {
            Row status = found.status().first();
            Homes.assertAgree(status.getAs("objective"), status.getAs("bound"), Homes.median(points, 4));
            assertThat(found.assignments()
                            .selectExpr("sum(weight * distance)")
                            .first()
                            .getDouble(0))
                    .isCloseTo(status.getAs("objective"), withinPercentage(1e-7));
            assertThat(found.facilities().join(homes, new String[] {"x", "y"}).count())
                    .isEqualTo(4);
        }
    }

    @Test
    void listedRowsNeverVanishOrLoseTheirCapacityInSilence() {
        Dataset<Row> homes = table("x INT, y INT, zone STRING", row(0, 0, "north"), row(9, 0, "south"));
        Dataset<Row> built = table(
                "id STRING, x INT, y INT, beds STRING, zone STRING",
                row("a", 1, 0, " ", "north "),
                row("b", 9, 0, "40 beds", "south"),
                row("c", 0, 0, "5", "nroth"),
                row("d", 7, 0, "5", ""));
        try (Solutions found = SparkStudy.of("median", Map.of("p", "0", "capacity", "beds"))
                .metric(Metric.L2)
                .timeLimit(Duration.ofMinutes(1))
                .sites(table("x INT, y INT, beds INT", row(5, 5, 1)))
                .existing(built)
                .solveBy(homes, "zone")) {
            assertThat(lines(found.status(), "zone", "status", "objective", "left(message, 32)"))
                    .containsExactlyInAnyOrder(
                            "north optimal 1.0 null",
                            "south error null existing, row b: beds is 40 beds",
                            "nroth unused null no demand has the group of these");
            assertThat(lines(found.facilities(), "site")).containsExactlyInAnyOrder("a", "d");
        }
    }

    @Test
    void aWholeMedianTakesSitesAndExistingFacilities() {
        Dataset<Row> homes = spark.range(1000).selectExpr("id as x", "0 as y");
        Dataset<Row> sites = table("id STRING, x INT, y INT", row("near", 100, 0), row("far", 700, 0));
        try (Solutions found = median(1)
                .cells(50)
                .sites(sites)
                .existing(table("x INT, y INT", row(0, 0)))
                .solve(homes)) {
            assertThat(lines(found.facilities(), "site", "existing", "served"))
                    .containsExactly("far false 650.0", "null true 350.0");
            double cost = IntStream.range(0, 1000)
                    .map(x -> Math.min(x, Math.abs(x - 700)))
                    .sum();
            assertThat(found.status().first().<Double>getAs("objective")).isEqualTo(cost);
            assertThat(found.status().first().<Double>getAs("bound")).isBetween(0.9 * cost, cost);
        }
    }

    @Test
    void aTimeLimitThatThePassesUseUpStillLeavesAnAnswer() {
        try (Solutions found = median(3)
                .cells(100)
                .timeLimit(Duration.ofMillis(1))
                .solve(spark.range(1000).selectExpr("id as x", "0 as y"))) {
            assertThat(lines(found.status(), "status", "`limit`", "facilities")).containsExactly("feasible time 3");
        }
    }

    @Test
    void whatIsWrongForAllGroupsIsRefusedOnTheDriver() {
        Dataset<Row> homes = table("x INT, y INT, weight INT", row(0, 0, 1), row(3, 4, -2));
        assertThatThrownBy(() -> median(1).solveBy(homes, "zone"))
                .hasMessage("demand has no column zone; give `by` one of x, y, weight");
        assertThatThrownBy(() -> SparkStudy.of("median", Map.of("p", "1")).solve(homes))
                .hasMessageContaining("need a metric");
        assertThatThrownBy(() -> median(1).solve(homes))
                .hasMessage("demand, row (3, 4): weight is -2; it must be a number of 0 or more");
        assertThatThrownBy(() -> median(-1).solveBy(homes, "x")).hasMessageContaining("`p` is -1");
    }

    /** Three homes along a road, of which the last is marked. */
    private static Dataset<Row> road() {
        return table(
                "id STRING, x DOUBLE, y DOUBLE, weight DOUBLE, price DOUBLE, marked BOOLEAN, town STRING",
                row("a", 0.0, 0.0, 1.0, 1.0, false, "T"),
                row("b", 10.0, 0.0, 2.0, 2.0, null, "T"),
                row("c", 30.0, 0.0, 4.0, 9.0, true, "T"));
    }

    private static List<String> answer(SparkStudy study) {
        try (Solutions found = study.metric(Metric.L2).solveBy(road(), "town")) {
            return Stream.concat(
                            lines(found.status(), "coalesce(message, string(objective))").stream(),
                            lines(found.facilities(), "site", "closed").stream().sorted())
                    .toList();
        }
    }

    @Test
    void aStudyByGroupTakesTripCostsAndRules() {
        assertThat(answer(SparkStudy.of("median", Map.of("p", "1", "cutoff", "5"))))
                .containsExactly("15.0", "c false");
        assertThat(answer(SparkStudy.of("median", Map.of("site-cost", "price", "budget", "2"))))
                .containsExactly("90.0", "b false");
        assertThat(answer(SparkStudy.of("cover", Map.of("p", "1", "decay", "linear:40"))))
                .containsExactly("5.25", "c false");
        assertThat(answer(median(1).exclude("marked"))).containsExactly("90.0", "b false");
        assertThat(answer(SparkStudy.of("center", Map.of("p", "1", "share", "10%"))
                        .require("marked")))
                .containsExactly("0.0", "c false");
        assertThat(answer(SparkStudy.of("median", Map.of("close", "2"))
                        .existing(road().selectExpr("id", "x", "y", "id = 'a' AS first"))
                        .keep("first")))
                .containsExactly("140.0", "a false", "b true", "c true");
        assertThat(answer(SparkStudy.of("compete", Map.of("p", "1", "decay", "linear:5"))
                        .rivals(road().filter("marked"))))
                .first()
                .isEqualTo("2.0");
    }

    @Test
    void whatSparkCannotDoIsRefusedByName() {
        assertThatThrownBy(() -> answer(SparkStudy.of("median", Map.of("p", "1", "quota", "1..2"))))
                .hasMessageContaining("`quota` is no option of median on Spark");
        assertThatThrownBy(() -> answer(median(1).rivals(road()))).hasMessageContaining("`rivals`");
        assertThatThrownBy(() -> answer(median(1).keep("marked"))).hasMessageContaining("`existing`");
    }

    /** The other modules' lines of that file are checked where Spark is not on the class path. */
    @Test
    void thePublicSignaturesAreThoseThatWerePromised() throws IOException {
        Stream<String> current = Stream.of(Solutions.class, SparkStudy.class, Submit.class)
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(method -> "spark." + type.getSimpleName() + ": "
                                + method.toGenericString().replaceAll("([a-z]+\\.)+(?=[A-Z])", "")));

        assertThat(current)
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(Path.of("../end-to-end/public-api.txt")).stream()
                                .filter(line -> line.startsWith("spark."))
                                .toList());
    }
}
