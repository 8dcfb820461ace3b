package dev.locus.gis.internal;

import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Input;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Files that have parts: how they begin, how large they may be, and which part is meant. */
public final class Parts {
    private static final long MOST_UNPACKED_BYTES = 4L << 30;
    private static final int MOST_ENTRIES = 10_000;

    private Parts() {}

    /** Returns the first bytes, one to a character. */
    public static String start(Input input) {
        return new String(input.start(), StandardCharsets.ISO_8859_1);
    }

    public static boolean isZip(Input input) {
        return start(input).startsWith("PK\3\4");
    }

    /** Refuses an archive that is cut off or too large, from its directory alone. */
    public static void requireModestZip(Input input) throws IOException {
        try (ZipFile zip = new ZipFile(input.file().toFile(), StandardCharsets.ISO_8859_1)) {
            double bytes = zip.stream().mapToDouble(ZipEntry::getSize).sum();
            if (bytes > MOST_UNPACKED_BYTES || zip.size() > MOST_ENTRIES) {
                throw input.fault("it unpacks to " + Numbers.bytes(bytes) + " in " + zip.size()
                        + " files, and the limit is 4 GiB in " + MOST_ENTRIES
                        + "; unpack it and give the one file, or export CSV");
            }
        } catch (ZipException e) {
            throw input.fault("the archive is damaged or cut off (" + e.getMessage() + "); copy it again");
        }
    }

    /** Returns the index of the part that a setting names, or of the only one. */
    public static int choose(Input input, String setting, List<String> names) {
        Optional<String> wanted = input.setting(setting);
        if (names.isEmpty()) {
            throw input.fault("it has no " + setting + " with places in it; is it the right file?");
        }
        if (wanted.isEmpty() && names.size() == 1) {
            return 0;
        }
        return wanted.flatMap(name -> IntStream.concat(
                                IntStream.of(names.indexOf(name)).filter(k -> k >= 0),
                                IntStream.range(0, names.size())
                                        .filter(k -> names.get(k).strip().equalsIgnoreCase(name.strip())))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> input.fault(wanted.map(name -> "it has no " + setting + " " + name)
                                .orElse("it has several " + setting + "s")
                        + "; give `" + setting + "` one of: " + String.join(", ", names)));
    }

    /** Returns a value as an attribute. */
    static String text(@Nullable Object value) {
        return value instanceof Double || value instanceof Float
                ? Numbers.text(((Number) value).doubleValue())
                : value instanceof BigDecimal exact
                        ? exact.stripTrailingZeros().toPlainString()
                        : value instanceof byte[] ? "" : Objects.toString(value, "");
    }
}
