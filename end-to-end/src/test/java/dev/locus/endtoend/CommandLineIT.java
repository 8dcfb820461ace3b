package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class CommandLineIT {
    private static Installation locus;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        locus = Installation.unpack(folder);
    }

    @Test
    void answersSilentlyFromAReadOnlyFolderThroughALink() throws Exception {
        Installation.Run run = locus.run("chmod -R a-w \"" + locus.home()
                + "\"; printf 'from,to,length\\na,b,4\\nb,c,3\\n' | gzip | locus median - -p 1 --format json; chmod -R u+w \""
                + locus.home() + "\"");
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .startsWith("{\"problem\":\"median\",\"status\":\"optimal\",\"objective\":7,\"bound\":7,")
                .contains("\"node\":\"b\"");
    }

    @Test
    void hasAVersionHelpCompletionAndTheLicenceOfEveryLibrary() throws Exception {
        assertThat(locus.run("locus --version; locus --help; locus completion").out())
                .contains("locus 1.2.0", "Examples:", "--time-limit");
        assertThat(locus.home().resolve("bin/locus.cmd")).exists();
        String licences = Files.readString(locus.home().resolve("THIRD-PARTY.txt"));
        assertThat(locus.home()
                        .resolve("lib")
                        .toFile()
                        .list((folder, name) -> !name.matches("(engine-|service-|locus).*")))
                .isNotEmpty()
                .allMatch(jar -> licences.contains(jar.replaceFirst("-\\d.*", "")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "median absent.csv -p 2 | 2 | absent.csv",
                "median examples/feeder.csv -p 0 | 2 | -p is 0",
                "median examples/feeder.csv -p 2 --solver quick | 2 | tree-2median/trunk",
                "median examples/feeder.csv -p 2 --assignments examples/feeder.csv | 2 | another name",
                "center examples/feeder.csv -p 2 --nodes examples/loads.csv --demand edges | 2 | unweighted",
                "cover examples/villages.csv --metric linf --radius 9 --sites anywhere | 3 | --sites nodes",
                "median examples/feeder.csv -p 2 --gap 150% | 2 | --gap",
                "median examples/feeder.csv -p 3 --solver tree-2median/trunk | 3 | needs p = 2"
            })
    void aFailureHasItsExitCodeAndNoStackTrace(String arguments, int exit, String words) throws Exception {
        Installation.Run run = locus.run("locus " + arguments + " --format json");
        assertThat(run.exit()).isEqualTo(exit);
        assertThat(run.json().path("error").stringValue()).contains(words);
        assertThat(run.err()).contains(words).doesNotContain("\tat ");
    }

    @Test
    void aBatchGoesOnPastAFailedJob() throws Exception {
        Files.writeString(
                locus.work().resolve("jobs.txt"),
                "# jobs\nmedian 'no such.csv' -p 1\n\npath \"examples/strains.nwk\" -k 1 # longest\r\n");
        Installation.Run run = locus.run("locus batch jobs.txt");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.out().lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("no such.csv"),
                        second -> assertThat(second).contains("\"ends\""));
    }

    @Test
    void ctrlCGivesTheBestAnswerSoFar() throws Exception {
        // A shell ignores SIGINT for its background jobs, so this sends SIGTERM, which the JVM treats alike.
        Installation.Run run = locus.run(
                "locus generate points -n 300 --dimension 3 -o hard.csv; : >log; locus median hard.csv --metric l1 -p 3 --verbose --format json 2>log &"
                        + " until grep -qE 'trying|error' log; do sleep 0.1; done; sleep 1; kill $!; wait $!");
        assertThat(run.json().path("limit").stringValue()).isEqualTo("interrupt");
    }

    @Test
    void aLargeMapEndsAtTheGapThatWasAskedFor() throws Exception {
        JsonNode result = locus.run(
                        "locus generate points -n 50000 -o homes.csv; locus median homes.csv --metric l2 -p 5 --gap 5% --format json")
                .json();
        assertThat(result.path("limit").stringValue()).isEqualTo("gap");
        assertThat(result.path("gap").doubleValue()).isBetween(0.0, 0.05);
    }

    @Test
    void runningOutOfMemoryGivesAdvice() throws Exception {
        Installation.Run run = locus.run("yes '(' | LOCUS_OPTS=-Xmx96m locus median - -p 1 --as newick");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("-Xmx").doesNotContain("\tat ");
    }

    @Test
    void withoutTheNativeLibraryTheSolverSaysSoAndStillAnswers() throws Exception {
        Files.writeString(
                locus.work().resolve("mip.toml"), "[solvers.\"discrete-location/cover\"]\nsearch-before-mip = 0\n");
        String job = "locus cover grid.csv --metric l1 --radius 1 --config mip.toml --format json";
        Installation.Run with = locus.run("locus generate mesh -n 49 -o grid.csv; " + job);
        Installation.Run without = locus.run("LOCUS_OPTS=-Dos.arch=sparc " + job);
        // Twelve is the domination number of the 7 x 7 grid.
        assertThat(List.of(with, without))
                .allMatch(run -> run.out().startsWith("{")
                        && run.json().path("objective").intValue() == 12);
        assertThat(with.out()).doesNotContain("did not load");
        assertThat(without.out()).contains("did not load");
    }

    @Test
    void aDroppedInJarIsListedRoutedToConfiguredAndGoneWhenRemoved() throws Exception {
        Path jar = Files.copy(
                Path.of("target/examples/line-cover/target/line-cover-1.0.0.jar"),
                locus.home().resolve("plugins/line-cover.jar"));
        Path broken = Files.writeString(locus.home().resolve("plugins/broken.jar"), "no zip");
        Files.writeString(locus.work().resolve("small.toml"), "[solvers.\"line-cover/sweep\"]\nmax-points = 10\n");
        String job = "locus cover line.csv --metric l2 --radius 500000 --format json";
        assertThat(locus.run("locus generate points -n 300 --dimension 1 -o line.csv; locus solvers")
                        .out())
                .contains("line-cover/sweep", "broken.jar");
        Installation.Run routed = locus.run(job);
        assertThat(routed.json().path("solver").stringValue()).isEqualTo("line-cover/sweep");
        assertThat(routed.err()).contains("broken.jar");
        assertThat(locus.run(job + " --config small.toml").out())
                .contains("at most 10 points", "\"solver\":\"discrete-location/cover\",\"seconds\"");
        Files.delete(jar);
        Files.delete(broken);
        Installation.Run after = locus.run(job + " --config small.toml");
        assertThat(after.json().path("objective")).isEqualTo(routed.json().path("objective"));
        assertThat(after.err()).contains("line-cover/sweep is not installed");
    }

    @Test
    void theSampleConfigurationLoadsAsShippedAndWithItsExamplesSwitchedOn() throws Exception {
        String sample = Files.readString(locus.home().resolve("locus.toml"));
        Files.createDirectories(locus.work().resolve("site-plugins"));
        for (String text : List.of(sample, sample.replaceAll("(?m)^#(?=\\S)", ""))) {
            Files.writeString(locus.work().resolve("sample.toml"), text);
            Installation.Run run = locus.run("locus median examples/feeder.csv -p 2 --config sample.toml");
            assertThat(run.err()).isEmpty();
            assertThat(run.out()).contains("proven optimal");
        }
    }
}
