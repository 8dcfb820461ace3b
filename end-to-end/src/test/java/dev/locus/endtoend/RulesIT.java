package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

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

/** The rules of a project from the command line, on a road whose answers are worked out by hand. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class RulesIT {
    private static Installation locus;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws IOException {
        locus = Installation.unpack(folder);
        Files.writeString(locus.work().resolve("road.csv"), """
            id,name,x,weight,price,district,beds
            a,Ash,0,5,30,west,9
            b,Birch,1,1,10,west,9
            c,Cedar,10,2,20,west,9
            d,Dale,12,1,50,east,9
            """);
        Files.writeString(locus.work().resolve("ends.csv"), "id\na\nd\n");
        Files.writeString(locus.work().resolve("dale.csv"), "id\nd\n");
        Files.writeString(locus.work().resolve("quotas.csv"), "group,min,max\neast,1,\n");
        Files.writeString(locus.work().resolve("misspelt.csv"), "group,min,max\neats,1,2\n");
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
    void eachRuleChangesTheAnswerAsItShould() throws Exception {
        Map<String, Double> expected = new LinkedHashMap<>();
        expected.put("median -p 2", 3.0);
        expected.put("median --site-cost price --budget 30", 7.0);
        expected.put("median -p 2 --group district --quota 1..1", 5.0);
        expected.put("median -p 2 --group district --quota quotas.csv", 5.0);
        expected.put("median -p 1 --require dale.csv", 75.0);
        expected.put("median -p 2 --spacing 12", 5.0);
        expected.put("median --existing ends.csv --close 1", 33.0);
        expected.put("median --existing ends.csv --close 1 --keep dale.csv", 75.0);
        expected.put("median --existing ends.csv --move 1", 3.0);
        expected.put("median --existing ends.csv --close-site d", 33.0);
        expected.put("median --existing ends.csv --close-site d --site-cost price --budget 20", 3.0);
        expected.put("median --existing ends.csv --close-site d --opening-cost 5", 8.0);
        expected.put("cover --radius 2 --existing ends.csv --close-site d", 1.0);
        expected.put("cover --radius 1 -p 0 --existing ends.csv --capacity 5", 6.0);
        expected.put(
                "cover --radius 1 -p 0 --existing ends.csv --capacity 5 --split --solver large-maps/capacities", 6.0);
        expected.put("median -p 2 --min-load 4", 11.0);
        expected.put("median -p 1 --cutoff 3", 10.0);
        expected.put("median -p 2 --cutoff 3 --min-load 4", 10.0);
        expected.put("cover --decay linear:2 --existing ends.csv --close-site d", 5.5);
        expected.put("median -p 2 --power 2 --rate 10", 50.0);
        expected.put("cover --radius 2 --site-cost price", 30.0);
        expected.put("cover --radius 2 --share 60%", 1.0);
        expected.put("center -p 1 --share 0.6", 1.0);
        expected.put("center -p 1 --share 0.5 --min-load 9", 0.0);
        expected.put("disperse -p 2 --site-cost price --budget 60", 11.0);
        assertThat(answers(expected.keySet().toArray(String[]::new)))
                .map(answer -> answer.path("objective").asDouble(-1))
                .containsExactlyElementsOf(expected.values());
    }

    @Test
    void rulesThatCannotHoldAreNamedWithTheirFigures() throws Exception {
        List<JsonNode> answers = answers(
                "median -p 1 --group district --quota 1..",
                "median --site-cost price --budget 55 --group district --quota 1..",
                "median --existing ends.csv --close 3",
                "median -p 1 --require ends.csv",
                "median -p 1 --require-site a --veto-site a",
                "median -p 0 --existing dale.csv --require-site a");
        assertThat(answers.get(4).path("message").asString()).contains("Ash", "vetoed");
        assertThat(answers.get(5).path("message").asString()).contains("needs 1 facility", "at most 0");
        assertThat(answers).allMatch(answer -> answer.path("status").asString().equals("infeasible"));
        assertThat(answers.get(0).path("message").asString()).contains("west", "east", "need 2", "at most 1");
        assertThat(answers.get(1).path("message").asString()).contains("at least 60", "at most 55");
        assertThat(answers.get(2).path("message").asString()).contains("3 facilities must close, and only 2 may");
        assertThat(answers.get(3).path("message").asString()).contains("Ash", "Dale");
    }

    @Test
    void aMistakeSaysTheWayOut() throws Exception {
        assertThat(answers(
                        "median -p 2 --site-cost cost --budget 5",
                        "median --budget 5",
                        "median -p 2 --group district",
                        "median -p 2 --group district --quota misspelt.csv",
                        "cover --radius 2 -p 1 --share 0.5",
                        "median -p 1 --capacity beds --sites ends.csv --by district"))
                .map(answer -> answer.path("error").asString())
                .satisfiesExactly(
                        error -> assertThat(error).contains("id, name, x, weight, price"),
                        error -> assertThat(error).contains("--site-cost"),
                        error -> assertThat(error).contains("--quota"),
                        error -> assertThat(error).contains("line 2", "eats", "east, west"),
                        error -> assertThat(error).contains("--share", "-p"),
                        error -> assertThat(error).contains("whole capacity"));
    }

    @Test
    void theAnswerNamesWhatClosesAndWhatThatCosts() throws Exception {
        JsonNode answer = answers("median --existing ends.csv --close 1").get(0);
        assertThat(answer.at("/closed/0/name").asString()).isEqualTo("Dale");
        assertThat(answer.path("existing")).hasSize(1);
        assertThat(answer.path("objectiveToday").asDouble()).isEqualTo(5);
        assertThat(locus.run("locus median road.csv --metric l2 --existing ends.csv --close 1")
                        .out())
                .contains("These close: Dale.", "closing costs 28");
    }

    @Test
    void groupsGoWithARangeOfCountsAndAreWarnedOfASharedSite() throws Exception {
        List<JsonNode> answers = answers("median -p 1..2 --by district", "median -p 1 --by district --sites dale.csv");
        assertThat(answers.get(0)
                        .path("results")
                        .valueStream()
                        .map(result ->
                                result.path("group").asString() + result.path("p") + " " + result.path("objective")))
                .containsExactly("west1 21", "west2 1", "east1 0", "east2 0");
        assertThat(answers.get(1).path("warnings").toString()).contains("west, east pick the same site");
    }
}
