package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.Space;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file reads the same however its bytes arrive. */
@Timeout(60)
class PipesTest {
    @TempDir
    Path folder;

    static Set<String> names() {
        return Samples.BY_NAME.keySet();
    }

    /** A gzip member for each line. */
    private static List<byte[]> members(String text) {
        return Arrays.stream(text.split("(?<=\n)", -1))
                .map(line -> Samples.gzip(line.getBytes(UTF_8)))
                .toList();
    }

    private static byte[] joined(List<byte[]> parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        parts.forEach(all::writeBytes);
        return all.toByteArray();
    }

    private static List<Object> content(Instance instance) {
        Space space = instance.space();
        double[] distances = new double[space.size()];
        space.distancesFrom(0, distances);
        return List.of(instance.format(), Arrays.toString(space.weights().toArray()), Arrays.toString(distances));
    }

    @ParameterizedTest
    @MethodSource("names")
    @DisabledOnOs(OS.WINDOWS)
    void aNamedPipeThatPausesBetweenMembersReadsLikeTheFile(String name) throws Exception {
        String text = Samples.BY_NAME.get(name);
        List<Object> expected = content(Instance.reader().read(Samples.write(folder, name, text)));
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        for (List<byte[]> parts : List.of(members(text), List.of(text.getBytes(UTF_8)))) {
            CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> trickle(parts, pipe));
            assertThat(content(Instance.reader().read(pipe))).isEqualTo(expected);
            writer.join();
        }
    }

    private static void trickle(List<byte[]> parts, Path pipe) {
        try (OutputStream out = Files.newOutputStream(pipe)) {
            for (byte[] part : parts) {
                out.write(part);
                Thread.sleep(5);
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void gzipThatIsCutInsideAnyMemberIsAnError() {
        List<byte[]> members = members("from,to,length\na,b,1\nb,c,2");
        byte[] whole = joined(members);
        Set<Integer> ends = Set.of(members.get(0).length, members.get(0).length + members.get(1).length);
        IntStream.range(2, whole.length)
                .filter(length -> !ends.contains(length))
                .forEach(length -> {
                    Path cut = Samples.write(folder, "cut.csv.gz", Arrays.copyOf(whole, length));
                    assertThatThrownBy(() -> Instance.reader().read(cut))
                            .isInstanceOf(InputException.class)
                            .hasMessageContaining("ends too early");
                });
    }

    @Test
    void zerosMayFollowGzipButOtherDataMayNot() {
        byte[] packed = Samples.gzip("from,to,length\na,b,1\n".getBytes(UTF_8));
        assertThat(Instance.reader()
                        .read(Samples.write(folder, "padded.gz", Arrays.copyOf(packed, 512)))
                        .space()
                        .size())
                .isEqualTo(2);
        Path mixed = Samples.write(folder, "mixed.gz", joined(List.of(packed, "b,c,2\n".getBytes(UTF_8))));
        assertThatThrownBy(() -> Instance.reader().read(mixed)).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @CsvSource({"grid.asc, 0 2", "tree.nex, :3);", "places.geojson, ]", "graph.graphml, </graph>", "upper.tsp, 3"})
    void aFormatThatKnowsItsLengthRefusesAShortFile(String name, String lost) {
        String text = Samples.BY_NAME.get(name);
        Path cut = Samples.write(folder, name, text.substring(0, text.lastIndexOf(lost)));
        assertThatThrownBy(() -> Instance.reader().read(cut)).isInstanceOf(InputException.class);
    }
}
