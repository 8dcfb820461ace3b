package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Decay, rivals and busy facilities from the command line, on a road whose answers are worked out by hand. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class DemandIT {
    private static Installation locus;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        locus = Installation.unpack(folder);
        Files.writeString(locus.work().resolve("road.csv"), """
                id,x,weight,floor
                a,0,8,1
                b,1,4,1
                c,2,6,3
                d,5000,2,1
                """);
        Files.writeString(locus.work().resolve("theirs.csv"), "id,floor\nc,1\n");
        Files.writeString(locus.work().resolve("bare.csv"), "id\nc\n");
        Files.writeString(locus.work().resolve("ours.csv"), "id,floor\nb,1\n");
        Files.writeString(locus.work().resolve("ash.csv"), "id\na\n");
    }

    /** Runs the questions as one batch, since starting the program takes longer than answering. */
    private static List<JsonNode> answers(String... questions) throws Exception {
        Files.write(
                locus.work().resolve("jobs.txt"),
                Arrays.stream(questions)
                        .map(question -> question.replaceFirst(" ", " road.csv --metric l2 "))
                        .toList());
        return locus.run("locus batch jobs.txt")
                .out()
                .lines()
                .map(JsonMapper.shared()::readTree)
                .toList();
    }

    @Test
    void eachLawAndModelGivesItsObjective() throws Exception {
        Map<String, Double> expected = new LinkedHashMap<>();
        expected.put("cover -p 1 --decay half:1", 8 + 2 + 1.5);
        expected.put("cover -p 1 --decay half:1 --radius 1", 4 + 4 + 3.0);
        expected.put("cover -p 1 --decay linear:4", 6 + 4 + 4.5);
        expected.put("cover -p 1 --decay gauss:1", 4 + 4 + 3.0);
        expected.put("cover -p 1 --decay power:1,1 --radius 9", 18.0);
        expected.put("cover -p 1 --decay steps:0=1,2=25%", 8 + 1 + 1.5);
        expected.put("cover -p 2 --radius 2 --busy 0.5", 18 * 0.75);
        expected.put("cover -p 2 --radius 1 --max-distance 2", 20.0);
        // Nobody pulls d: 2 to the power -5000 is 0 as a double.
        expected.put("compete -p 1 --rivals theirs.csv --decay half:1", (8 * 2 + 4 * 2 + 6) / 3.0);
        expected.put("compete -p 1 --rivals theirs.csv --decay half:1 --attraction floor", 18 * 0.75);
        expected.put("compete --share 55% --rivals theirs.csv --decay half:1", 2.0);
        assertThat(answers(expected.keySet().toArray(String[]::new)).stream()
                        .mapToDouble(answer -> answer.path("objective").asDouble(-1))
                        .toArray())
                .containsExactly(
                        expected.values().stream().mapToDouble(value -> value).toArray(), within(1e-9));
    }

    @Test
    void backupBreaksTiesByWhatIsCoveredTwice() throws Exception {
        JsonNode answer = answers("cover -p 3 --radius 1 --backup").get(0);
        assertThat(answer.path("objective").asDouble()).isEqualTo(20);
        assertThat(answer.path("coveredTwice").asDouble()).isEqualTo(12);
    }

    @Test
    void aNewStoreSaysWhomItTakesFromAndTheAssignmentsListTheParts() throws Exception {
        JsonNode answer = answers(
                        "compete -p 1 --sites ash.csv --existing ours.csv --rivals theirs.csv --decay linear:2 --assignments parts.csv")
                .get(0);
        // The new store wins 2/3 of a, which was all ours, and 1/4 of b, of which the rival had a third.
        assertThat(answer.at("/facilities/0/demand").asDouble()).isCloseTo(16.0 / 3 + 1, within(1e-9));
        assertThat(answer.at("/facilities/0/fromRivals").asDouble()).isCloseTo(1.0 / 3, within(1e-9));
        assertThat(answer.at("/facilities/0/fromOwnStores").asDouble()).isCloseTo(6, within(1e-9));
        assertThat(answer.path("shareToday").asDouble()).isCloseTo((8 + 8.0 / 3 + 2) / 20, within(1e-9));
        assertThat(answer.path("share").asDouble()).isCloseTo((8 + 3 + 2) / 20.0, within(1e-9));
        assertThat(Files.readAllLines(locus.work().resolve("parts.csv")))
                .filteredOn(line -> line.startsWith("b,"))
                .containsExactly("b,1,1,1,a,1", "b,1,2,2,b,0", "b,1,1,,,0");
    }

    @Test
    void aMistakeSaysTheWayOut() throws Exception {
        String forms = "linear:D, half:D, gauss:D, power:B,D or steps:D1=V1,D2=V2";
        assertThat(answers(
                        "cover -p 1 --decay exp:3",
                        "cover -p 1 --decay steps:1=0.5,2=1",
                        "cover -p 1 --decay power:-2,1",
                        "cover --decay half:1",
                        "compete -p 1 --decay half:1",
                        "compete -p 1 --decay half:1 --rivals bare.csv --attraction floor",
                        "median -p 1 --rivals theirs.csv",
                        "cover -p 1 --radius 1 --busy 0.2 --capacity 9"))
                .map(answer -> answer.path("error").asString())
                .satisfiesExactly(
                        error -> assertThat(error).contains("exp:3", forms),
                        error -> assertThat(error).contains("must not rise", forms),
                        error -> assertThat(error).contains("exponent", forms),
                        error -> assertThat(error).contains("-p"),
                        error -> assertThat(error).contains("--rivals"),
                        error -> assertThat(error).contains("rival at c", "floor"),
                        error -> assertThat(error).contains("compete"),
                        error -> assertThat(error).contains("capacities"));
    }
}
