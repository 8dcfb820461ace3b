package dev.locus.gis.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFCharsetHelper;
import com.linuxense.javadbf.DBFReader;
import dev.locus.io.InputException;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.Shape;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The shapes of a {@code .shp}, each with its row of the {@code .dbf}. */
public final class Shapefile {
    private static final int HEADER = 100;
    private static final int LANGUAGE_BYTE = 29;

    private final Input input;
    private final Path shapes;

    public Shapefile(Input input, Path shapes) {
        this.input = input;
        this.shapes = shapes;
    }

    public void read(Content content) throws IOException {
        Path table = beside("dbf")
                .orElseThrow(() -> input.fault(
                        "its .dbf is missing, which holds the attributes; keep the .shp, .dbf and .prj together"));
        Optional<Path> system = beside("prj");
        if (system.isPresent()) {
            content.coordinateSystem(new String(Files.readAllBytes(system.get()), UTF_8).replace("\uFEFF", ""));
        }
        Optional<Charset> charset = charset(table);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(shapes), 1 << 16);
                DBFReader rows = new DBFReader(
                        new BufferedInputStream(Files.newInputStream(table), 1 << 16),
                        charset.orElse(StandardCharsets.ISO_8859_1),
                        true)) {
            UnaryOperator<String> decoded = charset.isPresent() ? text -> text : Shapefile::guessed;
            ByteBuffer header = take(in, HEADER);
            if (header.getInt(0) != 9994) {
                throw input.fault("it is not a shapefile; is it the right file?");
            }
            long number = 0;
            for (long left = 2L * header.getInt(24) - HEADER; left > 0; ) {
                int length = 2 * take(in, 8).getInt(4);
                left -= 8 + length;
                Shape shape = shape(take(in, length).order(ByteOrder.LITTLE_ENDIAN));
                Object[] row = ++number <= rows.getRecordCount() ? rows.nextRecord() : null;
                if (row == null) {
                    throw mismatch();
                }
                // The first field says whether the row was deleted.
                if (!Boolean.TRUE.equals(row[0])) {
                    Map<String, String> attributes = new LinkedHashMap<>();
                    for (int k = 1; k < row.length; k++) {
                        attributes.put(decoded.apply(rows.getField(k).getName()), decoded.apply(Parts.text(row[k])));
                    }
                    content.feature(shape, attributes, number);
                }
            }
            if (number < rows.getRecordCount()) {
                throw mismatch();
            }
        }
    }

    private InputException mismatch() {
        return input.fault("its .shp and .dbf have different numbers of records; export the layer again");
    }

    private ByteBuffer take(InputStream in, int length) throws IOException {
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw input.fault("the .shp is damaged or cut off; copy it again");
        }
        return ByteBuffer.wrap(bytes);
    }

    private Optional<Path> beside(String ending) throws IOException {
        String wanted = String.valueOf(shapes.getFileName()).replaceFirst("\\.[^.]*$", "") + "." + ending;
        try (Stream<Path> all = Files.list(shapes.toAbsolutePath().resolveSibling("."))) {
            return all.filter(file -> String.valueOf(file.getFileName()).equalsIgnoreCase(wanted))
                    .findFirst();
        }
    }

    /** The {@code .cpg} decides, and then the table's language byte unless that only says "Western". */
    private Optional<Charset> charset(Path table) throws IOException {
        Optional<Path> page = beside("cpg");
        String name = page.isEmpty()
                ? ""
                : new String(Files.readAllBytes(page.get()), UTF_8)
                        .replaceAll("(?i)\uFEFF|ANSI|OEM", "")
                        .strip();
        if (!name.isEmpty()) {
            try {
                return Optional.of(Charset.forName(
                        name.equals("65001")
                                ? "UTF-8"
                                : name.replaceFirst("^8859-?", "ISO-8859-").replaceFirst("^(?=\\d+$)", "cp")));
            } catch (IllegalArgumentException unknown) {
                throw input.fault(
                        "its .cpg names the encoding " + name + ", which is not known; export the layer in UTF-8");
            }
        }
        try (InputStream in = Files.newInputStream(table)) {
            byte[] header = Arrays.copyOf(in.readNBytes(LANGUAGE_BYTE + 1), LANGUAGE_BYTE + 1);
            return Optional.ofNullable(DBFCharsetHelper.getCharsetByByte(header[LANGUAGE_BYTE] & 0xff))
                    .filter(known -> !known.name().equals("windows-1252"));
        }
    }

    /** Bytes are UTF-8 if they can be, and else Windows-1252. */
    private static String guessed(String bytes) {
        String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        return text.indexOf('\uFFFD') < 0
                ? text
                : new String(bytes.getBytes(StandardCharsets.ISO_8859_1), Charset.forName("windows-1252"));
    }

    /** Heights and measures follow the plane coordinates, and are left unread. */
    private Shape shape(ByteBuffer record) {
        int type = record.getInt(0);
        Shape shape = new Shape();
        switch (type < 30 ? type % 10 : -1) {
            case 0 -> {}
            case 1 -> shape.point(record.getDouble(4), record.getDouble(12));
            case 8 ->
                IntStream.range(0, record.getInt(36))
                        .forEach(k -> shape.point(record.getDouble(40 + 16 * k), record.getDouble(48 + 16 * k)));
            case 3 -> parts(record).forEach(shape::line);
            case 5 -> { // Holes wind against the outlines, of which the largest ring is one.
                List<double[]> rings = parts(record);
                double outward = rings.stream()
                        .map(Shapefile::turning)
                        .max(Comparator.comparingDouble(Math::abs))
                        .orElse(0.0);
                rings.forEach(ring -> shape.ring(ring, turning(ring) * outward < 0));
            }
            default ->
                throw input.fault(
                        "it has shapes of type " + type + ", such as multipatches; export points or polygons");
        }
        return shape;
    }

    private static List<double[]> parts(ByteBuffer record) {
        int parts = record.getInt(36);
        return IntStream.range(0, parts)
                .mapToObj(part -> IntStream.range(
                                2 * record.getInt(44 + 4 * part),
                                2 * record.getInt(part + 1 < parts ? 48 + 4 * part : 40))
                        .mapToDouble(k -> record.getDouble(44 + 4 * parts + 8 * k))
                        .toArray())
                .toList();
    }

    private static double turning(double[] ring) {
        double sum = 0;
        for (int k = 2; k + 3 < ring.length; k += 2) {
            sum += (ring[k] - ring[0]) * (ring[k + 3] - ring[1]) - (ring[k + 2] - ring[0]) * (ring[k + 1] - ring[1]);
        }
        return sum;
    }
}
