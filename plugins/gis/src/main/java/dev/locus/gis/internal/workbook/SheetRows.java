package dev.locus.gis.internal.workbook;

import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Input;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Streams a sheet's rows as text. Empty rows are put back, so that a message gives the row that the user sees. */
final class SheetRows implements Iterator<List<String>>, Closeable {
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;

    /** It stands in a formula's cell, so that only a cell that is needed gives an error, and that error says why. */
    private static final String UNCALCULATED = "a formula without its value; open the workbook and save it again";

    private final Workbook book;
    private final Input input;
    private final Part sheet;
    private final PriorityQueue<Merge> ahead = new PriorityQueue<>(Comparator.comparingInt(merge -> merge.top));
    private final List<Merge> open = new ArrayList<>();
    private boolean calculated;
    private boolean warnedOfMerges;

    /** The number of the row that was returned last, and of the next that the file has; 0 after its last. */
    private int number;

    private int waiting;

    /** Cells that are shown as one, with the value of the first. */
    private static final class Merge {
        final int top;
        final int bottom;
        final int left;
        final int right;
        String value = "";

        Merge(String range) {
            String[] corners = range.split(":", 2);
            top = row(corners[0]);
            bottom = row(corners[corners.length - 1]);
            left = column(corners[0]);
            right = column(corners[corners.length - 1]);
        }
    }

    /** The merged ranges follow the cells, so the sheet is walked twice. */
    SheetRows(Workbook book, String part, Input input) throws IOException {
        this.book = book;
        this.input = input;
        calculated = !book.awaitsCalculation;
        try (Part first = new Part(book.zip, part)) {
            String previous = "";
            for (String name = first.next(""); !name.isEmpty(); previous = name, name = first.next("")) {
                if (name.equals("mergeCell")) {
                    ahead.add(new Merge(first.attribute("ref")));
                }
                // Libraries that cannot calculate write 0 for every formula.
                calculated = calculated
                        || (name.equals("v")
                                && previous.equals("f")
                                && !first.text().matches("0?"));
            }
        }
        sheet = new Part(book.zip, part);
        findRow();
    }

    private static int row(String address) {
        return Integer.parseInt(address.replaceAll("\\D", ""));
    }

    private static int column(String address) {
        int column = 0;
        for (int k = 0; k < Math.min(4, address.length()) && address.charAt(k) >= 'A'; k++) {
            column = 26 * column + address.charAt(k) - 'A' + 1;
        }
        return Math.min(MOST_COLUMNS, column) - 1;
    }

    private void findRow() {
        String name = sheet.next("sheetData");
        while (!name.isEmpty() && !name.equals("row")) {
            name = sheet.next("sheetData");
        }
        waiting = name.isEmpty()
                ? 0
                : Math.max(
                        number + 1,
                        sheet.attribute("r").isEmpty()
                                ? 0
                                : Math.min(MOST_ROWS, Integer.parseInt(sheet.attribute("r"))));
    }

    @Override
    public boolean hasNext() {
        return waiting > 0;
    }

    @Override
    public List<String> next() {
        List<String> cells = new ArrayList<>();
        if (++number == waiting) {
            sheet.each("row", name -> {
                if (name.equals("c")) {
                    put(cells, sheet.attribute("r").isEmpty() ? cells.size() : column(sheet.attribute("r")), cell());
                }
            });
            findRow();
        }
        fillMerges(cells);
        return cells;
    }

    private static void put(List<String> cells, int column, String text) {
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, text);
    }

    /** A merged value stands in each of its rows. Only a number also stands in each column, since a text across columns is a title. */
    private void fillMerges(List<String> cells) {
        while (!ahead.isEmpty() && ahead.element().top <= number) {
            Merge merge = ahead.remove();
            merge.value = merge.left < cells.size() ? cells.get(merge.left) : "";
            open.add(merge);
        }
        open.removeIf(merge -> merge.bottom < number || merge.value.isEmpty());
        for (Merge merge : open) {
            boolean numeric = !Double.isNaN(Numbers.parse(merge.value));
            if (number > merge.top && cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            IntStream.rangeClosed(merge.left, numeric ? merge.right : merge.left)
                    .forEach(column -> put(cells, column, merge.value));
            if (numeric && merge.left > 0 && !warnedOfMerges) {
                warnedOfMerges = true;
                input.warn(
                        "the number " + merge.value + " in row " + merge.top
                                + " is merged over several cells and counts in each, as do any like it; if it is their total, share it out");
            }
        }
    }

    private String cell() {
        String type = sheet.attribute("t");
        int style = sheet.attribute("s").isEmpty() ? 0 : Integer.parseInt(sheet.attribute("s"));
        boolean formula = false;
        String value = "";
        for (String name = sheet.next("c"); !name.isEmpty(); name = sheet.next("c")) {
            formula |= name.equals("f");
            value = name.equals("v") ? sheet.text() : name.equals("is") ? sheet.richText("is") : value;
        }
        if (formula && (!calculated || (value.isEmpty() && !type.equals("str")))) {
            return UNCALCULATED;
        }
        Workbook.NumberFormat format =
                style < book.styles.size() ? book.styles.get(style) : Workbook.NumberFormat.of("");
        return value.isEmpty()
                ? ""
                : switch (type) {
                    case "s" -> book.texts.get(Integer.parseInt(value.strip()));
                    case "b" -> Boolean.toString(value.equals("1"));
                    case "d" -> format.duration() ? value.replaceFirst(".*T", "") : value;
                    case "", "n" -> shown(value, format);
                    default -> value;
                };
    }

    private static String shown(String stored, Workbook.NumberFormat format) {
        double value = Numbers.parse(stored);
        if (format.duration() && value >= 0) {
            long millis = Math.round(value * 86_400_000);
            return String.format(
                    Locale.ROOT,
                    "%d:%02d:%02d.%03d",
                    millis / 3_600_000,
                    millis / 60_000 % 60,
                    millis / 1000 % 60,
                    millis % 1000);
        }
        String text = Double.isNaN(value) ? stored : Numbers.text(value);
        return value >= 0 && value == Math.rint(value)
                ? "0".repeat(Math.max(0, format.digits() - text.length())) + text
                : text;
    }

    @Override
    public void close() throws IOException {
        sheet.close();
    }
}
