package dev.locus.gis.internal;

import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Streams a sheet's rows as text. A formula gives the value that was saved with it. */
public final class Sheets {
    private static final int MOST_ROWS = 1 << 20;

    private Sheets() {}

    public static void read(Input input, Content content) throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(input.file().toFile(), new ReadingOptions(false, true))) {
            List<Sheet> sheets = book.getSheets()
                    .filter(sheet -> input.setting("sheet").isPresent()
                            || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet)))
                    .toList();
            try (Stream<Row> rows = sheets.get(Parts.choose(
                            input, "sheet", sheets.stream().map(Sheet::getName).toList()))
                    .openStream()) {
                content.table(withGaps(rows.iterator(), input));
            }
        }
    }

    private static boolean hasCells(Sheet sheet) {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.getPhysicalCellCount() > 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file leaves out empty rows. They are put back, so that a message gives the row that the user sees. */
    private static Iterator<List<String>> withGaps(Iterator<Row> rows, Input input) {
        return new Iterator<>() {
            private @Nullable Row waiting;
            private int number;

            @Override
            public boolean hasNext() {
                return waiting != null || rows.hasNext();
            }

            @Override
            public List<String> next() {
                Row row = waiting == null ? rows.next() : waiting;
                waiting = ++number < Math.min(MOST_ROWS, row.getRowNum()) ? row : null;
                return waiting != null
                        ? List.of()
                        : row.stream().map(cell -> text(cell, input)).toList();
            }
        };
    }

    private static String text(@Nullable Cell cell, Input input) {
        if (cell == null) {
            return "";
        }
        String raw = Objects.toString(cell.getRawValue(), "");
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            throw input.fault("the formula in " + cell.getAddress()
                    + " was saved without its value; open the workbook in a spreadsheet and save it again");
        }
        return cell.getValue() instanceof Number number
                ? Numbers.text(number.doubleValue())
                : cell.getValue() instanceof Boolean flag ? flag.toString() : raw;
    }
}
