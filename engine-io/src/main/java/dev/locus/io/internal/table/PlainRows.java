package dev.locus.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.locus.io.internal.text.Limits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Parses the rows of a {@link PlainTable} from bytes, taking up to eight digits at a time. */
final class PlainRows {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long TOP_BITS = EACH_BYTE << 7;
    private static final int DECLINED = -1;
    /** A number of up to this many digits, and a power of ten up to this one, are exact doubles. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private final byte separator;
    private final boolean decimalPoints;
    // By column; null where the column is of the other kind or is not wanted.

    private final int[][] codes;
    private final IdTable[] tables;
    private final double[][] numbers;

    /** The columns in which a comma would cast doubt on the decimal points. */
    private final boolean[] witness;

    /** The columns of weights and costs, whose negative numbers are errors, and those of free text. */
    private final boolean[] amount;

    private final boolean[] freeText;
    private final boolean utf8;

    /** A field that spells its column's name may be a repeated header. */
    private final byte[][] names;

    /** Whether a point may be taken as the decimal mark, the unwanted columns that could say otherwise, and whether text is UTF-8. */
    record Marks(boolean points, int[] witnesses, boolean utf8) {}

    PlainRows(byte separator, List<String> header, Marks marks) {
        int width = header.size();
        this.separator = separator;
        this.decimalPoints = marks.points();
        witness = new boolean[width];
        amount = new boolean[width];
        freeText = new boolean[width];
        utf8 = marks.utf8();
        Arrays.stream(marks.witnesses()).forEach(column -> witness[column] = true);
        names = header.stream()
                .map(name -> name.toLowerCase(Locale.ROOT).getBytes(UTF_8))
                .toArray(byte[][]::new);
        codes = new int[width][];
        tables = new IdTable[width];
        numbers = new double[width][];
    }

    void want(Field field, int rows, Cells cells) {
        IdTable ids = field.ids();
        amount[field.column()] |= field.isAmount();
        freeText[field.column()] = field.kind() == Field.Kind.TEXT;
        if (ids == null) {
            numbers[field.column()] = new double[rows];
            cells.put(field, numbers[field.column()]);
        } else {
            tables[field.column()] = ids;
            codes[field.column()] = new int[rows];
            cells.put(field, codes[field.column()]);
        }
    }

    boolean hasIds() {
        return Arrays.stream(tables).anyMatch(Objects::nonNull);
    }

