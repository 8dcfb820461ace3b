package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Damaged input ends in an answer or an input error, never in another exception, a hang or a great deal of memory. With
 * {@code -Dlocus.soak=SECONDS} it goes on for so long, from a new seed.
 */
class FuzzTest {
    private static final Duration MOST_TIME = Duration.ofSeconds(20);
    private static final long MOST_BYTES = 200_000_000;
    private static final List<String> PIECES = List.of(
            "",
            "\n",
            "\r",
            ",",
            ";",
            " ",
            "\t",
            "\"",
            "'",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            "<",
            ">",
            ":",
            "#",
            "-",
            ".",
            "0",
            "1e999",
            "1e308",
            "1e-320",
            "99999999999",
            "2147483647",
            "400000000",
            "20000",
            "NaN",
            "null",
            "\u00e9",
            "\0",
            "x",
            "&",
            "=",
            "|",
            "\ufeff",
            "\ud83d\ude00");

    @TempDir
    Path folder;

    static List<String> names() {
        return Stream.concat(Samples.BY_NAME.keySet().stream(), Stream.of("nodes.csv", "sites.csv", "locus.toml"))
                .toList();
    }

    private static byte[] damaged(String text, SplittableRandom random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = random.nextInt(1, random.nextInt(5) == 0 ? 10 : 4); edits > 0; edits--) {
            int from = random.nextInt(damaged.length() + 1);
            int to = Math.min(damaged.length(), from + (random.nextInt(8) == 0 ? 40 : random.nextInt(3)));
            int copied = random.nextInt(text.length());
            String piece = random.nextInt(4) == 0
                    ? text.substring(copied, Math.min(text.length(), copied + random.nextInt(30)))
                    : PIECES.get(random.nextInt(PIECES.size()));
            damaged.replace(from, to, piece.repeat(random.nextInt(60) == 0 ? 5000 : 1));
        }
        byte[] bytes = damaged.toString().getBytes(random.nextInt(20) == 0 ? StandardCharsets.UTF_16 : UTF_8);
        bytes = random.nextInt(20) == 0 ? Samples.gzip(bytes) : bytes;
        if (bytes.length > 0 && random.nextInt(10) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    @ParameterizedTest
    @MethodSource("names")
    void damageIsAnInputErrorAtWorst(String name) {
        String text = Samples.BY_NAME.getOrDefault(
                name, name.endsWith("toml") ? ConfigurationFileTest.FULL : "id,weight\na,1\nb,2\n");
        long soak = Long.getLong("locus.soak", 0);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(soak) / names().size();
        long first = Long.getLong("locus.seed", soak == 0 ? 0 : System.currentTimeMillis());
        Set<Boolean> outcomes = new HashSet<>();
        for (long next = first; next < first + 250 || System.nanoTime() < end; next++) {
            long seed = next;
            outcomes.add(assertTimeoutPreemptively(
                    MOST_TIME, () -> isRead(name, text, seed), () -> name + " hangs with -Dlocus.seed=" + seed));
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    private boolean isRead(String name, String text, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Path file = Samples.write(folder, name, damaged(text, random));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        boolean read;
        try {
            read = read(name, file, random) != null;
        } catch (InputException expected) {
            assertThat(expected.getMessage()).as("-Dlocus.seed=" + seed).doesNotContain("memory ran out", "Exception");
            read = false;
        } catch (RuntimeException | StackOverflowError e) {
            throw new AssertionError(name + " fails with -Dlocus.seed=" + seed, e);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes for " + name + " with -Dlocus.seed=" + seed)
                .isLessThan(MOST_BYTES);
        return read;
    }

    private Object read(String name, Path file, SplittableRandom random) {
        Supplier<Path> points = () -> Samples.write(folder, "main.csv", Samples.BY_NAME.get("points.csv"));
        return switch (name) {
            case "locus.toml" -> ConfigurationFile.read(file);
            case "nodes.csv" -> Instance.reader().nodes(file).read(points.get());
            case "sites.csv" -> Instance.reader().sites(file).read(points.get());
            default ->
                (random.nextInt(5) == 0
                                ? Instance.reader()
                                        .format(List.of(Format.values()).get(random.nextInt(Format.values().length)))
                                : Instance.reader())
                        .read(file);
        };
    }
}
