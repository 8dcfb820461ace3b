package dev.locus.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.cli.command.Commands;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The figures of a report, in every format, and study files. Commands run in this process, which keeps the many cases quick. */
class ReportsIT {
    private static final Engines ENGINES = new Engines(Optional.empty());

    @TempDir
    Path folder;

    /** Six homes along a road, in two districts, and one clinic at its start. */
    @BeforeEach
    void writeTheStudy() throws IOException {
        Files.writeString(folder.resolve("homes.csv"), """
                id,name,x,y,weight,district,code
                a,=Alder,0,0,1000,West,007
                b,Birch,2,0,2000,West,008
                c,Cedar,10,0,3000,West,009
                d,Dogwood,12,0,1500,East,010
                e,Elm,30,0,1700,East,011
                f,Fir,70,0,800,East,012
                """);
        Files.writeString(folder.resolve("clinics.csv"), "id\na\n");
    }

    @AfterAll
    static void closeTheEngines() {
        ENGINES.close();
    }

    private Installation.Run run(String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Session session = new Session(
                out,
                new PrintWriter(err),
                ENGINES,
                new Workspace(folder::resolve, Optional.empty()),
                Optional.empty(),
                false);
        return new Installation.Run(
                Commands.run(session, List.of(command.split(" "))), out.toString(UTF_8), err.toString());
    }

    private JsonNode page() throws IOException {
        return new JsonMapper()
                .readTree(Files.readString(folder.resolve("r.html"))
                        .replaceFirst("(?s).*id=\"report\">(.*?)</script>.*", "$1"));
    }

