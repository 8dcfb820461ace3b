package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.core.Configuration;
import dev.locus.core.Engine;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationFileTest {
    static final String FULL = """
            disable = ["gone"]
            [limits]
            seconds = 1.5
            threads = 2
            [[route]]
            problem = "median"
            when = { tree = true, leaves = "<= 100" }
            use = "gone/heap"
            [solvers."gone/trunk"]
            cost-factor = 1.5
            """;

    @TempDir
    Path folder;

    @Test
    void everyEntryReachesTheEngineAndFoldersAreRelativeToTheFile() throws IOException {
        Samples.write(Files.createDirectory(folder.resolve("more")), "broken.jar", "no zip");
        Configuration configuration = ConfigurationFile.read(
                Samples.write(folder, "locus.toml", ("plugins = ['more']\n" + FULL).getBytes(StandardCharsets.UTF_16)));
        try (Engine engine = Engine.builder().configuration(configuration).build()) {
            assertThat(engine.warnings()).hasSize(3);
            assertThat(engine.faults().toString()).contains("broken.jar");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[limits]/seconds = = 3 | line 2",
                "[limits]/second = 3 | seconds, gap, threads",
                "[limits]/threads = 0 | 1 or more",
                "disable = 3 | list of strings",
                "[[route]]/problem = \"median\" | use is missing",
                "version = 2 | upgraded"
            })
    void aFaultHasItsLineOrKey(String text, String words) {
        assertThatThrownBy(() -> ConfigurationFile.read(Samples.write(folder, "locus.toml", text.replace('/', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("locus.toml", words);
    }
}
