package dev.locus.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.zip.ZipEntry;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** What users wrote for release 1.0.0 goes on working. Those files are never edited. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class FirstReleaseIT {
    private static final Path STORED =
            Path.of("src/test/resources/release-1.0.0").toAbsolutePath();
    private static Installation locus;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        locus = Installation.unpack(folder);
    }

    @Test
    void itsBatchFileGivesTheSameAnswersUnderItsConfiguration() throws Exception {
        Installation.Run run = locus.run("mkdir site-plugins; cp examples/*.* .; cp '" + STORED
                + "'/*.t* .; locus batch tour.txt --config locus.toml");
        assertThat(run.err()).isEmpty();
        assertThat(run.out()
                        .lines()
                        .map(line -> new JsonMapper()
                                .readTree(line)
                                .path("objective")
                                .asDouble(-1)))
                .containsExactly(
                        615980.0, 58800.0, 5.0, 0.076, 0.21000000000000002, 1082562.7, 10342.095690936105, -1.0);
    }

    @Test
    void itsPluginCompilesSolvesAndIsSparedTheNewConstraints(@TempDir Path classes) throws Exception {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                STORED.resolve("SweepSolver.java").toString()))
                .isZero();
        String entry = "example/linecover/SweepSolver.class";
        try (JarOutputStream jar =
                new JarOutputStream(Files.newOutputStream(locus.home().resolve("plugins/line-cover.jar")))) {
            jar.putNextEntry(new ZipEntry("META-INF/MANIFEST.MF"));
            jar.write("Manifest-Version: 1.0\nPlugin-Id: line-cover\nPlugin-Version: 1.0.0\nPlugin-Requires: >=1.0.0\n"
                    .getBytes(UTF_8));
            jar.putNextEntry(new ZipEntry("META-INF/extensions.idx"));
            jar.write("example.linecover.SweepSolver".getBytes(UTF_8));
            jar.putNextEntry(new ZipEntry(entry));
            Files.copy(classes.resolve(entry), jar);
        }
        String job = "printf 'x\\n0\\n1\\n2\\n9\\n10\\n' | locus cover - --metric l2 --radius 2 --explain";
        assertThat(locus.run(job + " --solver line-cover/sweep").out()).contains(": 2 (proven optimal)");
        assertThat(locus.run(job + " --times 2").out())
                .contains(": 4 (proven optimal)")
                .containsPattern("line-cover/sweep +does not support");
    }
}
