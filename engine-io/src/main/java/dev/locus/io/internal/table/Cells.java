package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.Ids;
import dev.locus.api.Unit;
import dev.locus.io.InputException;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The wanted columns of a table, and the line of each row. */
public final class Cells {
    private final String file;
    private final Map<Integer, int[]> codes = new HashMap<>();
    private final Map<Integer, double[]> numbers = new HashMap<>();
    /** The rows at which the lines stop being consecutive, and those rows' lines. */
    private final IntArrayList breakRows = new IntArrayList();

    private final LongArrayList breakLines = new LongArrayList();

    /** For each bad row that was left out, how many rows were kept before it. */
    private final IntArrayList skipped = new IntArrayList();

    private boolean minutes;

    /** Starts with no columns. */
    public Cells(String file) {
        this.file = file;
    }

    /** Sets a column of id codes. */
    public void put(Field field, int[] column) {
        codes.put(field.column(), column);
    }

    /** Sets a column of numbers. */
    public void put(Field field, double[] column) {
        numbers.put(field.column(), column);
    }

    /** Notes the line of a row. Rows come in order, and one that is not noted follows the line before. */
    public void noteLine(int row, long line) {
        int last = breakRows.size() - 1;
        if (last < 0 || breakLines.get(last) + row - breakRows.get(last) != line) {
            breakRows.add(row);
            breakLines.add(line);
        }
    }

    /** Returns a column of id codes. */
    public int[] codes(Field field) {
        return requireNonNull(codes.get(field.column()));
    }

    /** Returns a column of ids, row by row. */
    public RowIds ids(Field field) {
        return new RowIds(requireNonNull(field.ids()), codes(field));
    }

    /** Returns a column of numbers. */
    public double[] numbers(Field field) {
        return requireNonNull(numbers.get(field.column()));
    }

    void noteSkipped(int keptBefore) {
        skipped.add(keptBefore);
    }

    /** Returns the row number of each row that was kept. Rows of data count from 1, skipped ones included. */
    public Ids rowNumbers(int rows) {
        if (skipped.isEmpty()) {
            return Ids.numbered(1, rows);
        }
        int[] numbers = new int[rows];
        for (int row = 0, before = 0; row < rows; row++) {
            while (before < skipped.size() && skipped.get(before) <= row) {
                before++;
            }
            numbers[row] = row + before + 1;
        }
        return new RowIds(new IdTable(), numbers);
    }

    void noteMinutes() {
        minutes = true;
    }

    /** Returns the unit of the costs or lengths under a header: minutes if they were written as h:mm, or else what the header says. */
    public Optional<Unit> unit(String header) {
        return minutes ? Optional.of(Unit.MINUTE) : Role.unitOf(header);
    }

    void dropLastRow() {
        codes.replaceAll((column, values) -> Arrays.copyOf(values, values.length - 1));
        numbers.replaceAll((column, values) -> Arrays.copyOf(values, values.length - 1));
    }

    /** Returns the file and line of a row. */
    public String place(int row) {
        int found = Arrays.binarySearch(breakRows.buffer, 0, breakRows.size(), row);
        int at = found >= 0 ? found : -found - 2;
        return file + " line " + (breakLines.get(at) + row - breakRows.get(at));
    }

    /** Returns an error about a row. */
    public InputException fault(int row, String problem) {
        return Faults.in(place(row), problem);
    }
}
