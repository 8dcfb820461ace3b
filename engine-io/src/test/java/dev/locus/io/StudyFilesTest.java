package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several files of one study, each with its own columns, system and faults. */
class StudyFilesTest {
    private static final String VILLAGES = "id,lat,lon,weight;a,-1.21,36.8,1200;b,-1.5,36.6,400;c,-1.3,36.95,2750";

    @TempDir
    Path folder;

    private Path file(String name, String rows) {
        return Samples.write(folder, name, rows.replace(';', '\n'));
    }

    private Instance villagesWith(String clinics, UnaryOperator<InstanceReader> options) {
        return options.apply(Instance.reader().existing(file("clinics.csv", clinics)))
                .read(file("villages.csv", VILLAGES));
    }

    private static int[] existing(Instance read) {
        return MedianProblem.of(read.space(), 1).withExisting(read.existing()).existing();
    }

    @Test
    void aFileHasItsOwnColumnsAndSystem() {
        Instance read = villagesWith(
                "ref,E,N;1,255191,9866160",
                reader -> reader.column("existing.x", "E")
                        .column("existing.y", "N")
                        .fileSetting("existing", "crs", "EPSG:32737"));
        assertThat(read.space().site(3).coordinates()).containsExactly(new double[] {36.8, -1.21}, within(1e-4));
    }

