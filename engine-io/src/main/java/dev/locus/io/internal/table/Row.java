package dev.locus.io.internal.table;

import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One row's trimmed fields, and its line. */
record Row(long line, List<String> fields, boolean comment) {

    /** The number of fields up to the last that is not empty. */
    int width() {
        int width = fields.size();
        while (width > 0 && fields.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String field(int column) {
        return column < fields.size() ? fields.get(column) : "";
    }

    /** Whether it has these fields, in any case, and no more. */
    boolean spells(List<String> names) {
        if (names.isEmpty() || !field(0).equalsIgnoreCase(names.get(0))) {
            return false;
        }
        return IntStream.range(0, Math.max(width(), names.size()))
                .allMatch(k -> field(k).equalsIgnoreCase(k < names.size() ? names.get(k) : ""));
    }

    boolean hasNumber() {
        return fields.stream().anyMatch(Decimals::isQuantity);
    }

    /** Whether both rows have several fields, as many each, with numbers in the same ones. */
    boolean hasShapeOf(Row other) {
        return width() > 1
                && width() == other.width()
                && IntStream.range(0, width())
                        .allMatch(k -> NumberSpelling.isNumber(field(k)) == NumberSpelling.isNumber(other.field(k)));
    }

    /** This comment as the row that it would be without its mark. */
    Row uncommented(char separator) {
        List<String> bare = new ArrayList<>(fields);
        bare.set(0, Cursor.trim(bare.get(0).replaceFirst("^(#+|%+|//)", "")));
        if (separator == ' ' && bare.get(0).isEmpty()) {
            bare.remove(0);
        }
        return new Row(line, bare, false);
    }

    /** The number of fields that are not empty. */
    int filled() {
        int filled = 0;
        for (String field : fields) {
            filled += field.isEmpty() ? 0 : 1;
        }
        return filled;
    }

    /** The first field that is a word, or else the first field. */
    String label() {
        return fields.stream()
                .filter(field -> !Names.isMissing(field) && !NumberSpelling.isNumber(field))
                .findFirst()
                .orElse(field(0));
    }
}
