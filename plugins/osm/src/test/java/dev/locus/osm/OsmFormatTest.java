package dev.locus.osm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import dev.locus.api.Travel;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A one-way square on the equator, with homes at two neighbouring corners. */
class OsmFormatTest {
    private static final double SIDE = 1.11195;
    private static final String SQUARE = """
        <osm><way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/><nd ref='4'/><nd ref='1'/>%s
        <tag k='highway' v='residential'/><tag k='oneway' v='yes'/></way>
        <node id='4' lon='0' lat='0.01'/><node id='1' lon='0' lat='0'/>
        <node id='2' lon='0.01' lat='0'/><node id='3' lon='0.01' lat='0.01'/></osm>""";

    @TempDir
    Path folder;

    private Instance read(String name, byte[] extract, InstanceReader reader) throws IOException {
        return reader.roads(Files.write(folder.resolve(name), extract))
                .read(Files.writeString(folder.resolve("homes.csv"), "lon,lat\n0,0\n0.01,0\n"));
    }

    private Instance read(String xml, InstanceReader reader) throws IOException {
        return read("town.osm", xml.getBytes(UTF_8), reader);
    }

    /** The second home's trip to a facility at the first. */
    private static double trip(Instance instance) {
        return instance.space().rulerTo(new int[] {1}, 0).from(0)[0];
    }

    @Test
    void modeCostAndTravelDecideTheTrip() throws IOException {
        String square = SQUARE.formatted("");
        assertThat(trip(read(square, Instance.reader()))).isCloseTo(3 * SIDE, within(1e-4));
        assertThat(trip(read(square, Instance.reader().travel(Travel.FROM_FACILITY))))
                .isCloseTo(SIDE, within(1e-4));
        assertThat(trip(read(square, Instance.reader().setting("mode", "walk").setting("cost", "time"))))
                .isCloseTo(12 * SIDE, within(1e-3));
    }

    @Test
    void bzip2IsReadDirectly() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new BZip2CompressorOutputStream(packed)) {
            out.write(SQUARE.formatted("").getBytes(UTF_8));
        }
        assertThat(trip(read("town.osm.bz2", packed.toByteArray(), Instance.reader())))
                .isCloseTo(3 * SIDE, within(1e-4));
    }

    @Test
    void aFerryTakesItsDurationUnlessALaterVersionDeletesIt() throws IOException {
        String ferry =
                "<way id='2' version='1'><nd ref='1'/><nd ref='2'/><tag k='route' v='ferry'/><tag k='duration' v='00:04'/></way>";
        String square = SQUARE.formatted("");
        assertThat(trip(read(
                        square.replace("</osm>", ferry + "</osm>"),
                        Instance.reader().setting("cost", "time"))))
                .isCloseTo(4, within(1e-9));
        assertThat(trip(read(
                        square.replace("</osm>", ferry + "<way id='2' version='2' visible='false'/></osm>"),
                        Instance.reader().setting("cost", "time"))))
                .isCloseTo(6 * SIDE, within(1e-3));
    }

    @Test
    void aWayIsCutWhereItLeavesTheExtract() throws IOException {
        Instance cut = read(SQUARE.formatted("<nd ref='99'/><nd ref='3'/><nd ref='98'/>"), Instance.reader());
        assertThat(trip(cut)).isCloseTo(3 * SIDE, within(1e-4));
        assertThat(cut.warnings()).anyMatch(warning -> warning.contains("outside the extract"));
    }

    @Test
    void xmlThatIsCutOffOrNeedsAnEntityIsRefused() throws IOException {
        Path other = Files.writeString(folder.resolve("other.xml"), "<nd ref='2'/>");
        for (String xml : List.of(
                SQUARE.formatted("").replace("</osm>", ""),
                "<!DOCTYPE osm [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + SQUARE.formatted("&e;"))) {
            assertThatThrownBy(() -> read(xml, Instance.reader()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("not a whole extract");
        }
    }

    @Test
    void pbfGivesTheSameTripAndIsRefusedWhereverItIsCutOff() throws IOException {
        byte[] whole = pbf();
        assertThat(trip(read("town.osm.pbf", whole, Instance.reader()))).isCloseTo(3 * SIDE, within(1e-4));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read("town.osm.pbf", cut, Instance.reader()))
                    .isInstanceOf(InputException.class);
        }
    }

    private static byte[] pbf() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        writeBlock(
                "OSMHeader",
                Osmformat.HeaderBlock.newBuilder()
                        .addRequiredFeatures("DenseNodes")
                        .build()
                        .toByteArray(),
                file);
        writeBlock(
                "OSMData",
                Osmformat.PrimitiveBlock.newBuilder()
                        .setStringtable(Osmformat.StringTable.newBuilder()
                                .addAllS(Stream.of("", "highway", "residential", "oneway", "yes")
                                        .map(ByteString::copyFromUtf8)
                                        .toList()))
                        .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder()
                                .setDense(Osmformat.DenseNodes.newBuilder()
                                        .addAllId(List.of(1L, 1L, 1L, 1L))
                                        .addAllLon(List.of(0L, 100_000L, 0L, -100_000L))
                                        .addAllLat(List.of(0L, 0L, 100_000L, 0L))))
                        .addPrimitivegroup(Osmformat.PrimitiveGroup.newBuilder()
                                .addWays(Osmformat.Way.newBuilder()
                                        .setId(1)
                                        .addAllKeys(List.of(1, 3))
                                        .addAllVals(List.of(2, 4))
                                        .addAllRefs(List.of(1L, 1L, 1L, 1L, -3L))))
                        .build()
                        .toByteArray(),
                file);
        return file.toByteArray();
    }

    private static void writeBlock(String type, byte[] block, OutputStream file) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(block);
        }
        byte[] blob = Fileformat.Blob.newBuilder()
                .setRawSize(block.length)
                .setZlibData(ByteString.copyFrom(packed.toByteArray()))
                .build()
                .toByteArray();
        byte[] header = Fileformat.BlobHeader.newBuilder()
                .setType(type)
                .setDatasize(blob.length)
                .build()
                .toByteArray();
        file.write(ByteBuffer.allocate(4).putInt(header.length).array());
        file.write(header);
        file.write(blob);
    }
}
