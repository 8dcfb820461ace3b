package dev.locus.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.Unit;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.core.Engine;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as GDAL writes them, and ours as it reads them. */
class GdalFilesTest {
    private static final String ZONES = """
        name,weight,WKT
        Zürich,3,"MULTIPOLYGON(((0 0,4 0,4 2,0 2,0 0),(0.5 0.5,1.5 0.5,1.5 1.5,0.5 1.5,0.5 0.5)),((10 0,11 0,11 2,10 2,10 0)))"
        '); DROP TABLE demand; --,1.5,"MULTIPOLYGON(((20 0,22 0,22 2,20 2,20 0)))"
        """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsGdal() throws Exception {
        assumeTrue(
                new ProcessBuilder("sh", "-c", "command -v ogr2ogr && command -v gdal_translate")
                                .start()
                                .waitFor()
                        == 0,
                "GDAL is not installed");
        Files.writeString(folder.resolve("zones.csv"), ZONES);
        Files.writeString(
                folder.resolve("grid.asc"),
                "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 0\ncellsize 100\nNODATA_value 99\n5 99 0\n0 7 120\n");
    }

    private String run(String command) throws Exception {
        Process process = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    private Instance read(String name) {
        return Instance.reader().read(folder.resolve(name));
    }

    private void convert(String options) throws Exception {
        run("ogr2ogr -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO " + options + " zones.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ot Byte",
                "-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co BLOCKYSIZE=1",
                "-ot UInt32 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG",
                "-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES",
                "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=2",
                "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -co BIGTIFF=YES",
                "-ot Float32 -mo AREA_OR_POINT=Point",
                "-ot Int64 -co COMPRESS=ZSTD -co PREDICTOR=2",
                "-ot UInt16 -co NBITS=7",
                "-ot Byte -co TILED=YES -co SPARSE_OK=YES",
                "-ot Byte -co PROFILE=BASELINE",
                "-ot Byte -mask mask -a_nodata none",
                "-ot Byte -mask mask -a_nodata none --config GDAL_TIFF_INTERNAL_MASK YES",
                "-ot Byte -b 1 -b mask -co ALPHA=YES -a_nodata none",
                "-ot Float32 -of COG"
            })
    void everyEncodingOfARasterGivesTheSameCells(String options) throws Exception {
        run("gdal_translate -q -a_srs EPSG:32631 " + options + " grid.asc grid.tif");
        Instance raster = read("grid.tif");
        assertThat(raster.space().weights().toArray()).containsExactly(5, 7, 120);
        assertThat(raster.space().site(2).coordinates()).containsExactly(500_250, 50);
        assertThat(raster.unit()).contains(Unit.METRE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PIXEL -co COMPRESS=LZW -co PREDICTOR=2", "BAND"})
    void theUserChoosesABand(String interleave) throws Exception {
        run("gdal_translate -q -a_srs EPSG:32631 -ot Int16 -b mask -b 1 -co INTERLEAVE=" + interleave
                + " grid.asc grid.tif");
        assertThatThrownBy(() -> read("grid.tif")).hasMessageContaining("2 bands; give `band`");
        assertThat(Instance.reader()
                        .setting("band", "2")
                        .read(folder.resolve("grid.tif"))
                        .space()
                        .weights()
                        .toArray())
                .containsExactly(5, 7, 120);
    }

    @Test
    void aLargeRasterSurvivesEachCompression() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        int[] cells = random.ints(300 * 300, 0, 40).toArray();
        Files.writeString(
                folder.resolve("grid.asc"),
                "ncols 300\nnrows 300\nxllcorner 500000\nyllcorner 0\ncellsize 100\n"
                        + Arrays.stream(cells).mapToObj(Integer::toString).collect(Collectors.joining(" ")));
        for (String options : List.of("LZW -co BLOCKYSIZE=300", "ZSTD -co TILED=YES", "PACKBITS")) {
            run("gdal_translate -q -a_srs EPSG:32631 -ot Int16 -co COMPRESS=" + options + " grid.asc grid.tif");
            assertThat(read("grid.tif").space().weights().toArray())
                    .isEqualTo(Arrays.stream(cells)
                            .filter(cell -> cell > 0)
                            .asDoubleStream()
                            .toArray());
        }
    }

    @Test
    void theLargestValueOfATypeIsSuspect() throws Exception {
        run(
                "sed 's/120/65535/' grid.asc >full.asc && gdal_translate -q -a_srs EPSG:32631 -ot UInt16 full.asc grid.tif");
        assertThat(read("grid.tif").warnings()).singleElement().asString().contains("`nodata` 65535");
        assertThat(Instance.reader()
                        .noData("65535")
                        .read(folder.resolve("grid.tif"))
                        .space()
                        .weights()
                        .sum())
                .isEqualTo(12);
    }

    /** PROJ gives the coordinates of a town, and each spelling of the system must lead back to it. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
        EPSG:27700 -0.12 51.5
        EPSG:21037 36.82 -1.29
        EPSG:5514 14.42 50.08
        EPSG:2056 8.54 47.37
        EPSG:27200 174.78 -41.29
        EPSG:5880 -47.9 -15.8
        ESRI:54008 100.5 13.75
        ESRI:54009 36.8 -1.3
        EPSG:8857 77.2 28.6
        EPSG:2053 28.2 -25.75
        EPSG:27572 2.35 48.85
        EPSG:3375 101.7 3.14
        EPSG:2263 -73.97 40.78
        EPSG:3994 174.8 -41.3
        EPSG:3857 13.4 52.5
        EPSG:3031 166.7 -77.85
        EPSG:30169 139.7 35.7
        """)
    void everyDialectOfASystemPutsAPlaceWhereProjDoes(String code, double longitude, double latitude) throws Exception {
        String place = run("echo " + longitude + " " + latitude + " | gdaltransform -output_xy -s_srs EPSG:4326 -t_srs "
                        + code)
                .strip();
        Path town = Files.writeString(folder.resolve("town.csv"), "x,y\n" + place.replace(' ', ',') + "\n");
        for (String dialect : List.of("wkt_esri", "wkt2")) {
            double[] found = Instance.reader()
                    .crs(run("gdalsrsinfo -o " + dialect + " " + code))
                    .metric(Metric.GEO)
                    .read(town)
                    .space()
                    .site(0)
                    .coordinates();
            // That is about 30 m, by which the shifts of one datum differ.
            assertThat(found).as(dialect).containsExactly(new double[] {longitude, latitude}, within(3e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ESRI:54009",
                "'+proj=laea +lat_0=5 +lon_0=20 +x_0=100 +datum=WGS84'",
                "'+proj=utm +zone=33 +south +ellps=GRS80'"
            })
    void aRastersOwnSystemPutsItWhereGdalDoes(String system) throws Exception {
        run("gdal_translate -q -a_srs " + system + " grid.asc grid.tif");
        double[] expected = Arrays.stream(
                        run("echo 500050 150 | gdaltransform -output_xy -t_srs EPSG:4326 -s_srs " + system)
                                .strip()
                                .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(read("grid.tif").toDegrees().orElseThrow().apply(new double[] {500_050, 150}))
                .containsExactly(expected, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"-co COMPRESS=LERC, LERC", "-b 1 -b 1, 2 bands", "-ot Int16 -scale 0 1 0 -1, `nodata` -5"})
    void aRasterThatIsNotReadSaysWhy(String options, String words) throws Exception {
        run("gdal_translate -q " + options + " grid.asc grid.tif");
        assertThatThrownBy(() -> read("grid.tif"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({
        "zones.shp, -lco ENCODING=UTF-8",
        "zones.shp, -lco ENCODING=CP1252 -dim XYZ",
        "zones.shp.zip, ''",
        "zones.gpkg, -dim XYZM"
    })
    void polygonsStandAtTheirCentroidWithTheirAttributes(String name, String options) throws Exception {
        convert("-a_srs EPSG:32631 " + options + " " + name);
        Instance zones = read(name);
        assertThat(zones.space().site(0).coordinates()).containsExactly(new double[] {4, 1}, within(1e-12));
        assertThat(zones.space().weights().toArray()).containsExactly(3, 1.5);
        assertThat(zones.name(0)).contains("Zürich");
        assertThat(zones.space().measure()).contains(Metric.L2);
    }

    @Test
    void aShapefileNeedsItsTableAndAllOfItself() throws Exception {
        convert("zones.shp");
        run("cp zones.shp alone.shp; head -c 300 zones.shp >cut.shp; cp zones.dbf cut.dbf");
        assertThatThrownBy(() -> read("alone.shp")).hasMessageContaining(".dbf is missing");
        assertThatThrownBy(() -> read("cut.shp")).hasMessageContaining("cut off");
    }

    @Test
    void aWorkbookOfSeveralSheetsNeedsOneNamed() throws Exception {
        Files.writeString(folder.resolve("homes.csv"), "lat,lon,weight\n1.5,2,1200\n3,4,7\n");
        run("ogr2ogr -oo AUTODETECT_TYPE=YES book.xlsx homes.csv && ogr2ogr -update -nln texts book.xlsx homes.csv");
        assertThatThrownBy(() -> read("book.xlsx")).hasMessageContainingAll("`sheet`", "homes, texts");
        for (String sheet : List.of("homes", "Texts")) {
            assertThat(Instance.reader()
                            .setting("sheet", sheet)
                            .read(folder.resolve("book.xlsx"))
                            .space()
                            .weights()
                            .toArray())
                    .containsExactly(1200, 7);
        }
    }

    @Test
    void gdalReadsOurLayersInDegreesWithNamesAsText() throws Exception {
        convert("-a_srs EPSG:32631 zones.gpkg");
        Instance zones = read("zones.gpkg");
        MedianProblem problem = MedianProblem.of(zones.space(), 1);
        try (Engine engine = Engine.builder().solver(new Guessing()).build();
                OutputStream out = Files.newOutputStream(folder.resolve("answer.gpkg"))) {
            new GeoPackageOutput().write(Report.of(problem, engine.solve(problem), zones, Duration.ZERO), out);
        }
        assertThat(run("ogrinfo -al answer.gpkg"))
                .contains(
                        "Layer name: facilities",
                        "demand (Real) = 4.5",
                        "distance (Real) = 17",
                        "= '); DROP TABLE demand; --",
                        "WGS 84",
                        "POINT (-1.488")
                .doesNotContain("Warning", "ERROR");
    }

    private static final class Guessing implements Solver<MedianProblem, Placement> {
        @Override
        public String id() {
            return "test/guess";
        }

        @Override
        public String description() {
            return "the problem's own guess";
        }

        @Override
        public Class<MedianProblem> problemType() {
            return MedianProblem.class;
        }

        @Override
        public Assessment assess(MedianProblem problem, Profile profile) {
            return Assessment.estimate(0, 0);
        }

        @Override
        public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
            Placement guess = problem.guess().orElseThrow();
            return Answer.feasible(guess, problem.evaluate(guess).objective().orElseThrow());
        }
    }
}
