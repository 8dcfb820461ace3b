package dev.locus.gis;

import dev.locus.api.spi.Numbers;
import dev.locus.io.Report;
import dev.locus.io.output.ReportTable;
import dev.locus.io.output.ReportTable.Heading;
import dev.locus.io.output.Terminal;
import dev.locus.io.spi.OutputFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A report's tables as the sheets of an Excel workbook. Text is stored as text, so an id keeps its zeros and no name runs as a formula. */
public final class WorkbookOutput implements OutputFormat {
    /** Excel's limits: the rows of a sheet, and the characters of a cell. */
    private static final int MOST_ROWS = 1_048_576;

    private static final int MOST_CHARACTERS = 32_767;

    /** A summary of up to this many plans has a column for each. */
    private static final int MOST_ABREAST = 12;

    /** Rows are written out after this many, which is also how many decide the widths of the columns. */
    private static final int ROWS_AT_ONCE = 1000;

    /** Creates the format. */
    public WorkbookOutput() {}

    @Override
    public String name() {
        return "xlsx";
    }

    @Override
    public List<String> endings() {
        return List.of(".xlsx");
    }

    @Override
    public void write(Report report, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "locus", null);
        book.setCompressionLevel(1);
        for (ReportTable table : report.tables()) {
            Worksheet sheet = book.newWorksheet(table.name());
            if (table.name().equals("summary") && table.lines().count() <= MOST_ABREAST) {
                abreast(table, sheet);
            } else if (table.lines().skip(MOST_ROWS - 1).findAny().isPresent()) {
                sheet.value(
                        0,
                        0,
                        "The " + table.name() + " have more than the " + Numbers.readable(MOST_ROWS - 1)
                                + " rows that a sheet holds, so none are listed here. Write them as CSV, with --assignments FILE.csv.");
            } else {
                byRow(table, sheet);
            }
            sheet.finish();
        }
        book.finish();
    }

    private static void abreast(ReportTable table, Worksheet sheet) {
        List<ReportTable.Line> plans = table.lines().toList();
        sheet.width(0, 44);
        for (int row = 0; row < table.headings().size(); row++) {
            Heading heading = table.headings().get(row);
            sheet.value(row, 0, heading.label());
            sheet.style(row, 0).bold().verticalAlignment("top").set();
            for (int plan = 0; plan < plans.size(); plan++) {
                Object value = plans.get(plan).cells().get(row);
                sheet.width(plan + 1, 36);
                put(sheet, row, plan + 1, value);
                var style = sheet.style(row, plan + 1)
                        .format(formatOf(heading, value))
                        .wrapText(true)
                        .verticalAlignment("top")
                        .horizontalAlignment("left");
                (row == 0 ? style.bold().fillColor("E8EDF2") : style).set();
            }
        }
        sheet.freezePane(1, 1);
    }

    private static void byRow(ReportTable table, Worksheet sheet) throws IOException {
        List<Heading> headings = table.headings();
        List<ReportTable.Line> sample = table.lines().limit(ROWS_AT_ONCE).toList();
        // The columns of plans and of names are there for every report, and are left out where no row fills them.
        int[] columns = IntStream.range(0, headings.size())
                .filter(k -> !headings.get(k).name().matches("part|name|facility_name")
                        || table.lines().anyMatch(line -> !line.cells().get(k).equals("")))
                .toArray();
        for (int column = 0; column < columns.length; column++) {
            int k = columns[column];
            sheet.value(0, column, text(headings.get(k).label()));
            sheet.style(0, column)
                    .bold()
                    .fillColor("E8EDF2")
                    .wrapText(true)
                    .verticalAlignment("top")
                    .set();
            int longest = sample.stream()
                    .mapToInt(line -> line.cells().get(k) instanceof String own ? own.length() : 0)
                    .max()
                    .orElse(0);
            sheet.width(column, Math.max(14, Math.min(100, longest + 2)));
        }
        sheet.freezePane(0, 1);
        int row = 1;
        for (Iterator<ReportTable.Line> lines = table.lines().iterator(); lines.hasNext(); row++) {
            List<Object> cells = lines.next().cells();
            for (int column = 0; column < columns.length; column++) {
                Object value = cells.get(columns[column]);
                put(sheet, row, column, value);
                String format = formatOf(headings.get(columns[column]), value);
                if (!format.equals("General")
                        && value instanceof Number
                        && !table.name().equals("assignments")) {
                    sheet.style(row, column).format(format).set();
                }
            }
            if (row % ROWS_AT_ONCE == 0) {
                sheet.flush();
            }
        }
    }

    private static String formatOf(Heading heading, Object value) {
        if (!(value instanceof Number number)
                || heading.name().matches("lon|lat|x|y")
                || heading.name().equals(heading.label())) {
            return "General";
        }
        double size = Math.abs(number.doubleValue());
        if (heading.type() == ReportTable.Type.SHARE) {
            return size > 0 && size < 1 && Math.min(size, 1 - size) < 0.001 ? "0.0000%" : "0.0%";
        }
        return size >= 100 || size == Math.rint(size) ? "#,##0" : size >= 0.1 ? "0.00" : "General";
    }

    private static void put(Worksheet sheet, int row, int column, Object value) {
        if (value instanceof Number number) {
            sheet.value(row, column, number);
        } else if (value instanceof Boolean truth) {
            sheet.value(row, column, truth);
        } else if (!value.equals("")) {
            sheet.inlineString(row, column, text(value.toString()));
        }
    }

    private static String text(String given) {
        String safe = Terminal.safeLines(given);
        return safe.substring(0, Math.min(MOST_CHARACTERS, safe.length()));
    }
}