    static int countLines(byte[] bytes, int size) {
        int lines = 0;
        int at = 0;
        for (; at + Long.BYTES <= size; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at) ^ ('\n' * EACH_BYTE);
            // The top bit of a byte stays clear exactly if the byte is zero.
            lines += Long.bitCount(~(((word & (0x7F * EACH_BYTE)) + 0x7F * EACH_BYTE) | word) & TOP_BITS);
        }
        for (; at < size; at++) {
            lines += bytes[at] == '\n' ? 1 : 0;
        }
        return lines;
    }

    /** Returns false on meeting anything that is not plain. */
    boolean parse(byte[] bytes, int size, int firstRow, boolean allowTexts) {
        int at = 0;
        for (int row = firstRow; at < size && at != DECLINED; row++) {
            at = parseRow(bytes, at, row, allowTexts);
        }
        return at != DECLINED;
    }

    private int parseRow(byte[] bytes, int start, int row, boolean allowTexts) {
        int at = start;
        if (bytes[at] == '#' || bytes[at] == '%' || bytes[at] == '/' || bytes[at] == ' ') {
            return DECLINED;
        }
        for (int column = 0; column < codes.length; column++) {
            if (column > 0 && bytes[at++] != separator) {
                return DECLINED;
            }
            if (numbers[column] != null) {
                at = amount[column] && bytes[at] == '-' ? DECLINED : parseNumber(bytes, at, numbers[column], row);
            } else if (codes[column] != null) {
                at = parseId(bytes, at, column, row, allowTexts);
            } else {
                at = skip(bytes, at, witness[column]);
            }
            if (at == DECLINED) {
                return DECLINED;
            }
        }
        at += bytes[at] == '\r' ? 1 : 0;
        return bytes[at] == '\n' ? at + 1 : DECLINED;
    }

    /** The number of leading bytes of a word that are digits. */
    private static int digitsIn(long word) {
        long values = word ^ ('0' * EACH_BYTE);
        return Long.numberOfTrailingZeros(((values + 0x76 * EACH_BYTE) | values) & TOP_BITS) >> 3;
    }

    /** The value of a word's first 1 to 8 digits: neighbouring digits, pairs and fours are joined by one product each. */
    private static long valueOf(long word, int digits) {
        long value = (word << (Long.SIZE - 8 * digits)) & (0x0F * EACH_BYTE);
        value = ((value * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
        value = ((value * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return (value * (1 + (10_000L << 32))) >>> 32;
    }

    private int parseId(byte[] bytes, int start, int column, int row, boolean allowTexts) {
        long word = (long) WORDS.get(bytes, start);
        int digits = digitsIn(word);
        if (digits > 0 && (digits == 1 || bytes[start] != '0')) {
            long value = valueOf(word, digits);
            if (digits < IdTable.MOST_DIGITS && isDigit(bytes[start + digits])) {
                value = 10 * value + bytes[start + digits++] - '0';
            }
            if (endsField(bytes[start + digits])) {
                codes[column][row] = (int) value;
                return start + digits;
            }
        }
        return allowTexts ? parseText(bytes, start, column, row) : DECLINED;
    }

    private int parseText(byte[] bytes, int start, int column, int row) {
        int end = start;
        while (bytes[end] >= ' ' && bytes[end] != '"' && bytes[end] != separator) {
            end++;
        }
        if (freeText[column] && utf8 && (bytes[end] < 0 || end == start)) {
            return parseName(bytes, start, column, row);
        }
        if (end == start
                || end - start > Limits.FIELD
                || bytes[start] == ' '
                || bytes[end - 1] == ' '
                || !endsField(bytes[end])
                || bytes[start] == '<'
                || bytes[start] == '#'
                || spellsName(bytes, start, end, names[column])) {
            return DECLINED;
        }
        codes[column][row] = tables[column].addText(bytes, start, end);
        return end;
    }

    /** A name may be empty or have accents. */
    private int parseName(byte[] bytes, int start, int column, int row) {
        int end = skip(bytes, start, false);
        String name =
                end == DECLINED || end - start > Limits.FIELD ? "\uFFFD" : new String(bytes, start, end - start, UTF_8);
        codes[column][row] = tables[column].add(name);
        return name.indexOf('\uFFFD') < 0 ? end : DECLINED;
    }

    private static boolean spellsName(byte[] bytes, int start, int end, byte[] name) {
        boolean same = end - start == name.length;
        for (int k = 0; same && k < name.length; k++) {
            same = (bytes[start + k] | ' ') == (name[k] | ' ');
        }
        return same;
    }

    private int parseNumber(byte[] bytes, int start, double[] column, int row) {
        boolean negative = bytes[start] == '-';
        int first = negative ? start + 1 : start;
        long word = (long) WORDS.get(bytes, first);
        int digits = digitsIn(word);
        if (digits == 0) {
            return DECLINED;
        }
        long value = valueOf(word, digits);
        int at = first + digits;
        if (!endsField(bytes[at])) {
            return parseLongerNumber(bytes, start, at, value, column, row);
        }
        column[row] = (double) (negative ? -value : value);
        return at;
    }

    /** Goes on from the first digits, through more digits and a fraction; leaves exponents and long numbers to the library. */
    private int parseLongerNumber(byte[] bytes, int start, int from, long first, double[] column, int row) {
        long value = first;
        int at = from;
        int point = -1;
        for (; isDigit(bytes[at]) || (bytes[at] == '.' && point < 0); at++) {
            point = bytes[at] == '.' ? at : point;
            value = bytes[at] == '.' ? value : 10 * value + bytes[at] - '0';
        }
        if (point >= 0 && !decimalPoints) {
            return DECLINED;
        }
        if (endsField(bytes[at]) && at - start <= EXACT_DIGITS) {
            double size = (double) value / POWERS_OF_TEN[point < 0 ? 0 : at - point - 1];
            column[row] = bytes[start] == '-' ? -size : size;
            return at;
        }
        while (isDigit(bytes[at]) || bytes[at] == 'e' || bytes[at] == 'E' || bytes[at] == '-' || bytes[at] == '+') {
            at++;
        }
        try {
            column[row] = JavaDoubleParser.parseDouble(bytes, start, at - start);
            return Double.isFinite(column[row]) ? at : DECLINED;
        } catch (NumberFormatException notANumber) {
            return DECLINED;
        }
    }

    private int skip(byte[] bytes, int start, boolean watched) {
        int at = start;
        for (; !endsField(bytes[at]); at++) {
            if (bytes[at] == '"' || bytes[at] == '\t' || (watched && bytes[at] == ',')) {
                return DECLINED;
            }
        }
        return separator == ' ' && at == start ? DECLINED : at;
    }

    private boolean endsField(byte b) {
        return b == separator || b == '\n' || b == '\r';
    }

    private static boolean isDigit(byte b) {
        return b >= '0' && b <= '9';
    }
}
