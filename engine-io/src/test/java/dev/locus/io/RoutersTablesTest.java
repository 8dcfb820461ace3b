package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.CostTable;
import dev.locus.api.Metric;
import dev.locus.api.Unit;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The costs of three demands from two sites, as routers and data frames write them. */
class RoutersTablesTest {
    @TempDir
    Path folder;

    private Path file(String name, String rows) {
        return Samples.write(folder, name, rows.replace(';', '\n'));
    }

    private static List<Double> costs(Instance instance) {
        CostTable table = (CostTable) instance.space();
        return IntStream.range(0, table.size())
                .boxed()
                .flatMap(
                        demand -> IntStream.range(0, table.siteIds().size()).mapToObj(site -> table.cost(demand, site)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",from_id,to_id,travel_time;1,a,s,5;2,a,t,7;3,b,s,8;4,b,t,2;5,c,s,4",
                ",hh,clinic,minutes;0,0,0,5;1,0,1,7;2,1,0,8;3,1,1,2;4,2,0,4",
                "OBJECTID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK;1,1,1,5,1;2,1,2,7,2;3,2,1,8,2;4,2,2,2,1;5,3,1,4,1",
                "clinic,village,minutes;s,a,5;s,b,8;s,c,4;t,a,7;t,b,2",
                "from_id,to_id,travel_time_p25,travel_time_p50;a,s,1,5;a,t,1,7;b,s,1,8;b,t,1,2;c,s,1,4",
                "InputID,TargetID,Distance;1,1,5;1,2,7;2,1,8;2,2,2;3,1,4",
                "demand,site,cost;a,s,5;a,t,7;b,s,8;b,t,2;c,s,4;c,t,4294967.295",
                "demand,site,cost;a,s,0:05;a,t,0:07:00;b,s,0:08;b,t,0:02;c,s,0:04",
                "minutes,1,2;a,5,7;b,8,2;c,4,",
                ",village,s,t;0,a,5,7;1,b,8,2;2,c,4,",
                "site,s,t;demand,,;a,5,7;b,8,2;c,4,;;Times by car",
                "{\"code\":\"Ok\",\"durations\":[[5,7],[8,2],[4,null]]}"
            })
    void everyShapeGivesTheSameCosts(String rows) {
        assertThat(costs(Instance.reader().read(file("t.txt", rows))))
                .containsExactly(5.0, 7.0, 8.0, 2.0, 4.0, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"V1,V2;5,7;8,2;4,-1", "0,1;5,7;8,2;4,-1", "5,7;8,2;4,-1"})
    void aMatrixNeedsNoIds(String rows) {
        assertThat(costs(Instance.reader().format("matrix").noData("-1").read(file("t.csv", rows))))
                .containsExactly(5.0, 7.0, 8.0, 2.0, 4.0, Double.POSITIVE_INFINITY);
    }

    @Test
    void aFullDiagonalShowsATableWithACutoff() {
        Instance read = Instance.reader()
                .read(file("t.csv", "from,to,time_m;a,a,0;b,b,0;c,c,0;d,d,0;e,e,0;a,b,3;b,a,3;b,c,4;c,b,4"));
        assertThat(((CostTable) read.space()).cost(0, 2)).isInfinite();
        assertThat(read.unit()).contains(Unit.MINUTE);
        assertThat(read.warnings()).singleElement().asString().contains("`format` edges");
    }

    @Test
    void anOriginWithoutTripsIsDemandThatReachesNoSite() {
        Instance read = Instance.reader()
                .nodes(file("w.csv", "id,weight;a,1;b,2;c,4;d,8"))
                .read(file("t.csv", "from_id,to_id,travel_time;a,s,5;b,s,8;c,,"));
        assertThat(read.space().weights().sum()).isEqualTo(15);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("no trip for \"c\", \"d\""));
    }

    @Test
    void aLayerOfSitesIsJoinedByIdAndGivesPlacesAndNames() {
        Instance read = Instance.reader()
                .existing(file("open.csv", "site,facility_name,lon,lat;u,Upper Clinic,36.8,-1.2"))
                .read(file("t.csv", "demand,site,cost;a,s,5;a,t,7;a,u,1"));
        assertThat(read.space().site(2).coordinates()).containsExactly(36.8, -1.2);
        assertThat(read.siteName(2)).contains("Upper Clinic");
        assertThat(read.siteName(1)).isEmpty();
    }

    @Test
    void theTableThatIsWrittenStandsForTheWholeStudy() throws IOException {
        Instance points = Instance.reader()
                .metric(Metric.L2)
                .unit(Unit.KILOMETRE)
                .sites(file("s.csv", "x,y;0,0;99,0"))
                .read(file("p.csv", "id,x,y,weight;a,3,4,2;a,0,1,7;b,50,0,9"));
        StringWriter out = new StringWriter();
        CostWriter.write(points, 10, 1, out);
        Instance table = Instance.reader().read(Samples.write(folder, "t.csv", out.toString()));
        double none = Double.POSITIVE_INFINITY;
        assertThat(costs(table)).containsExactly(5.0, none, 1.0, none, none, none);
        assertThat(table.space().weights().toArray()).containsExactly(2, 7, 9);
        assertThat(table.unit()).contains(Unit.KILOMETRE);
    }
}