    @Test
    void aSettingWithoutEffectIsNeverPassedOver() {
        assertThatThrownBy(() ->
                        villagesWith("lon,lat;36.8,-1.2", reader -> reader.fileSetting("existing", "sheet", "Open")))
                .hasMessageContaining("`sheet` existing=Open has no effect");
        assertThatThrownBy(() -> villagesWith("lon,lat;36.8,-1.2", reader -> reader.column("sites.lat", "N")))
                .hasMessageContaining("there is no `sites` file");
        assertThat(villagesWith("lon,lat;36.8,-1.2", reader -> reader.setting("layer", "x"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("`layer` x has no effect");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Beech,,", "Beech,36.9,-121", "Beech,east,south"})
    void aBadRowIsAnErrorOrIsLeftOutByName(String row) {
        String clinics = "name,lon,lat;Alder,36.8,-1.21;" + row + ";Cedar,36.95,-1.3";
        assertThatThrownBy(() -> villagesWith(clinics, reader -> reader))
                .hasMessageContainingAll("line 3", "`skip-bad-rows`");
        Instance read = villagesWith(clinics, reader -> reader.skipBadRows(true));
        assertThat(read.space().ids().get(4)).isEqualTo("3");
        assertThat(read.warnings()).singleElement().asString().contains("1 row", "line 3", "Beech");
    }

    @Test
    void tagsTotalsAndNotesAreNoDemand() {
        Instance read = Instance.reader()
                .read(
                        file(
                                "v.csv",
                                "name,lat,lon,weight;#loc+name,#geo+lat,#geo+lon,#population;a,1,2,30;b,1,3,12;Total,2,5,42;Source: a census"));
        assertThat(read.space().weights().toArray()).containsExactly(30, 12);
    }

    @Test
    void aPlaceThatIsMerelyCalledTotalStays() {
        assertThat(Instance.reader()
                        .read(file("v.csv", "name,lat,lon,weight;Shell,1,2,30;Esso,1,3,12;Total,2,5,7"))
                        .space()
                        .size())
                .isEqualTo(3);
    }

    @Test
    void facilitiesFarFromAllDemandAreNoticedWithTheCause() {
        assertThat(villagesWith("lat,lon;36.8,-1.21", reader -> reader).warnings())
                .singleElement()
                .asString()
                .contains("look swapped");
        assertThat(villagesWith("lat,lon;48,2", reader -> reader).warnings())
                .singleElement()
                .asString()
                .contains("far from all demand");
        assertThat(villagesWith("lat,lon;-1.9,36.8", reader -> reader).warnings())
                .isEmpty();
        assertThat(Instance.reader()
                        .crs("EPSG:32737")
                        .sites(file("s.csv", "x,y;36.8,-1.21"))
                        .read(file("m.csv", "x,y;255191,9866160;271894,9856215"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("look like degrees");
    }

    @Test
    void noPlaceOffTheEarthIsUsed() {
        assertThatThrownBy(() -> Instance.reader().crs("ESRI:54009").read(file("m.csv", "x,y;0,0;17000000,8000000")))
                .hasMessageContaining("line 3: (17000000, 8000000) is at no place on the Earth");
    }

    @Test
    void aSystemThatIsNotUnderstoodIsNamedAsTheCause() {
        file(
                "g.prj",
                "PROJCS[\"Odd\",GEOGCS[\"g\",DATUM[\"D_WGS_1984\",SPHEROID[\"s\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Space_Oblique_Mercator\"],UNIT[\"Meter\",1]]");
        Path grid = file("g.asc", "ncols 1;nrows 1;xllcorner 500000;yllcorner 900000;cellsize 9;1");
        assertThatThrownBy(() -> Instance.reader().metric(Metric.GEO).read(grid))
                .hasMessageContaining(
                        "Odd is not known, because its projection Space_Oblique_Mercator is not supported");
    }

    @Test
    void aChangeOfDatumSaysHowFarItMovesPlaces() {
        // PROJ moves central Tokyo by 462 m.
        assertThat(Instance.reader()
                        .crs("EPSG:30169")
                        .metric(Metric.GEO)
                        .read(file("t.csv", "x,y;-6000,-35000"))
                        .warnings())
                .singleElement()
                .asString()
                .containsPattern("by 46\\d m");
    }

    @Test
    void aPolygonMayCrossTheDateLine() {
        Path island = Samples.write(
                folder,
                "i.geojson",
                "{\"type\":\"Polygon\",\"coordinates\":[[[179,-17],[-178,-17],[-178,-16],[179,-16],[179,-17]]]}");
        assertThat(Instance.reader().read(island).space().site(0).coordinates()).containsExactly(-179.5, -16.5);
    }

    @Test
    void aSiteIsVetoedByItsOwnIdEvenIfADemandSharesIt() {
        Instance read = Instance.reader()
                .metric(Metric.L2)
                .sites(file("s.csv", "x,y;1,0;8,0"))
                .exclude(file("veto.txt", "1"))
                .read(file("h.csv", "x,y;0,0;10,0"));
        assertThat(MedianProblem.of(read.space(), 1)
                        .withSites(read.sites().orElseThrow())
                        .sites())
                .containsExactly(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x,y;9,1", "id,x,y;1,9,1", "name,x,y;Depot,9,1", "bus,x,y;3,10,0"})
    void aFacilityWithCoordinatesMovesToTheNearestNode(String depots) {
        Instance read = Instance.reader()
                .nodes(file("n.csv", "id,x,y,weight;1,0,0,1;2,5,0,1;3,10,0,1"))
                .existing(file("d.csv", depots))
                .read(file("e.csv", "from,to,length;1,2,5;2,3,5"));
        assertThat(existing(read)).containsExactly(2);
    }

    @Test
    void weightsThatAreAllZeroAreSaidAloud() {
        assertThat(Instance.reader()
                        .noData("-9")
                        .read(file("v.csv", "lat,lon,weight;1,2,0;1,3,-9"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("all weights are zero");
    }

    @Test
    void aFormatThatIsNotReadIsNamedWithAConversion() {
        assertThatThrownBy(() -> Instance.reader().read(file("places.kml", "<?xml version='1.0'?><kml/>")))
                .hasMessageContainingAll("this is KML", "ogr2ogr");
    }

    @Test
    void aLinesAttributesCountAsTags() {
        String line =
                "{\"type\":\"Feature\",\"properties\":{%s},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[10,0],[10.008993,0]]}}";
        Path roads = Samples.write(
                folder,
                "r.geojson",
                "{\"features\":[" + line.formatted("\"highway\":\"footway\",\"maxspeed\":200") + ","
                        + line.formatted(
                                "\"highway\":\"primary\",\"oneway\":\"maybe\",\"other_tags\":\"\\\"maxspeed\\\"=>\\\"120\\\"\"")
                        + "]}");
        Instance read =
                Instance.reader().roads(roads).setting("cost", "time").read(file("h.csv", "lon,lat;10,0;10.008993,0"));
        double[] minutes = new double[read.space().size()];
        read.space().distancesFrom(0, minutes);
        assertThat(minutes[1]).isCloseTo(0.5, within(1e-3));
        assertThat(read.warnings()).singleElement().asString().contains("oneway", "maybe");
    }
}