    private List<Row> sheet(String name) throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(folder.resolve("r.xlsx").toFile())) {
            return book.findSheet(name).orElseThrow().read();
        }
    }

    private double query(String sql) throws SQLException {
        try (Connection layers = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("r.gpkg"));
                Statement statement = layers.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            return row.getDouble(1);
        }
    }

    @Test
    void aCoverSaysWhomItsFiguresAreOf() {
        String question =
                "cover homes.csv --metric l2 --unit km --radius 3 -p 1 --existing clinics.csv --zones district --within 1,20 --demand-noun people";
        JsonNode json = run(question + " --format json").json();

        assertThat(run(question).out())
                .startsWith("1 new clinic brings 7,500 people (75.0%, up from 30.0%) within 3 km.");
        assertThat(json.path("unserved").asDouble()).isEqualTo(2500);
        int reach = json.at("/facilities/0/node").asString().equals("c") ? 10 : 12;
        double served = 2 * 2000 + (reach == 10 ? 2 * 1500 : 2 * 3000);
        assertThat(json.path("meanDistance").asDouble()).isCloseTo(served / 7500, within(1e-12));
        assertThat(json.path("meanDistanceOfAll").asDouble())
                .isCloseTo((served + 1700 * (30 - reach) + 800 * (70 - reach)) / 10_000, within(1e-12));
        assertThat(json.path("worstDistanceOfAll").asDouble()).isEqualTo(70 - reach);
        assertThat(json.at("/facilities/0/loss").asDouble()).isEqualTo(4500);
        assertThat(json.at("/facilities/0/substitute/loss").asDouble()).isZero();
        assertThat(json.at("/within/1/weight").asDouble()).isEqualTo(9200);
        assertThat(json.path("zones")
                        .valueStream()
                        .map(zone -> zone.path("zone").asString() + " " + zone.path("served") + " of "
                                + zone.path("weight")))
                .containsExactlyInAnyOrder("West 6000 of 6000", "East 1500 of 4000");
    }

    @Test
    void underCapacitiesNoFigureIgnoresThem() {
        String question = "cover homes.csv --metric l2 --radius 3 --existing clinics.csv --capacity 1000 --format json";

        assertThat(run(question + " -p 1").json().has("objectiveToday")).isFalse();
        assertThat(run(question + " -p 0 --time-limit 0.000001")
                        .json()
                        .path("objective")
                        .asDouble(0))
                .isLessThanOrEqualTo(1000);
    }

    @Test
    void scenariosInOtherUnitsGetTheirOwnColumns() throws Exception {
        Files.writeString(folder.resolve("s.toml"), """
                version = 1
                input = "homes.csv"
                metric = "l2"
                question = "cover"
                radius = 3
                p = 1
                [[scenario]]
                name = "far"
                unit = "km"
                [[scenario]]
                name = "slow"
                unit = "min"
                question = "median"
                radius = false
                """);

        assertThat(run("run s.toml -o r.xlsx").exit()).isZero();
        assertThat(sheet("summary").stream()
                        .filter(row -> row.getCellText(0).startsWith("Longest trip of everyone"))
                        .map(row -> row.getCellText(0) + (row.getCellText(1).isEmpty() ? " slow" : " far")))
                .containsExactlyInAnyOrder("Longest trip of everyone (km) far", "Longest trip of everyone (min) slow");
        assertThat(sheet("assignments").get(0).stream().map(cell -> cell.getText()))
                .contains("Trip (km)", "Trip (min)");
    }

    @Test
    void anAlternativeIsNotCalledTheBest() throws Exception {
        run("median homes.csv --metric l2 -p 1 --alternatives 1 -o r.html");

        assertThat(page().at("/views/1/proof").asString()).matches("An alternative that is .*% worse than the plan");
        assertThat(page().at("/views/1").toString()).doesNotContain("proven", "No plan does better");
    }

    @Test
    void aMapOfRivalsShowsThemAndTheShareWon() throws Exception {
        run("compete homes.csv --metric l2 --rivals clinics.csv --decay half:10 -p 1 -o r.html");

        assertThat(page().at("/views/0/map/rivals")).hasSize(1);
        assertThat(page().at("/views/0/map/states").toString())
                .contains("We win")
                .doesNotContain("served");
    }

    @Test
    void aRangeAndGroupsHaveTheirThresholdsAndZones() {
        assertThat(run("median homes.csv --metric l2 -p 5..6 --within 0 --zones district")
                        .out())
                .contains("Share within 0", "100%", "West", "East");
        assertThat(run("median homes.csv --metric l2 -p 3 --by district --demand-noun people")
                        .out())
                .startsWith(
                        "With each district planned by itself and 6 new facilities in all, the plans serve 10,000 people (100%)");
    }

    @Test
    void closuresAreNamedInARangeAndNotLeftToGroupsThatShareTheFacilities() throws IOException {
        Files.writeString(folder.resolve("shops.csv"), "name,x,y\nNear,1,0\nFar,500,0\n");

        assertThat(run("median homes.csv --metric l2 -p 0..1 --existing shops.csv --close 1")
                        .out())
                .contains("none; closes Far");
        assertThat(run("median homes.csv --metric l2 -p 1 --existing shops.csv --close 1 --by district")
                        .err())
                .contains("one would close a facility that another still uses");
        assertThat(
                        run("median homes.csv --metric l2 -p 3 --existing clinics.csv --close-site a --by district --format json")
                                .json()
                                .path("objective")
                                .asDouble())
                .isEqualTo(2000);
    }

    @Test
    void oneOfTwoFacilitiesAtAPlaceCanBeKept() throws IOException {
        Files.writeString(folder.resolve("twins.csv"), "id,x,y\na,0,0\nb,0,0\nc,9,0\n");
        Files.writeString(folder.resolve("both.csv"), "id\na\nb\n");

        assertThat(run("median twins.csv --metric l2 --existing both.csv --keep clinics.csv --close 1")
                        .out())
                .contains("These close: b.");
    }

    @Test
    void aGuessAtTheTimeLimitBuildsNothingOnAnExistingFacility() {
        JsonNode json =
                run("cover homes.csv --metric l2 --radius 1 --existing clinics.csv --time-limit 0.000001 --format json")
                        .json();

        assertThat(json.path("facilities").findValuesAsString("node")).containsExactly("b", "c", "d", "e", "f");
    }

    @Test
    void codesThatDifferOnlyInAZeroStayText() throws Exception {
        Files.writeString(folder.resolve("coded.csv"), "x,weight,section,fee\n0,1,1.1,2.50\n1,1,1.10,3.00\n");

        run("median coded.csv --metric l2 -p 1 -o r.gpkg");
        assertThat(query("SELECT count(DISTINCT section) FROM demand")).isEqualTo(2);
        assertThat(query("SELECT count(*) FROM demand WHERE typeof(fee) = 'real'"))
                .isEqualTo(2);
    }

    @Test
    void aFileThatBelongsToAnInputIsNotOverwritten() throws IOException {
        Path system = Files.writeString(folder.resolve("homes.prj"), "precious");

        assertThat(run("median homes.csv --metric l2 -p 1 --assignments homes.prj")
                        .err())
                .contains("belongs to");
        assertThat(system).hasContent("precious");
        Files.writeString(folder.resolve("homes.csv.aux.xml"), "precious");
        assertThat(run("median homes.csv --metric l2 -p 1 --assignments homes.csv.aux.xml")
                        .err())
                .contains("belongs to");
    }

    @Test
    void zonesThatOverlapAreNamed() throws IOException {
        String zone =
                "{\"type\":\"Feature\",\"properties\":{\"name\":\"%s\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[-1,-1],[%d,-1],[%2$d,1],[-1,1],[-1,-1]]]}}";
        Files.writeString(
                folder.resolve("zones.geojson"),
                "{\"type\":\"FeatureCollection\",\"features\":[" + zone.formatted("All", 80) + ","
                        + zone.formatted("Town", 5) + "]}");

        assertThat(run("median homes.csv --metric l2 -p 1 --zones zones.geojson")
                        .err())
                .contains("\"All\" and \"Town\" overlap, over 30%");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "median -p 2",
                "median -p 0 --existing clinics.csv",
                "median -p 2 --capacity 5000 --split",
                "median -p 1 --cutoff 9 --existing clinics.csv",
                "center -p 2 --unweighted",
                "center -p 1 --share 70%",
                "cover --radius 3",
                "cover --radius 3 -p 1 --existing clinics.csv",
                "cover --decay linear:20 -p 2",
                "cover --radius 3 --existing clinics.csv --move 1 -p 0",
                "compete --rivals clinics.csv --decay half:10 -p 1",
                "disperse -p 3"
            })
    void allFormatsAgreeOnEveryFigure(String question) throws Exception {
        Installation.Run run = run(question
                + " homes.csv --metric l2 --zones district --within 5 -o r.json -o r.html -o r.xlsx -o r.gpkg");
        assertThat(run.exit()).as(run.err()).isZero();
        JsonNode json = new JsonMapper().readTree(folder.resolve("r.json"));
        JsonNode view = page().at("/views/0");
        Map<String, Row> summary =
                sheet("summary").stream().collect(Collectors.toMap(row -> row.getCellText(0), row -> row));

        assertThat(List.of(
                        run.out().lines().findFirst().orElseThrow(),
                        view.path("lead").asString(),
                        summary.get("Answer").getCellText(1)))
                .containsOnly(json.path("summary").asString());
        int inJson = 0;
        for (JsonNode figure : view.path("figures")) {
            String name = figure.get(0).asString();
            double value = figure.get(3).asDouble();
            assertThat(summary.get(figure.get(1).asString())
                            .getCellAsNumber(1)
                            .orElseThrow()
                            .doubleValue())
                    .as(name)
                    .isEqualTo(value);
            assertThat(query("SELECT " + name + " FROM summary")).as(name).isEqualTo(value);
            if (json.path(name).isNumber()) {
                assertThat(json.path(name).asDouble()).as(name).isEqualTo(value);
                inJson++;
            }
            if (name.matches("objective|meanDistanceOfAll|worstDistanceOfAll")) {
                assertThat(run.out()).as(name).contains(figure.get(2).asString());
            }
        }
        assertThat(inJson).isGreaterThanOrEqualTo(3);
        double served = json.path("served").asDouble();
        assertThat(new double[] {
                    query("SELECT sum(" + (json.path("unserved").asDouble() > 0 ? "served" : "weight")
                            + ") FROM zones"),
                    query("SELECT sum(weight) FROM demand WHERE facility IS NOT NULL"),
                    json.path("zones")
                            .valueStream()
                            .mapToDouble(zone -> zone.path("served").asDouble())
                            .sum()
                })
                .containsOnly(new double[] {served}, within(1e-6));
    }

    @Test
    void aWorkbookKeepsTheUsersColumnsAndTheirTextAsText() throws IOException {
        run("median homes.csv --metric l2 -p 1 -o r.xlsx");

        assertThat(sheet("assignments").get(1).stream()
                        .filter(cell -> cell != null && cell.getType() == CellType.STRING)
                        .map(cell -> cell.getText()))
                .contains("=Alder", "007", "West");
    }

    @Test
    void aPageClaimsNoMoreThanIsKnown() throws IOException {
        run("median homes.csv --metric l2 -p 1 --by district --max-distance 9 -o r.html");
        assertThat(page().at("/views/0/proof").asString()).doesNotContain("Proven best");

        run("median homes.csv --metric l2 -p 0 --existing clinics.csv -o r.html");
        assertThat(page().at("/views/0/proof").asString()).contains("nothing was chosen");

        Files.writeString(folder.resolve("two.csv"), "x,y,weight,pupils\n0,0,1500000,1\n9,9,700,2\n");
        assertThat(run("cover two.csv --metric l2 -p 1 --radius 1").out())
                .contains("99.95%")
                .doesNotContain("100.0%");

        Files.writeString(folder.resolve("two.csv"), "x,y,population\n0,0,5\n9,9,7\n");
        run("median two.csv --metric l2 -p 1 -o r.html");
        assertThat(page().path("warnings").toString()).contains("population");
    }

    /** This is the format as version 1 has it, and must keep working. */
    @Test
    void aStudyFileAnswersEachScenarioAsItsOwnCommandWould() throws IOException {
        Files.createDirectory(folder.resolve("plans"));
        Files.writeString(folder.resolve("plans/study.toml"), """
                version = 1
                title = "Clinics"
                question = "cover"
                input = "../homes.csv"
                metric = "l2"
                existing = "../clinics.csv"
                radius = 3
                within = [1, 20]
                columns = { weight = "weight" }

                [[scenario]]
                name = "Today"
                p = 0

                [[scenario]]
                name = "Theirs"
                require-site = ["f"]
                p = 1

                [[scenario]]
                name = "From scratch"
                question = "median"
                existing = false
                p = 6
                """);

        assertThat(run("run plans/study.toml --format json")
                        .json()
                        .path("results")
                        .valueStream()
                        .map(result -> result.path("name").asString() + " " + result.path("objective")))
                .containsExactly("Today 3000", "Theirs 3800", "From scratch 0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1 | raduis = 3            | line 7.*raduis.*nearest is radius",
                "1 | p = -1                | line 7.*p is -1",
                "1 | plugins = 'jars'      | line 7.*no key \"plugins\"",
                "1 | split = 'yes'         | line 7.*true or false",
                "1 | existing = 'none.csv' | in the scenario \"A\".*none.csv",
                "1 | p =                   | line 7",
                "2 | p = 1                 | line 1.*upgrade"
            })
    void aFaultInAStudyFileHasItsLine(int version, String line, String message) throws IOException {
        Files.writeString(
                folder.resolve("study.toml"),
                "version = " + version
                        + "\nquestion = 'cover'\ninput = 'homes.csv'\nmetric = 'l2'\n[[scenario]]\nname = 'A'\n" + line
                        + "\nradius = 3\n");

        Installation.Run run = run("run study.toml");

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).containsPattern(message);
    }
}
