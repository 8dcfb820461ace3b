package dev.locus.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.locus.api.PointSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A master and a worker on loopback, which have Spark's jars alone, and the job jar as users submit it. */
class ClusterIT {
    private static final String HOME = System.getProperty("locus.spark");
    private static final String LOOPBACK = "127.0.0.1";
    private static final List<Process> DAEMONS = new ArrayList<>();
    private static String master;

    @TempDir
    static Path folder;

    private static Process java(String log, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "-cp",
                HOME + "/jars/*"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME,
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        LOOPBACK,
                        "XDG_CACHE_HOME",
                        folder.resolve("cache").toString()));
        return builder.start();
    }

    private static String await(String log, String pattern) throws IOException, InterruptedException {
        for (int tries = 0; tries < 600; tries++) {
            Matcher found = Pattern.compile(pattern).matcher(Files.readString(folder.resolve(log)));
            if (found.find()) {
                return found.group(1);
            }
            Thread.sleep(100);
        }
        throw new AssertionError(Files.readString(folder.resolve(log)));
    }

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        DAEMONS.add(java(
                "master.log",
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy.master.Master",
                "--host",
                LOOPBACK,
                "--port",
                "0",
                "--webui-port",
                "0"));
        master = await("master.log", "Starting Spark master at (spark://\\S+)");
        DAEMONS.add(java(
                "worker.log",
                "org.apache.spark.deploy.worker.Worker",
                "--host",
                LOOPBACK,
                "--webui-port",
                "0",
                "--cores",
                "2",
                "--memory",
                "2g",
                "--work-dir",
                folder.resolve("work").toString(),
                master));
        await("worker.log", "(Successfully registered)");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        for (Process daemon : DAEMONS) {
            daemon.descendants().forEach(ProcessHandle::destroyForcibly);
            daemon.destroyForcibly().waitFor();
        }
    }

    /** Submits a job in which each stage's first task fails once, and returns the rows of its status. */
    private static List<String[]> submit(String name, Stream<Row> homes, int exitCode, String... arguments)
            throws IOException, InterruptedException {
        Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(
                                Stream.of(String.join(",", Homes.SHAPE.fieldNames())),
                                homes.map(row -> row.mkString(",")))
                        .toList());
        String tests = Path.of("target/test-classes").toAbsolutePath().toString();
        Stream<String> settings = Stream.of(
                        "spark.ui.enabled=false",
                        "spark.driver.host=" + LOOPBACK,
                        "spark.sql.shuffle.partitions=3",
                        "spark.sql.files.maxPartitionBytes=200000",
                        "spark.plugins=" + FailingTasks.class.getName(),
                        "spark.executor.extraClassPath=" + tests,
                        "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1")
                .flatMap(setting -> Stream.of("--conf", setting));
        Process job = java(
                name + ".log",
                Stream.of(
                                Stream.of(
                                        "-cp",
                                        HOME + "/jars/*" + java.io.File.pathSeparator + tests,
                                        "org.apache.spark.deploy.SparkSubmit",
                                        "--master",
                                        master),
                                settings,
                                Stream.of(
                                        "--conf",
                                        FailingTasks.SWITCH + "=yes",
                                        System.getProperty("locus.job"),
                                        "median",
                                        name + ".csv",
                                        "--metric",
                                        "l2",
                                        "--output",
                                        name,
                                        "--output-format",
                                        "csv"),
                                Arrays.stream(arguments))
                        .flatMap(words -> words)
                        .toArray(String[]::new));
        DAEMONS.add(job);
        assertThat(job.waitFor(4, TimeUnit.MINUTES)).isTrue();
        String log = Files.readString(folder.resolve(name + ".log"));
        assertThat(job.exitValue()).as(log).isEqualTo(exitCode);
        assertThat(log).contains(FailingTasks.MESSAGE);
        try (Stream<Path> files = Files.list(folder.resolve(name).resolve("status"))) {
            return Files.readAllLines(files.filter(file -> file.toString().endsWith(".csv"))
                            .findAny()
                            .orElseThrow())
                    .stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
        }
    }

    @Test
    void groupsAreSolvedOnTheWorkerWithTheShippedPlugins() throws IOException, InterruptedException {
        Stream<Row> homes = Stream.concat(
                IntStream.range(0, 4).boxed().flatMap(k -> Homes.rows(Homes.of(80, k), "" + k)),
                Stream.of(RowFactory.create("lost", "", 1, 1, "=bad")));
        Map<String, String[]> status = submit("groups", homes, 3, "-p", "3", "--by", "district").stream()
                .collect(Collectors.toMap(row -> row[0], row -> row));
        assertThat(status.remove("'=bad")).contains("error");
        assertThat(status).hasSize(4).allSatisfy((district, row) -> {
            assertThat(row).contains("optimal", "discrete-location/median");
            assertThat(Double.parseDouble(row[2]))
                    .isCloseTo(
                            Homes.median(Homes.of(80, Integer.parseInt(district)), 3)
                                    .objective()
                                    .orElseThrow(),
                            withinPercentage(1e-7));
        });
    }

    @Test
    void aWholeMedianAgreesWithTheSingleEngine() throws IOException, InterruptedException {
        PointSet points = Homes.of(20_000, 2);
        String[] status = submit("whole", Homes.rows(points, "all"), 0, "-p", "4", "--cells", "3000", "--gap", "0.01")
                .get(0);
        Homes.assertAgree(Double.parseDouble(status[1]), Double.parseDouble(status[2]), Homes.median(points, 4));
    }
}
