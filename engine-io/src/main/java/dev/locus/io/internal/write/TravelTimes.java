package dev.locus.io.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Terrain;
import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.internal.terrain.Landscape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a terrain's minutes to the nearest facility as a GeoTIFF of floats, with a band for each plan. It is the plainest TIFF that a GIS takes: a
 * deflated strip for each row of each band.
 */
public final class TravelTimes {
    private static final int NO_DATA = -9999;
    private static final int ASCII = 2;
    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int DOUBLE = 12;

    /** The bytes of a value, by its type. */
    private static final Map<Integer, Integer> SIZES = Map.of(ASCII, 1, SHORT, 2, LONG, 4, DOUBLE, 8);

    private final Landscape landscape;

    private final List<String> names = new ArrayList<>();
    private final List<byte[]> strips = new ArrayList<>();

    private record Tag(int number, int type, double... values) {
        Tag(int number, String text) {
            this(number, ASCII, unsigned((text + "\0").getBytes(UTF_8)));
        }

        private static double[] unsigned(byte[] bytes) {
            return IntStream.range(0, bytes.length)
                    .mapToDouble(k -> bytes[k] & 0xFF)
                    .toArray();
        }

        int bytes() {
            return values.length * requireNonNull(SIZES.get(type));
        }
    }

    private TravelTimes(Landscape landscape) {
        this.landscape = landscape;
    }

    /** Returns the bands of some plans, each after one for its existing facilities alone unless an earlier band shows just that. */
    public static TravelTimes of(List<Part> parts) throws IOException {
        List<Part> solved = parts.stream()
                .filter(part -> part.outcome().flatMap(Outcome::assignment).isPresent())
                .toList();
        List<Optional<Landscape>> landscapes = solved.stream()
                .map(part -> part.outcome().flatMap(Outcome::files).flatMap(Assembled::landscape))
                .toList();
        if (landscapes.isEmpty()
                || landscapes.contains(Optional.empty())
                || landscapes.stream()
                                .map(own -> own.orElseThrow().grid().extent()
                                        + own.orElseThrow().grid().columns())
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException(
                    "a GeoTIFF of travel times needs plans on one terrain; give `friction`, `speed` or `landcover`");
        }
        TravelTimes times = new TravelTimes(landscapes.get(0).orElseThrow());
        Set<List<Object>> todays = new HashSet<>();
        for (Part part : solved) {
            Outcome outcome = part.outcome().orElseThrow();
            Terrain terrain = (Terrain) outcome.space().orElseThrow();
            int[] existing = outcome.problem() instanceof PlacementProblem placing ? placing.existing() : new int[0];
            boolean unseen = existing.length > 0
                    && todays.add(List.of(
                            terrain.surface(),
                            terrain.travel(),
                            Arrays.stream(existing)
                                    .map(terrain::cell)
                                    .sorted()
                                    .boxed()
                                    .toList()));
            if (unseen && !outcome.choosesNothing()) {
                times.add(times.names.isEmpty() ? "before" : "before " + part.heading(), terrain, existing);
            }
            times.add(
                    solved.size() > 1 ? part.heading() : outcome.choosesNothing() ? "today" : "after",
                    terrain,
                    Placement.of(outcome.assignment().orElseThrow().facilities())
                            .sites());
        }
        return times;
    }

    private void add(String name, Terrain terrain, int[] sites) throws IOException {
        names.add(name);
        double[] minutes = terrain.minutesByCell(sites);
        int columns = landscape.grid().columns();
        ByteBuffer row = ByteBuffer.allocate(Float.BYTES * columns);
        for (int cell = 0; cell < minutes.length; cell++) {
            row.putFloat(Double.isFinite(minutes[cell]) ? (float) minutes[cell] : NO_DATA);
            if (!row.hasRemaining()) {
                ByteArrayOutputStream packed = new ByteArrayOutputStream();
                try (OutputStream deflating = new DeflaterOutputStream(packed)) {
                    deflating.write(row.array());
                }
                strips.add(packed.toByteArray());
                row.clear();
            }
        }
    }

