package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CostTable;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    @TempDir
    Path folder;

    private Instance read(String name, String text) {
        return Instance.reader().read(Samples.write(folder, name, text));
    }

    private Instance sample(String name) {
        return read(name, Samples.BY_NAME.get(name));
    }

    private static List<String> ids(Instance instance) {
        return IntStream.range(0, instance.space().size())
                .mapToObj(instance.space().ids()::get)
                .toList();
    }

    @Test
    void newickKeepsQuotesUnderscoresAndApostrophesAndNamesRepeatedInnerNodes() {
        Instance tree = read("t.nwk", "(('it''s':1,o'b_x:2)95:0,(c:1[&&NHX:S=y],d:1)95:1e-1):7;");
        assertThat(ids(tree)).containsExactly("inner-0", "inner-1", "it's", "o'b_x", "inner-4", "c", "d");
        assertThat(((Network) tree.space()).lengths().sum()).isEqualTo(5.1);
    }

    @Test
    void aRootWithOneChildIsNoLeafAndDepthIsNoProblem() {
        Instance deep = read("t.nwk", "(".repeat(100_000) + "a" + ")".repeat(100_000) + ";");
        assertThat(MedianProblem.of(deep.space(), 1).withSites(deep.leaves()).sites())
                .containsExactly(100_000);
    }

    @Test
    void nexusTranslatesLeavesAndChoosesAmongTrees() {
        assertThat(ids(sample("tree.nex"))).containsExactly("inner-0", "x", "100", "y z");
        Path two = Samples.write(folder, "two.nwk", "(a:1,b:1);\n(a:1,b:1,c:1);\n");
        assertThat(Instance.reader().read(two).warnings().toString()).contains("`tree`");
        assertThat(Instance.reader().tree(2).read(two).space().size()).isEqualTo(4);
    }

    @Test
    void aGridHasAPointAtEachCellCentreFromTheTopExceptNoData() {
        PointSet points = (PointSet) sample("grid.asc").space();
        assertThat(points.axis(0).toArray()).containsExactly(1, 1, 3);
        assertThat(points.axis(1).toArray()).containsExactly(13, 11, 11);
        assertThat(points.weights().toArray()).containsExactly(5, 0, 2);
    }

    @Test
    void geoJsonAndGraphMlTakeTheirMembersInAnyOrder() {
        assertThat(sample("places.geojson").space().site(0).coordinates()).containsExactly(2, 1);
        assertThat(ids(sample("places.geojson"))).containsExactly("7");
        assertThat(((Network) sample("graph.graphml").space()).lengths().toArray())
                .containsExactly(2, 5);
    }

    @Test
    void inGraphMlAGroupAndANodeWithoutTheOthersWeightAreNoDemand() {
        String graph = "<graphml><graph><node id='box'><graph><node id='a'>%s</node><node id='b'/></graph></node>"
                + "<edge source='a' target='b'/></graph></graphml>";
        assertThat(read("g.graphml", graph.formatted("")).space().weights().toArray())
                .containsExactly(1, 1, 0);
        Instance weighed = read("g.graphml", graph.formatted("<data key='weight'>7</data>"));
        assertThat(weighed.space().weights().toArray()).containsExactly(7, 0, 0);
        assertThat(weighed.warnings()).anyMatch(warning -> warning.contains("2 of 3 nodes"));
    }

    @Test
    void tspLibDegreesAreLatitudeFirstAndInMinutes() {
        Path file = Samples.write(
                folder, "g.tsp", "DIMENSION: 1\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 38.30 -20.15\n");
        assertThat(Instance.reader()
                        .metric(Metric.GEO)
                        .read(file)
                        .space()
                        .site(0)
                        .coordinates())
                .containsExactly(new double[] {-20.25, 38.5}, within(1e-12));
    }

    @Test
    void aProjectionIsKeptForTheOutput() {
        Path file = Samples.write(
                folder, "p.geojson", "{\"crs\":{\"properties\":{\"name\":\"EPSG:27700\"}},\"coordinates\":[5e5,2e5]}");
        assertThat(Instance.reader().metric(Metric.L2).read(file).projection()).contains("EPSG:27700");
    }

    @Test
    void inTheOrLibraryTheLastOfRepeatedEdgesCounts() {
        assertThat(((Network) sample("pmed.txt").space()).lengths().toArray()).containsExactly(1, 7);
        assertThat(sample("pmed.txt").p()).hasValue(2);
    }

    @Test
    void longAndWideCostTablesLeaveGapsUnreachable() {
        for (String name : List.of("costs.csv", "wide.csv")) {
            CostTable table = (CostTable) sample(name).space();
            assertThat(List.of(table.cost(0, 0), table.cost(0, 1), table.cost(1, 0)))
                    .containsExactly(2.0, Double.POSITIVE_INFINITY, 9.0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UPPER_ROW,12 13 14 23 24 34",
        "LOWER_ROW,12 13 23 14 24 34",
        "UPPER_COL,12 13 23 14 24 34",
        "LOWER_COL,12 13 14 23 24 34",
        "UPPER_DIAG_ROW,0 12 13 14 0 23 24 0 34 0",
        "LOWER_DIAG_ROW,0 12 0 13 23 0 14 24 34 0"
    })
    void everyTspLibTriangleGivesTheSameTable(String format, String entries) {
        CostTable table = (CostTable) read(
                        "t.tsp",
                        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format
                                + "\nEDGE_WEIGHT_SECTION\n" + entries)
                .space();
        assertThat(List.of(table.cost(0, 3), table.cost(2, 1), table.cost(1, 3), table.cost(2, 2)))
                .containsExactly(14.0, 23.0, 24.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource({"EUC_2D,32", "CEIL_2D,32", "MAN_2D,40", "MAX_2D,30", "ATT,10"})
    void tspLibDistancesFollowTheirOwnRule(String type, double distance) {
        double[] distances = new double[2];
        read("t.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n1 0 0\n2 3e1 10\n")
                .space()
                .distancesFrom(0, distances);
        assertThat(distances[1]).isEqualTo(distance);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "t.nwk | ((a:1,b:1); | bracket",
                "t.nwk | (a:1,b:1)); | unbalanced",
                "t.nwk | (a:1,bravo); | bravo",
                "t.nwk | (a,a); | twice",
                "g.asc | ncols 1000000/nrows 1000000/xllcorner 0/yllcorner 0/cellsize 1/1 | limit",
                "g.asc | ncols 2/nrows 2/xllcorner 0/yllcorner 0/cellsize 1/1 2 3 | which is 4",
                "p.geojson | {\"type\":\"LineString\",\"coordinates\":[[0,0],[1,1]]} | `roads`"
            })
    void aBrokenFileIsExplained(String name, String text, String words) {
        assertThatThrownBy(() -> read(name, text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void xmlEntitiesAreNotFollowed() {
        Path other = Samples.write(folder, "other.txt", "7");
        String xml = "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>"
                + Samples.BY_NAME.get("graph.graphml").replace(">5<", ">&e;<");
        assertThatThrownBy(() -> read("g.graphml", xml)).isInstanceOf(InputException.class);
    }

    @Test
    void endlessFieldsNestingAndExpansionAreRefused() throws IOException {
        assertThatThrownBy(() -> read("e.csv", "from,to\na," + "b".repeat(100_000)))
                .hasMessageContaining("characters");
        assertThatThrownBy(() -> read("p.geojson", "{\"a\":".repeat(10_000))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> read("g.graphml", "<graphml>" + "<a>".repeat(10_000)))
                .hasMessageContaining("nested");
        Path packed = folder.resolve("e.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write("(a,b)[".getBytes(UTF_8));
            byte[] blanks = "\n".repeat(1 << 20).getBytes(UTF_8);
            for (int i = 0; i < 70; i++) {
                out.write(blanks);
            }
        }
        assertThatThrownBy(() -> Instance.reader().format(Format.NEWICK).read(packed))
                .hasMessageContaining("expands");
    }
}
