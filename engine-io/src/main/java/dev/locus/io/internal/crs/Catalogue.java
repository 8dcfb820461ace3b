package dev.locus.io.internal.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The EPSG and Esri tables that come with Proj4J. */
final class Catalogue {
    /** The table has no shift for NAD27, which is usually moved by grid files. This is EPSG's for the contiguous United States. */
    static final String NAD27_SHIFT = "-8,160,176";

    private static final String NAD27 = "6267";
    private static final String GRADS = "9105";
    private static final String COORDINATE_FRAME_ROTATION = "9607";

    /** The entries that put places hundreds of kilometres from where PROJ does. Their systems can still be given as well-known text. */
    private static final Set<String> FAULTY = Set.of(
            "3167", "8044", "8045", "65061", "65161", "102005", "102010", "102011", "102023", "102026", "102029",
            "102031", "102032", "102120", "102121", "102122", "102123", "102631", "102766", "103300");

    private Catalogue() {}

    /** Returns the definition of a code, such as 27700 of EPSG. */
    static Optional<ProjString> system(String authority, String code) {
        String table = new String(resource("nad/" + authority.toLowerCase(Locale.ROOT)), StandardCharsets.ISO_8859_1);
        int start = table.indexOf("\n<" + code + ">");
        if (start < 0 || FAULTY.contains(code)) {
            return Optional.empty();
        }
        ProjString found = new ProjString(table.substring(table.indexOf('>', start) + 1, table.indexOf("<>", start)));
        if (found.has("pm")
                && row(
                                "gcs.csv",
                                row -> row.getField("COORD_REF_SYS_CODE").equals(code)
                                        && row.getField("UOM_CODE").equals(GRADS))
                        .isPresent()) {
            found.put("to_degree", 0.9);
        }
        if (found.text("proj").equals("krovak")
                && !Set.of("5514", "5221", "102066", "102067").contains(code)) {
            found.put("axis", "swu"); // Only the "East North" systems have the axes that the table gives all of them.
        }
        return Optional.of(found);
    }

    /** Returns the value of {@code towgs84} for a datum, found by its EPSG code or else by its whole name as EPSG or Esri spells it. */
    static Optional<String> shift(Optional<String> code, String name) {
        String wanted = plain(name);
        return code.or(() -> row(
                                "gdal_datum.csv",
                                row -> plain(row.getField("DATUM_NAME")).equals(wanted)
                                        || plain(row.findField("ESRI_DATUM_NAME")
                                                        .orElse("?"))
                                                .equals(wanted))
                        .map(row -> row.getField("DATUM_CODE")))
                .filter(datum -> !wanted.isEmpty())
                .flatMap(datum -> datum.equals(NAD27)
                        ? Optional.of(NAD27_SHIFT)
                        : row(
                                        "gcs.csv",
                                        row -> row.getField("DATUM_CODE").equals(datum)
                                                && !row.getField("DX").isEmpty())
                                .map(Catalogue::shiftOf));
    }

    /** The two conventions for rotations differ in sign, and PROJ's is that of the position vector. */
    private static String shiftOf(NamedCsvRecord row) {
        boolean turned = row.getField("COORD_OP_METHOD_CODE").equals(COORDINATE_FRAME_ROTATION);
        return Stream.of("DX", "DY", "DZ", "RX", "RY", "RZ", "DS")
                .map(column -> (row.getField(column).isEmpty() ? 0 : Double.parseDouble(row.getField(column)))
                        * (turned && column.startsWith("R") ? -1 : 1))
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    /** Returns a name in lower case, with only its letters, its digits and any plus sign, and without Esri's prefix for datums. */
    static String plain(String name) {
        return name.replaceFirst("^D_", "").toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9+]", "");
    }

    private static Optional<NamedCsvRecord> row(String table, Predicate<NamedCsvRecord> test) {
        return CsvReader.builder()
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofNamedCsvRecord(new String(resource(table), UTF_8))
                .stream()
                .filter(test)
                .findFirst();
    }

    private static byte[] resource(String name) {
        try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream("/proj4/" + name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
