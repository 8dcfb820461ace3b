package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesIT {
    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    @Test
    void theHostsRanAgainstTheInstalledArtifacts() throws IOException {
        assertThat(Files.readString(Path.of("target/examples/plain-host/build.log")))
                .contains("optimal 3 at [sub, b] by tree-2median/", "\"objective\":7", "rule 1");
        assertThat(Files.readString(Path.of("target/examples/guice-host/build.log")))
                .contains("optimal 3 at", "by linf-center/");
        // Two of the three large villages get a facility, and the third goes one step. Of the small ones, three go one
        // step.
        assertThat(Files.readString(Path.of("target/examples/own-rule/build.log")))
                .contains(
                        "table: optimal 13 at",
                        "map: feasible",
                        "by large-maps/median, within 5%",
                        "the start is not valid here");
    }

    @Test
    void allJavaInTheDocsIsCompiledInTheExamples() throws IOException {
        StringBuilder compiled = new StringBuilder();
        try (Stream<Path> files = Files.walk(Installation.PROJECT.resolve("examples"))) {
            for (Path source :
                    files.filter(file -> file.toString().endsWith(".java")).toList()) {
                compiled.append(squeezed(Files.readString(source)));
            }
        }
        assertThat(Installation.blocks("java")).isNotEmpty().allMatch(block -> compiled.indexOf(squeezed(block)) >= 0);
    }
}
