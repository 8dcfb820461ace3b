package dev.locus.benchmarks;

import dev.locus.core.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the command line as a whole process, from file to answer. */
public final class WholeRuns {
    private static final int STARTS = 15;
    private static final int RUNS = 3;

    private static final List<Job> JOBS = List.of(
            new Job("tree -n 10000000 --nodes w.csv", "median --nodes w.csv -p 2", "1g"),
            new Job("tree -n 10000000 --nodes w.csv", "center --nodes w.csv -p 50", "1500m"),
            new Job("tree -n 10000000 --shape path", "median -p 2", "1g"),
            new Job("tree -n 1000000", "path -k 100000000000", "1500m"),
            new Job("tree -n 200000 --shape binary", "median --sites leaves -p 20", "2g"),
            new Job("tree -n 200000 --shape caterpillar", "median --sites leaves -p 20", "2g"),
            new Job("mesh -n 1000000", "median --metric l1 -p 2", "2g"),
            new Job("points -n 1000000", "median --metric l1 -p 2", "2g"),
            new Job("points -n 10000000", "median --metric l1 -p 2", "2g"),
            new Job("points -n 10000000", "center --metric linf -p 2", "1g"));

    private static final List<Job> MAPS = List.of(
            new Job("points -n 1000000 --shape towns", "median --metric l2 -p 10 --gap 0.5%", "512m"),
            new Job("points -n 1000000 --shape towns", "center --metric l2 -p 10 --gap 3%", "512m"),
            new Job("points -n 1000000 --shape towns", "cover --metric l2 --radius 300000 -p 20 --gap 3%", "512m"),
            new Job("points -n 1000000", "median --metric l2 -p 50 --gap 1%", "1g"),
            new Job("points -n 10000000 --shape towns", "median --metric l2 -p 10 --gap 0.5%", "2g"));

    private final Path root;
    private final Path folder;

    private record Job(String generate, String solve, String heap) {}

    WholeRuns(Path root) throws IOException {
        this.root = root;
        folder = Files.createDirectories(root.resolve("benchmarks/target/files"));
    }

    /** The empty JVM's program. */
    public static void main(String[] args) {}

    /** Large files, each within a fixed heap. */
    void files() throws IOException, InterruptedException {
        time(JOBS);
    }

    /** Maps too large to prove, each down to a gap. */
    void maps() throws IOException, InterruptedException {
        time(MAPS);
    }

    /** A generated town: reading it, a median on it, and a table of its travel times. */
    void streets(Engine engine) throws IOException, InterruptedException {
        locus("generate town -n 100000 -o town.osm --nodes input.csv", "");
        Benchmarks.header("Command on `generate town -n 100000`", "Heap", "Time");
        for (String command : List.of("inspect --roads town.osm", "median --roads town.osm -p 10 --gap 3%")) {
            Benchmarks.row("`" + command + "`", "512m", Benchmarks.time(locus(command + " input.csv", "-Xmx512m")));
        }
        StreetTable.compare(engine, folder.resolve("town.osm"), folder.resolve("input.csv"));
    }

    /** Similar jobs in one batch, on one processor and on two. */
    void jobs() throws IOException, InterruptedException {
        locus("generate points -n 1000 --shape towns -o input.csv", "");
        Files.write(
                folder.resolve("jobs.txt"),
                IntStream.range(0, 200)
                        .mapToObj(job -> "median input.csv --metric l2 --threads 1 -p " + (10 + job % 20))
                        .toList());
        double one = least("batch jobs.txt --jobs 1", "");
        double two = least("batch jobs.txt --jobs 2", "");
        Benchmarks.header("200 medians of 1000 points, `--jobs 1`", "`--jobs 2`", "Ratio");
        Benchmarks.row(Benchmarks.time(one), Benchmarks.time(two), Benchmarks.ratio(one / two));
    }

    private double least(String arguments, String javaOptions) throws IOException, InterruptedException {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            least = Math.min(least, locus(arguments, javaOptions));
        }
        return least;
    }

    private void time(List<Job> jobs) throws IOException, InterruptedException {
        Benchmarks.header("`generate`", "Command", "Heap", "Time");
        String present = "";
        for (Job job : jobs) {
            if (!job.generate().equals(present)) {
                locus("generate " + job.generate() + " -o input.csv", "");
                present = job.generate();
            }
            double least = least(job.solve() + " input.csv", "-Xmx" + job.heap());
            Benchmarks.row("`" + job.generate() + "`", "`" + job.solve() + "`", job.heap(), Benchmarks.time(least));
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }

    /** A ten-node file against a JVM that does nothing, taken in turns. */
    void startup() throws IOException, InterruptedException {
        ProcessBuilder nothing = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                root.resolve("benchmarks/target/classes").toString(),
                WholeRuns.class.getName());
        locus("generate tree -n 10 -o input.csv", "");
        double[] empty = new double[STARTS];
        double[] whole = new double[STARTS];
        for (int run = 0; run < STARTS; run++) {
            empty[run] = time(nothing);
            whole[run] = locus("median input.csv -p 2", "");
        }
        Arrays.sort(empty);
        Arrays.sort(whole);
        Benchmarks.header("Ten nodes, median of " + STARTS + " runs", "Empty JVM", "Ratio");
        Benchmarks.row(
                Benchmarks.time(whole[STARTS / 2]),
                Benchmarks.time(empty[STARTS / 2]),
                Benchmarks.ratio(whole[STARTS / 2] / empty[STARTS / 2]));
    }

    private double locus(String arguments, String javaOptions) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(arguments.split(" ", -1)));
        command.add(0, root.resolve("locus").toString());
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        process.environment().put("LOCUS_OPTS", javaOptions);
        return time(process);
    }

    private static double time(ProcessBuilder process) throws IOException, InterruptedException {
        process.redirectOutput(ProcessBuilder.Redirect.DISCARD).redirectError(ProcessBuilder.Redirect.INHERIT);
        long start = System.nanoTime();
        if (process.start().waitFor() != 0) {
            throw new IOException(String.join(" ", process.command()) + " failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
