package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Ranges of counts, groups, jobs side by side, and the other commands of a planner's day. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class StudiesIT {
    private static Installation locus;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        locus = Installation.unpack(folder);
        Files.writeString(
                locus.work().resolve("homes.csv"),
                "id,x,y,weight,region\na,0,0,1,west\nb,3,4,2,west\nc,100,0,5,east\nd,106,8,1,east\n");
    }

    private static List<Double> objectives(JsonNode series) {
        return series.path("results")
                .valueStream()
                .map(result -> result.path("objective").asDouble(-1))
                .toList();
    }

    @Test
    void eachGroupIsSolvedAloneAndOneThatFailsSpoilsNoOther() throws Exception {
        JsonNode both = locus.run("locus median homes.csv --metric l2 -p 1 --by region --format json")
                .json();
        assertThat(objectives(both)).containsExactly(5.0, 10.0);
        assertThat(both.path("objective").doubleValue()).isEqualTo(15);
        Files.writeString(locus.work().resolve("sites.csv"), "id,x,y,region\ns,0,0,west\n");
        Installation.Run one =
                locus.run("locus median homes.csv --metric l2 -p 1 --by region --sites sites.csv --format json");
        assertThat(objectives(one.json())).containsExactly(10.0, -1.0);
        assertThat(one.exit()).isNotZero();
    }

    @Test
    void aRangeGivesAnAnswerForEachCount() throws Exception {
        assertThat(objectives(locus.run("locus median homes.csv --metric l2 -p 2..4 --format json")
                        .json()))
                .containsExactly(15.0, 5.0, 0.0);
    }

    @Test
    void jobsSideBySideKeepTheirOrder() throws Exception {
        Installation.Run run = locus.run(
                "for p in 2 3 4 2 3 4; do echo median homes.csv --metric l2 -p $p; done >jobs.txt; locus batch jobs.txt --jobs 3");
        assertThat(run.out()
                        .lines()
                        .map(line -> new JsonMapper()
                                .readTree(line)
                                .path("objective")
                                .intValue()))
                .containsExactly(15, 5, 0, 15, 5, 0);
    }

    @Test
    void aCostTableOfTheStreetsGivesTheStreetsAnswer() throws Exception {
        String streets = "town.csv --roads town.osm --cost time";
        double direct = locus.run("locus generate town -n 100 -o town.osm --nodes town.csv; locus median " + streets
                        + " -p 3 --format json")
                .json()
                .path("objective")
                .doubleValue();
        assertThat(locus.run("locus costs " + streets + " | locus median - -p 3 --format json")
                        .json()
                        .path("objective")
                        .doubleValue())
                .isPositive()
                .isCloseTo(direct, within(1e-6));
    }

    @Test
    void inspectSaysWhatWasUnderstood() throws Exception {
        JsonNode facts = locus.run("locus inspect homes.csv --format json").json();
        assertThat(facts.path("totalWeight").intValue()).isEqualTo(9);
        assertThat(facts.path("weight").stringValue()).isEqualTo("weight");
    }

    @Test
    void aPluginAddsAFormatAndACommand() throws Exception {
        Files.copy(
                Path.of("target/examples/far-site/target/far-site-1.0.0.jar"),
                locus.home().resolve("plugins/far-site.jar"));
        String farms = " examples/far-site/farms.gpx";
        assertThat(locus.run("locus --help; locus farthest" + farms).out())
                .contains("landfill", "Distance to the nearest neighbour: 8.89", "Choose 3");
        assertThat(locus.run("echo farthest" + farms + " --enough 5000m | locus batch -")
                        .out())
                .contains("\"problem\":\"farthest\"", "\"objective\":5,", "\"site\":\"3\"");
        assertThat(locus.run("locus center" + farms + " -p 1").out()).contains("Orchard");
    }

    @Test
    void aPluginsOwnLibrariesLoadFromInsideItsJar() throws Exception {
        assertThat(locus.run(
                                "locus median homes.csv --metric l2 -p 2 --output answer.gpkg >/dev/null; locus median answer.gpkg --layer demand --metric l2 -p 3")
                        .out())
                .contains(": 5 (proven optimal)");
    }
}
