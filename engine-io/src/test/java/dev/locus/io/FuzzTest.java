package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged input ends in an answer or an input error, never in another exception or a hang. */
@Timeout(200)
class FuzzTest {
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
            "99999999999",
            "NaN",
            "null",
            "\u00e9",
            "\0",
            "x",
            "&");

    @TempDir
    Path folder;

    static Stream<String> names() {
        return Stream.concat(Samples.BY_NAME.keySet().stream(), Stream.of("nodes.csv", "sites.csv", "locus.toml"));
    }

    private static String damaged(String text, SplittableRandom random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int from = random.nextInt(damaged.length() + 1);
            int to = Math.min(damaged.length(), from + (random.nextInt(8) == 0 ? 40 : random.nextInt(3)));
            int copied = random.nextInt(text.length());
            damaged.replace(
                    from,
                    to,
                    random.nextInt(4) == 0
                            ? text.substring(copied, Math.min(text.length(), copied + 12))
                            : PIECES.get(random.nextInt(PIECES.size())));
        }
        return damaged.toString();
    }

    @ParameterizedTest
    @MethodSource("names")
    void damageIsAnInputErrorAtWorst(String name) {
        Path points = Samples.write(folder, "main.csv", Samples.BY_NAME.get("points.csv"));
        String text = Samples.BY_NAME.getOrDefault(
                name, name.endsWith("toml") ? ConfigurationFileTest.FULL : "id,weight\na,1\nb,2\n");
        int cases = Integer.getInteger("locus.cases", 250);
        int refused = 0;
        for (int seed = 0; seed < cases; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String damaged = damaged(text, random);
            Path file = Samples.write(folder, name, damaged);
            try {
                assertThat(
                                switch (name) {
                                    case "locus.toml" -> ConfigurationFile.read(file);
                                    case "nodes.csv" ->
                                        Instance.reader().nodes(file).read(points);
                                    case "sites.csv" ->
                                        Instance.reader().sites(file).read(points);
                                    default ->
                                        (seed % 5 == 0
                                                        ? Instance.reader()
                                                                .format(List.of(Format.values())
                                                                        .get(random.nextInt(Format.values().length)))
                                                        : Instance.reader())
                                                .read(file);
                                })
                        .isNotNull();
            } catch (InputException expected) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("reading this threw " + e + ":\n" + damaged, e);
            }
        }
        assertThat(refused).isBetween(1, cases - 1);
    }
}
