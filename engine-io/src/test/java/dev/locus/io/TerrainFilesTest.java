package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.MedianProblem;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rasters of three rows and five columns of 1 km, on which the times are worked out by hand. */
class TerrainFilesTest {
    private static final String HEADER =
            "ncols 5\nnrows 3\nxllcorner 400000\nyllcorner 1300000\ncellsize 1000\nNODATA_value -9999\n";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path raster(String name, String row) throws IOException {
        return file(name, HEADER + (row + "\n").repeat(3));
    }

    /** Homes in the middle row, at both ends. */
    private Instance read(InstanceReader reader, String moreHomes) throws IOException {
        return reader.crs("EPSG:32630")
                .read(file("homes.csv", "id,x,y,weight\nwest,400500,1301500,1\neast,404400,1301400,2\n" + moreHomes));
    }

    private static double across(Instance instance) {
        double[] minutes = new double[instance.space().size()];
        instance.space().distancesFrom(0, minutes);
        return minutes[1];
    }

    private Path lines(String name, String properties, String coordinates) throws IOException {
        return file(
                name,
                "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":{" + properties
                        + "},\"geometry\":{\"type\":\"" + (coordinates.startsWith("[[[") ? "Polygon" : "LineString")
                        + "\",\"coordinates\":" + coordinates + "}}]}");
    }

    @Test
    void frictionSpeedAndLandCoverGiveTheSameMinutes() throws IOException {
        assertThat(across(read(Instance.reader().friction(raster("f.asc", "0.012 0.012 0.03 0.012 0.012")), "")))
                .isCloseTo(66, within(1e-9));
        assertThat(across(read(Instance.reader().speed(raster("s.asc", "5 5 2 5 5")), "")))
                .isCloseTo(66, within(1e-9));
        Path speeds = file("speeds.csv", "label;class;Speed (km/h)\nfields;1,0;5\nforest;2;2,0\n");
        Instance classes =
                read(Instance.reader().landcover(raster("c.asc", "1 1 2 1 1")).speeds(speeds), "");
        assertThat(across(classes)).isCloseTo(66, within(1e-9));
        assertThat(classes.unit()).contains(Unit.MINUTE);
        assertThat(classes.warnings()).isEmpty();
    }

    @Test
    void aRiverClosesItsCellsAndARoadBridgesIt() throws IOException {
        InstanceReader reader = Instance.reader()
                .speed(raster("s.asc", "5 5 5 5 5"))
                .barriers(lines("river.geojson", "", "[[401200,1299000],[403700,1304000]]"));
        assertThat(across(read(reader, ""))).isInfinite();
        reader.roads(lines("roads.geojson", "\"kind\":\"Paved\"", "[[400100,1301500],[404900,1301500]]"))
                .speeds(file("v.csv", "kind,speed\npaved,60\n"));
        assertThat(across(read(reader, ""))).isCloseTo(4, within(1e-9));
    }

    @Test
    void roadsThatAreLeftOutOrShareAClassWithTheLandAreNamed() throws IOException {

        InstanceReader reader = Instance.reader()
                .landcover(raster("c.asc", "1 1 1 1 1"))
                .speeds(file("v.csv", "class,speed\n1,5\n2,4000\n"));
        String road =
                "{\"type\":\"Feature\",\"properties\":{%s},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[400100,1301500],[404900,1301500]]}}";
        Path both = file(
                "roads.geojson",
                "{\"type\":\"FeatureCollection\",\"features\":[" + road.formatted("\"class\":1") + ","
                        + road.formatted("\"highway\":\"track\"") + "]}");

        assertThat(String.join("\n", read(reader.roads(both), "").warnings()))
                .contains("\"track\" (1) are left out", "both have the class 1", "4000 km/h");
    }

    @Test
    void aBadSpeedIsNotOfferedToBeSkipped() throws IOException {
        InstanceReader reader = Instance.reader()
                .landcover(raster("c.asc", "1 1 1 1 1"))
                .speeds(file("v.csv", "class,speed\n1,5\n2,fast\n"));

        assertThatThrownBy(() -> read(reader, ""))
                .hasMessageContaining("line 3")
                .hasMessageNotContaining("skip-bad-rows");
    }

    @Test
    void aLakeClosesTheCellsWhoseCentresItCovers() throws IOException {
        Instance instance = read(
                Instance.reader()
                        .speed(raster("s.asc", "6 6 6 6 6"))
                        .barriers(
                                lines(
                                        "lake.geojson",
                                        "",
                                        "[[[401900,1301100],[403100,1301100],[403100,1304000],[401900,1304000],[401900,1301100]]]")),
                "");
        assertThat(across(instance)).isCloseTo(20 + 20 * Math.sqrt(2), within(1e-9));
        assertThat(instance.facts().get("terrain").toString()).contains("closedCells=2");
    }

    @Test
    void demandOnAClosedCellOrOutsideIsUnreachableAndASiteThereMoves() throws IOException {
        Instance instance = read(
                Instance.reader()
                        .speed(raster("s.asc", "6 6 6 0 6"))
                        .existing(file("clinic.csv", "x,y\n403100,1302500\n")),
                "lake,403900,1300500,4\nabroad,390000,1300500,8\n");
        assertThat(String.join("\n", instance.warnings()))
                .contains(
                        "1 place of the demand lies outside this raster, with a weight of 8",
                        "on closed cells, with a weight of 4",
                        "1 of the 1 existing facilities");
        Space space = instance.space();
        assertThat(space.weights().sum()).isEqualTo(15);
        MedianProblem problem = MedianProblem.of(space, 1)
                .withSites(instance.sites().orElseThrow())
                .withExisting(instance.existing());
        assertThat(space.site(problem.existing()[0]).coordinates()).containsExactly(402500, 1302500);
        assertThat(problem.sites()).containsExactly(0, 1, 2);
        assertThat(space.site(2).coordinates()).containsExactly(404500, 1300500);
        assertThat(instance.facts().get("unreachable").toString()).contains("fromAnySite={places=2, weight=12.0");
    }

    @Test
    void everyOpenCellCanBeASite() throws IOException {
        Instance instance =
                read(Instance.reader().speed(raster("s.asc", "6 6 6 0 6")).sitesAt("cells"), "");
        assertThat(instance.facts()).containsEntry("sites", 12).containsEntry("totalWeight", 3.0);
    }

    @Test
    void demandInDegreesIsPlacedOnAProjectedRaster() throws IOException {
        Path homes = file("gps.csv", "lat,lon\n11.7722,-3.9131\n11.7723,-3.8765\n");
        Instance instance = Instance.reader()
                .speed(raster("s.asc", "6 6 6 6 6"))
                .crs("EPSG:32630")
                .read(homes);
        assertThat(across(instance)).isCloseTo(40, within(1e-9));
        assertThat(instance.warnings()).isEmpty();
    }

    @Test
    void elevationSlowsOnlyTheClassesThatAreWalked() throws IOException {
        InstanceReader reader = Instance.reader()
                .landcover(raster("c.asc", "1 1 1 1 1"))
                .elevation(raster("dem.asc", "400 300 200 100 0"));
        assertThat(across(read(reader.speeds(file("v.csv", "class,speed,mode\n1,5,WALKING\n")), "")))
                .isCloseTo(48 * Math.exp(0.35), within(1e-6));
        assertThat(across(read(reader.speeds(file("v.csv", "class,speed,mode\n1,5,MOTORIZED\n")), "")))
                .isCloseTo(48, within(1e-6));
    }

    @Test
    void faultsOfTheRasterAreNamed() throws IOException {
        assertThatThrownBy(() -> read(Instance.reader().friction(raster("f.asc", "0.012 -1 0.012 0.012 0.012")), ""))
                .hasMessageContainingAll("row 1, column 2 is -1", "`nodata` friction=-1");
        assertThatThrownBy(() -> read(
                        Instance.reader()
                                .landcover(raster("c.asc", "1 1 7 1 1"))
                                .speeds(file("v.csv", "class,speed\n1,5\n")),
                        ""))
                .hasMessageContaining("no speed for the class 7 (3 cells)");
        assertThat(read(Instance.reader().friction(raster("f.asc", "5 5 5 5 60")), "")
                        .warnings())
                .anyMatch(warning -> warning.contains("0.001 to 0.012 km/h") && warning.contains("`speed` takes km/h"));
        assertThatThrownBy(() -> Instance.reader()
                        .speed(raster("s.asc", "5 5 5 5 5"))
                        .read(file("far.csv", "x,y\n1301500,400500\n")))
                .hasMessageContainingAll("all demand lies outside", "swapped");
    }
}
