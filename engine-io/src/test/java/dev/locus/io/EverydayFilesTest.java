package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Travel;
import dev.locus.testkit.BruteForce;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as routers, spreadsheets and GIS programs write them. Each has one right answer, and a plausible wrong one. */
class EverydayFilesTest {
    @TempDir
    Path folder;

    private Path file(String name, String rows) {
        return Samples.write(folder, name, rows.replace('/', '\n'));
    }

    private static double oneMedian(Instance instance) {
        return BruteForce.optimum(
                        Question.of(MedianProblem.KIND, Map.of("p", "1")).pose(instance))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        t.csv | origin,destination,minutes/a,a,0/a,b,9/b,a,2/b,b,0                     | 2  | cost table
        t.csv | origin,destination,minutes/a,x,1/a,y,8/b,x,7/b,y,1                     | 8  | cost table
        e.csv | from,to,length/a,b,1/b,a,5/b,c,1/c,d,1/d,e,1                           | 6  | directed
        c.csv | client,site,cost,demand/m,n,1,10/m,s,3,10/f,n,9,1/f,s,1,1              | 19 |
        c.csv | origin,site,cost,demand/m,n,1,10/m,s,3,10/f,n,9,10/f,s,1,10            | 40 |
        c.csv | demand,site,cost,population/m,n,1,10/m,s,3,10/f,n,9,1/f,s,1,1          | 4  | population
        c.csv | demand,site,cost/m,n,1/m,s,3/f,n,<Null>/f,s,4                          | 7  |
        w.csv | ,a,b,c/a,0,,/b,4,0,/c,6,3,0                                            | 7  |
        w.csv | ,a,b,c/a,,4,6/b,4,,3/c,6,3,                                            | 7  |
        w.csv | #,a,b,c/a,0,4,6/b,4,0,3/c,6,3,0                                        | 7  |
        w.csv | ,n,s,All/m,1,2,3/f,3,9,12/All,4,11,15                                  | 4  | All
        d.phy | 3/a/b 4/c 6 3                                                          | 7  |
        e.csv | from,to,length/a,b,1/from,to,length/b,c,2                              | 3  |
        e.csv | from,to,length/St\u00a0Paul,a,1/St Paul,b,2                           | 3  |
        e.csv | from,to,length/hub,a,1/a,Hub,2                                         | 3  | Hub
        e.csv | from,to,length/7,a,1/a,7.0,2                                           | 3  | 7.0
        e.txt | a b {'weight': 2.5}/b c {'weight': 4}                                  | 6.5 |
        t.nwk | (al/pha:1./5,beta:2);                                                  | 3.5 |
        t.nex | #NEXUS [by a program] begin trees; tree t = (a:1,b:2); end;            | 3  |
        """)
    void isReadAsItWasMeant(String name, String rows, double objective, String warning) {
        Instance instance = Instance.reader().read(file(name, rows));
        assertThat(oneMedian(instance)).isEqualTo(objective);
        if (warning != null) {
            assertThat(instance.warnings()).anyMatch(given -> given.contains(warning));
        }
    }

    @ParameterizedTest
    @CsvSource({"-nan(ind),-nan(ind)", "null,null", "-inf,-inf", "-3.40282e+38,-3.4028234663852886e+38", "-9999,-9999.0"
    })
    void noDataHasManySpellings(String header, String cell) {
        Instance grid = Instance.reader()
                .read(file(
                        "g.asc",
                        "ncols 3/nrows 1/xllcorner 1000/yllcorner 0/cellsize 10/NODATA_value " + header + "/2 " + cell
                                + " 5"));
        assertThat(grid.space().weights().toArray()).containsExactly(2, 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 300_000})
    void theDecimalMarkAndARepeatedHeaderMeanTheSameAtAnySize(int rows) {
        String edges = IntStream.range(0, rows)
                .mapToObj(k -> k + "\t" + (k + 1) + "\t1.200/")
                .collect(Collectors.joining());
        String header = "from\tto\tlength/";
        Network network = (Network) Instance.reader()
                .read(file("e.tsv", header + edges + header + "0\tend\t0,5"))
                .space();
        assertThat(network.lengths().sum()).isEqualTo(1200.0 * rows + 0.5);
    }

    @Test
    void aColumnOfWellKnownTextGivesThePointsAndNamesStandForThem() {
        Instance points = Instance.reader()
                .metric(Metric.L2)
                .sites(file("s.csv", "City/Far"))
                .read(file("p.csv", "City,WKT,weight/Near,POINT (0 0),9/Far,POINT (30 40),1"));
        assertThat(oneMedian(points)).isEqualTo(450);
        assertThat(points.name(1)).contains("Far");
    }

    @Test
    void aMultiPointSharesItsWeightAndAPolygonStandsAtItsCentroid() {
        Space space =
                Instance.reader().metric(Metric.L2).read(file("p.geojson", """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"weight":6},"geometry":{"type":"MultiPoint","coordinates":[[0,0],[1,1]]}},
        {"type":"Feature","properties":{"weight":1},"geometry":{"type":"Polygon","coordinates":
          [[[0,0],[4,0],[4,2],[0,2],[0,0]],[[0,0],[2,0],[2,2],[0,2],[0,0]]]}}]}""")).space();
        assertThat(space.weights().toArray()).containsExactly(3, 3, 1);
        assertThat(space.site(2).coordinates()).containsExactly(new double[] {3, 1}, within(1e-12));
    }

    @Test
    void leavesThatAreNotListedAreCounted() {
        assertThat(Instance.reader()
                        .nodes(file("w.csv", "id,weight/a,2"))
                        .read(file("t.nwk", "(a:1,birch:1,c:1);"))
                        .warnings())
                .anyMatch(warning -> warning.contains("birch"));
    }

    @Test
    void aDistanceIsConvertedOrRefused() {
        Instance equator = Instance.reader().read(file("p.csv", "lat,lon/0,0/0,1"));
        assertThat(((CoverProblem) Question.of(CoverProblem.KIND, Map.of("radius", "500m"))
                                .pose(equator))
                        .radius())
                .isEqualTo(0.5);
        assertThatThrownBy(() -> Question.of(CoverProblem.KIND, Map.of("radius", "15min"))
                        .pose(equator))
                .hasMessageContainingAll("15min", "km");
    }

    @Test
    void sitesInDegreesAreMovedIntoTheDemandsSystem() {
        Instance zone = Instance.reader()
                .crs("EPSG:32631")
                .metric(Metric.L2)
                .sites(file("s.csv", "lon,lat/3,0"))
                .read(file("p.csv", "x,y/500300,400"));
        assertThat(oneMedian(zone)).isCloseTo(500, within(1e-3));
    }

    @Test
    void webMercatorIsWarnedOf() {
        assertThat(Instance.reader()
                        .crs("EPSG:3857")
                        .metric(Metric.L2)
                        .read(file("p.csv", "x,y/0,8000000/10,8000000"))
                        .warnings())
                .anyMatch(warning -> warning.contains("`metric` geo"));
    }

    @Test
    void directedEdgesCountInTheDirectionOfTravel() {
        Path edges = file("e.csv", "from,to,length/a,c,1/b,c,2/c,a,10/c,b,20");
        assertThat(oneMedian(Instance.reader().directed(true).read(edges))).isEqualTo(3);
        assertThat(oneMedian(Instance.reader()
                        .directed(true)
                        .travel(Travel.FROM_FACILITY)
                        .read(edges)))
                .isEqualTo(14);
    }

    @Test
    void aMissingCapacityNamesItsLine() {
        Question question = Question.of(MedianProblem.KIND, Map.of("p", "1", "capacity", "beds"));
        assertThatThrownBy(() -> question.read(
                        Instance.reader().sites(file("s.csv", "lat,lon,beds/0,0,5/1,1,")),
                        file("p.csv", "lat,lon/0,0")))
                .hasMessageContainingAll("s.csv line 3", "beds");
    }
}
