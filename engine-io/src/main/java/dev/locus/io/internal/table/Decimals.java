package dev.locus.io.internal.table;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.Numbers;
import dev.locus.io.DecimalMark;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's numbers, and settles whether it writes a decimal point or a decimal comma. Most numbers can be read
 * only one way and so are evidence; those like 1,200 wait for the evidence of their column, or else of the whole table.
 */
final class Decimals {
    private static final int POINT = 1;
    private static final int COMMA = 2;
    private static final Set<String> NO_VALUE = Set.of("inf", "+inf", "infinity", "-");

    private final String file;
    private final char separator;
    private final Optional<DecimalMark> given;
    private final Field field;
    private final DoubleArrayList values = new DoubleArrayList();
    private final IntArrayList doubtfulRows = new IntArrayList();
    private final DoubleArrayList withComma = new DoubleArrayList();
    private String firstDoubt = "";
    private long firstDoubtLine;
    private boolean doubtfulCommas;
    private int evidence;
    private boolean clockTimes;

    /** The cell that was read last: its text, its value, and its other value if a decimal comma would give it one. */
    private String heldText = "";

    private double held;
    private double heldWithComma;

    Decimals(String file, char separator, Optional<DecimalMark> given, Field field) {
        this.file = file;
        this.separator = separator;
        this.given = given;
        this.field = field;
    }

    /** Reads the next cell and holds it until its row is {@linkplain #keep kept}. Returns what is wrong with it, or null. */
    @Nullable
    String hold(String text) {
        heldText = text;
        heldWithComma = Double.NaN;
        held = given.isEmpty()
                ? infer(text)
                : given.get() == DecimalMark.POINT ? NumberSpelling.withPoint(text) : NumberSpelling.withComma(text);
        if (Double.isNaN(held) && field.kind() != Field.Kind.NUMBER && field.kind() != Field.Kind.WEIGHT) {
            held = NumberSpelling.minutes(text);
            clockTimes |= !Double.isNaN(held);
        }
        if (!Double.isFinite(held)) {
            held = Double.POSITIVE_INFINITY;
            return field.mayBeMissing() && isMissing(text)
                    ? null
                    : field.name() + " is " + Faults.show(text) + "; it must be a finite number"
                            + given.map(mark -> " with a decimal " + mark).orElse("");
        }
        return held < 0 && field.isAmount()
                ? field.name() + " is " + text + "; it must be 0 or more, or be named by `nodata`"
                : null;
    }

    void keep(long line) {
        if (!Double.isNaN(heldWithComma)) {
            if (doubtfulRows.isEmpty()) {
                firstDoubt = heldText;
                firstDoubtLine = line;
            }
            doubtfulCommas |= heldText.indexOf(',') >= 0;
            doubtfulRows.add(values.size());
            withComma.add(heldWithComma);
        }
        values.add(held);
    }

    /** Whether any cell was a duration such as 1:05, which is read as minutes. */
    boolean hasClockTimes() {
        return clockTimes;
    }

    /** Whether a cell is a number or a duration. */
    static boolean isQuantity(String text) {
        return NumberSpelling.isNumber(text) || !Double.isNaN(NumberSpelling.minutes(text));
    }

    static boolean isMissing(String text) {
        return Names.isMissing(text) || NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
    }

    private double infer(String text) {
        double point = NumberSpelling.withPoint(text);
        boolean hasComma = text.indexOf(',') >= 0;
        if (!hasComma && (text.indexOf('.') < 0 || (evidence == POINT && !Double.isNaN(point)))) {
            return point;
        }
        double comma = NumberSpelling.withComma(text);
        if (Double.isNaN(point) || Double.isNaN(comma)) {
            evidence |= Double.isNaN(point) == Double.isNaN(comma) ? 0 : Double.isNaN(comma) ? POINT : COMMA;
            return Double.isNaN(comma) ? point : comma;
        }
        heldWithComma = comma;
        return point;
    }

    /** The marks that this column's unmistakable numbers use, as bits. */
    int evidence() {
        return evidence;
    }

    /** The mark that a cell shows the table to use, as a bit; 0 if it shows nothing. */
    static int evidenceOf(String text) {
        return Double.isNaN(NumberSpelling.withPoint(text)) == Double.isNaN(NumberSpelling.withComma(text))
                ? 0
                : Double.isNaN(NumberSpelling.withComma(text)) ? POINT : COMMA;
    }

    static boolean showsComma(int evidence) {
        return (evidence & COMMA) != 0;
    }

    static boolean meansPoint(int evidence) {
        return evidence == POINT;
    }

    double[] settle(int tableEvidence) {
        int verdict = evidence != 0 ? evidence : tableEvidence;
        // With no evidence, 1.200 is plain 1.2, except between semicolons, where decimal commas are at home.
        boolean usual = verdict == 0 && !doubtfulCommas && separator != ';';
        if (!doubtfulRows.isEmpty() && verdict != POINT && verdict != COMMA && !usual) {
            throw Faults.at(
                    file,
                    firstDoubtLine,
                    field.name() + " is " + Faults.show(firstDoubt) + ", which could be "
                            + Numbers.text(NumberSpelling.withPoint(firstDoubt)) + " or "
                            + Numbers.text(NumberSpelling.withComma(firstDoubt))
                            + "; give `decimal mark` point or `decimal mark` comma");
        }
        for (int i = 0; verdict == COMMA && i < doubtfulRows.size(); i++) {
            values.set(doubtfulRows.get(i), withComma.get(i));
        }
        double[] settled = values.toArray();
        values.release();
        return settled;
    }
}
