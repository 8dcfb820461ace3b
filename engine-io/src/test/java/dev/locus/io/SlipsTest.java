package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.CostTable;
import dev.locus.api.Metric;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips of the hand and leavings of spreadsheets, none of which may change an answer in silence. */
class SlipsTest {
    @TempDir
    Path folder;

    private Path file(String name, String rows) {
        return Samples.write(folder, name, rows.replace(';', '\n'));
    }

    private Instance read(String rows) {
        return Instance.reader().read(file("input.csv", rows));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon;1,2;#DIV/0!,3;2,3",
                "lat,lon;1,2;#N/A,#N/A;2,3",
                "lat,lon,name;1,2,a;#REF!,3,\"b, c\";2,3,d",
                "from,to,length;a,b,1;b,#VALUE!,2",
                "demand,site,cost;a,s,1;b,#REF!,2;b,s,3"
            })
    void aSpreadsheetsErrorMakesABadRow(String rows) {
        assertThatThrownBy(() -> read(rows)).hasMessageContaining("line 3").hasMessageContaining("skip-bad-rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bern.", "Bern.", "ｂｅｒｎ"})
    void idsThatLookAlikeGetAWarning(String slip) {
        assertThat(read("from,to,length;a,bern,1;" + slip + ",c,2").warnings())
                .anyMatch(warning -> warning.contains(slip) && warning.contains("spell them alike"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```csv;demand,site,cost;u,A,1;u,B,2;v,A,3;v,B,4;```",
                "demand,site,cost;,,$;u,A,1;u,B,2;v,A,3;v,B,4",
                "demand,site,cost;-,-,min;u,A,1;u,B,2;v,A,3;v,B,4",
                "demand,A,B,weight;,-,-,-;u,1,2,1;v,3,4,1",
                ";,demand,A,B;,u,1,2;,v,3,4",
                ",,,A,B;,,u,1,2;,,v,3,4"
            })
    void whatSurroundsACostTableIsNoPartOfIt(String rows) {
        CostTable table = (CostTable) read(rows).space();
        assertThat(table.size()).isEqualTo(2);
        assertThat(table.siteIds().size()).isEqualTo(2);
        assertThat(table.cost(table.ids().indexOf("v"), table.siteIds().indexOf("A")))
                .isEqualTo(3);
    }

    @Test
    void aTotalOfCoordinatesIsNoPlace() {
        assertThat(read("name,lat,lon;a,1,30;b,2,31;Total,3,61").space().size()).isEqualTo(2);
    }

    private Instance withSites(String input, String sites) {
        return Instance.reader().sites(file("sites", sites)).read(file("input.csv", input));
    }

    @ParameterizedTest
    @ValueSource(strings = {"demand,site,cost;u,1,5;u,2,7", "from,to,length;1,2,5;2,3,7"})
    void aFeatureWithoutAnIdIsNotTheFirstSite(String input) {
        String layer = "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{},"
                + "'geometry':{'type':'Point','coordinates':[8,47]}}]}";
        assertThatThrownBy(() -> withSites(input, layer.replace('\'', '"')))
                .hasMessageContaining("no column has only its ids");
    }

    @Test
    void aWholeLayerWithoutIdsIsJoinedInItsOrder() {
        Instance read = withSites("demand,site,cost;u,2,5;u,1,7", "name,lat,lon;North,47,8;South,46,7");
        assertThat(read.space().site(read.space().siteIds().indexOf("2")).coordinates())
                .containsExactly(7, 46);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("in their order"));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "about 46,7"})
    void sitesThatMissTheMapGetAWarning(String place) {
        assertThat(withSites("demand,site,cost;u,A,5;u,B,7", "id,lat,lon;A,47,8;B," + place)
                        .warnings())
                .anyMatch(warning -> warning.contains("on no map"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"crs", "nodata"})
    void aSettingForAMisspeltFileIsRefused(String setting) {
        assertThatThrownBy(() -> Instance.reader().setting(setting, "site=EPSG:32737"))
                .hasMessageContaining("no file site;");
    }

    @Test
    void theValueForNoneAsACoordinateGetsAWarning() {
        assertThat(Instance.reader()
                        .metric(Metric.L2)
                        .setting("nodata", "-999")
                        .read(file("input.csv", "x,y;1,2;-999,-999"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("line 3", "does not hold for coordinates");
    }
}