    /** Writes the header, the strips, the directory of tags, and the values that do not fit in that. */
    public void write(OutputStream out) throws IOException {
        double[] starts = new double[strips.size()];
        long end = 8;
        for (int strip = 0; strip < starts.length; strip++) {
            starts[strip] = (double) end;
            end += strips.get(strip).length;
        }
        if (end > 4_000_000_000L) {
            throw new InputException(
                    "the travel times would take over 4 GB, which is the limit of a GeoTIFF; write fewer plans to one file");
        }
        long directory = end + end % 2;
        List<Tag> tags = tags(starts);
        ByteBuffer entries = ByteBuffer.allocate(6 + 12 * tags.size()).putShort((short) tags.size());
        ByteBuffer values = ByteBuffer.allocate(
                tags.stream().mapToInt(tag -> tag.bytes() + 1).sum());
        for (Tag tag : tags) {
            entries.putShort((short) tag.number()).putShort((short) tag.type()).putInt(tag.values().length);
            int next = entries.position() + 4;
            if (tag.bytes() > 4) {
                entries.putInt((int) (directory + entries.capacity() + values.position()));
            }
            put(tag, tag.bytes() > 4 ? values : entries);
            values.position(values.position() + values.position() % 2);
            entries.position(next);
        }
        out.write(ByteBuffer.allocate(8)
                .put("MM\0*".getBytes(UTF_8))
                .putInt((int) directory)
                .array());
        for (byte[] strip : strips) {
            out.write(strip);
        }
        out.write(new byte[(int) (directory - end)]);
        out.write(entries.array());
        out.write(values.array(), 0, values.position());
    }

    private static void put(Tag tag, ByteBuffer into) {
        for (double value : tag.values()) {
            switch (tag.type()) {
                case ASCII -> into.put((byte) (int) value);
                case SHORT -> into.putShort((short) (int) value);
                case LONG -> into.putInt((int) (long) value);
                default -> into.putDouble(value);
            }
        }
    }

    private List<Tag> tags(double[] starts) {
        Grid grid = landscape.grid();
        int bands = names.size();
        List<Tag> tags = new ArrayList<>(List.of(
                new Tag(256, LONG, grid.columns()), // ImageWidth
                new Tag(257, LONG, grid.rows()), // ImageLength
                new Tag(258, SHORT, Column.filled(bands, Float.SIZE).toArray()), // BitsPerSample
                new Tag(259, SHORT, 8), // Compression: Deflate
                new Tag(262, SHORT, 1), // PhotometricInterpretation: 0 is black
                new Tag(273, LONG, starts), // StripOffsets
                new Tag(277, SHORT, bands), // SamplesPerPixel
                new Tag(278, LONG, 1), // RowsPerStrip
                new Tag(
                        279,
                        LONG,
                        strips.stream().mapToDouble(strip -> strip.length).toArray()), // StripByteCounts
                new Tag(284, SHORT, bands > 1 ? 2 : 1), // PlanarConfiguration: band after band
                new Tag(338, SHORT, new double[bands - 1]), // ExtraSamples: unspecified
                new Tag(339, SHORT, Column.filled(bands, 3).toArray()), // SampleFormat: floats
                new Tag(33550, DOUBLE, grid.width(), grid.height(), 0), // ModelPixelScale
                new Tag(33922, DOUBLE, 0, 0, 0, grid.left(), grid.top(), 0))); // ModelTiepoint
        tags.removeIf(tag -> tag.values().length == 0);
        tags.addAll(coordinateSystem());
        tags.add(new Tag(
                42112,
                IntStream.range(0, bands) // GDAL_METADATA
                        .mapToObj(band -> "<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">"
                                + names.get(band).replaceAll("[<>&\\p{Cntrl}]", " ")
                                + "</Item><Item name=\"UNITTYPE\" sample=\"" + band + "\" role=\"unittype\">min</Item>")
                        .collect(Collectors.joining("", "<GDALMetadata>", "</GDALMetadata>"))));
        tags.add(new Tag(42113, Integer.toString(NO_DATA))); // GDAL_NODATA
        return tags;
    }

    /** A system goes by its EPSG code or else, in the form that GDAL and Esri read, by its well-known text. One with neither is left out. */
    private List<Tag> coordinateSystem() {
        Optional<CoordinateSystem> system = landscape.grid().frame().known();
        String name = system.map(CoordinateSystem::name).orElse("");
        int code = name.matches("EPSG:\\d{4,5}") ? Integer.parseInt(name.substring(5)) : Short.MAX_VALUE;
        if (code < Short.MAX_VALUE) {
            boolean angular = system.orElseThrow().isAngular();
            return List.of(new Tag(
                    34735,
                    SHORT,
                    1,
                    1,
                    0,
                    3,
                    1024,
                    0,
                    1,
                    angular ? 2 : 1,
                    1025,
                    0,
                    1,
                    1,
                    angular ? 2048 : 3072,
                    0,
                    1,
                    code));
        }
        String text = "ESRI PE String = " + landscape.definition().strip().replaceAll("\\s*\\n\\s*", "") + "|";
        return landscape.definition().contains("[")
                ? List.of(
                        new Tag(
                                34735,
                                SHORT,
                                1,
                                1,
                                0,
                                3,
                                1024,
                                0,
                                1,
                                Short.MAX_VALUE,
                                1025,
                                0,
                                1,
                                1,
                                3073,
                                34737,
                                text.getBytes(UTF_8).length,
                                0),
                        new Tag(34737, text))
                : List.of();
    }
}
