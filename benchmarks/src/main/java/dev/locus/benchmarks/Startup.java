package dev.locus.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A whole run on a ten-node file against a JVM that does nothing, taken in turns. */
public final class Startup {
    private static final int RUNS = 15;

    private Startup() {}

    /** The empty JVM's program. */
    public static void main(String[] args) {}

    static void run(Path root) throws IOException, InterruptedException {
        Path file = Files.createTempFile("locus", ".csv");
        String locus = root.resolve("locus").toString();
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        time(locus, "generate", "tree", "-n", "10", "-o", file.toString());
        double[] empty = new double[RUNS];
        double[] whole = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            empty[run] =
                    time(java, "-cp", root.resolve("benchmarks/target/classes").toString(), Startup.class.getName());
            whole[run] = time(locus, "median", file.toString(), "-p", "2");
        }
        Files.delete(file);
        Arrays.sort(empty);
        Arrays.sort(whole);
        Benchmarks.header("Ten nodes, median of " + RUNS + " runs", "Empty JVM", "Ratio");
        Benchmarks.row(
                Benchmarks.time(whole[RUNS / 2]),
                Benchmarks.time(empty[RUNS / 2]),
                Benchmarks.ratio(whole[RUNS / 2] / empty[RUNS / 2]));
    }

    private static double time(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (new ProcessBuilder(command)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
