package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of any table one by one, leaves out those that are no data, and words every error. */
final class AnyRows {
    private final Source source;
    private final Layout layout;
    private final Table.Options options;
    private final Cells cells;
    private final BadRows bad;
    private final List<Field> idFields;
    private final List<Field> numberFields;
    private final List<IntArrayList> codes;
    private final List<Decimals> numbers;

    /** The numeric columns that nobody wants, which may still show the decimal mark. */
    private final int[] witnesses;

    /** Rows that are notes if no data follows them. */
    private final List<Row> trailing = new ArrayList<>();

    private int count;
    private int witnessed;
    private boolean warnedOfComments;
    private boolean warnedOfNoData;

    AnyRows(Source source, Layout layout, Table.Options options, List<Field> fields, int[] witnesses) {
        this.source = source;
        this.layout = layout;
        this.options = options;
        this.witnesses = witnesses;
        cells = new Cells(source.name());
        bad = options.badRows();
        idFields = fields.stream().filter(field -> field.ids() != null).toList();
        numberFields = fields.stream().filter(field -> field.ids() == null).toList();
        codes = idFields.stream().map(field -> new IntArrayList()).toList();
        numbers = numberFields.stream()
                .map(field -> new Decimals(source.name(), layout.separator(), options.decimalMark(), field))
                .toList();
    }

    Cells read() {
        RowReader reader = new RowReader(source.name(), source.reader(), layout.separator(), layout.spacedQuotes());
        long previous = layout.headerLine();
        for (Row row = reader.next(); row != null; previous = row.line(), row = reader.next()) {
            if (row.line() <= layout.headerLine()) {
                continue;
            }
            if (repeatsTheTop(row)) {
                options.notes().drop("repeated headers", 1);
            } else if (row.comment()) {
                options.notes().drop("comments", 1);
                warnedOfComments = warnedOfComments || warnIfDataLike(row);
            } else if (count > 0
                    && !numberFields.isEmpty()
                    && layout.names().size() > 1
                    && Margins.isNote(row, row.line() > previous + 1 || !trailing.isEmpty())) {
                trailing.add(row);
            } else {
                trailing.forEach(this::take);
                trailing.clear();
                take(row);
            }
        }
        if (!trailing.isEmpty()) {
            warn(
                    trailing.get(0),
                    "the text " + Faults.show(trailing.get(0).label())
                            + " below the table is skipped as a note, as is any after it");
            options.notes().drop("notes", trailing.size());
        }
        bad.report();
        return finish();
    }

    private Cells finish() {
        if (count == 0) {
            throw source.fault("there are no rows of data; the list is empty");
        }
        int evidence = numbers.stream().mapToInt(Decimals::evidence).reduce(0, (a, b) -> a | b);
        for (int f = 0; f < idFields.size(); f++) {
            cells.put(idFields.get(f), codes.get(f).toArray());
        }
        for (int f = 0; f < numberFields.size(); f++) {
            cells.put(numberFields.get(f), numbers.get(f).settle(evidence != 0 ? evidence : witnessed));
            if (numbers.get(f).hasClockTimes()) {
                cells.noteMinutes();
            }
        }
        return cells;
    }

    /** Where files were joined, each brings its titles and its header. */
    private boolean repeatsTheTop(Row row) {
        return layout.hasHeader()
                && (row.spells(layout.names())
                        || layout.titles().stream()
                                .anyMatch(title -> !title.hasNumber() && row.spells(title.fields())));
    }

    private void take(Row row) {
        if (row.width() > layout.names().size() && isBesideTheTable(row)) {
            options.notes().drop("notes", 1);
            if (IntStream.range(0, layout.names().size())
                    .allMatch(column -> row.field(column).isEmpty())) {
                return;
            }
        } else {
            requireFit(row);
        }
        if (count == 0 && !layout.hasHeader()) {
            refuseUnknownHeader(row);
        }
        String problem = problemWith(row);
        if (problem != null && count > 0 && Margins.namesATotal(row.label())) {
            warn(row, "the row " + Faults.show(row.label()) + " is left out as a total");
            options.notes().drop("totals", 1);
        } else if (problem != null) {
            bad.add(source.name() + " line " + row.line(), row.label(), problem);
            cells.noteSkipped(count);
        } else if (options.noData().text().isPresent()
                && numberFields.stream()
                        .anyMatch(field -> field.kind() == Field.Kind.LENGTH
                                && options.noData().matches(row.field(field.column())))) {
            options.notes().drop("edges without a length", 1);
        } else {
            keep(row);
        }
    }

    /** A sheet's cells never slip into the next column. In text, a field too many may come from a separator that was not quoted. */
    private boolean isBesideTheTable(Row row) {
        return layout.hasHeader()
                && (source.isSheet()
                        || (row.field(layout.names().size()).isEmpty()
                                && !row.field(layout.names().size() - 1).isEmpty()));
    }

    private @Nullable String problemWith(Row row) {
        for (int f = 0; f < numberFields.size(); f++) {
            Field field = numberFields.get(f);
            String problem = numbers.get(f).hold(cell(row, field));
            if (problem != null) {
                return problem;
            }
        }
        for (Field field : idFields) {
            String id = row.field(field.column());
            if (!field.mayBeMissing()
                    && (id.isEmpty()
                            || id.equalsIgnoreCase("<null>")
                            || id.equals("<NA>")
                            || Names.isSpreadsheetError(id))) {
                return field.name() + " is " + Faults.show(id) + "; every row needs one";
            }
            if (Names.isSpreadsheetError(id)
                    && !Names.isMissing(id)
                    && !field.name().equals("name")) {
                return field.name() + " is " + Faults.show(id) + "; mend the formula";
            }
        }
        return null;
    }

    private String cell(Row row, Field field) {
        String cell = row.field(field.column());
        if (!options.noData().matches(cell)) {
            return cell;
        }
        if (field.kind() == Field.Kind.NUMBER) {
            warnOfNoDataAsCoordinate(row, field);
            return cell;
        }
        options.notes().drop("cells without data", 1);
        return field.mayBeMissing() ? "" : "0";
    }

    /** Such a number may well be a true coordinate, as 0 mostly is, so the row stays. */
    private void warnOfNoDataAsCoordinate(Row row, Field field) {
        double none = options.noData().number();
        if (!warnedOfNoData && none != 0 && Double.isFinite(none)) {
            warnedOfNoData = true;
            warn(
                    row,
                    field.name() + " is " + row.field(field.column())
                            + ", but `nodata` does not hold for coordinates; remove any rows that have no place");
        }
    }

    private void keep(Row row) {
        cells.noteLine(count++, row.line());
        for (int column : witnesses) {
            String cell = row.field(column);
            witnessed |= cell.indexOf(',') >= 0 || (!Decimals.meansPoint(witnessed) && cell.indexOf('.') >= 0)
                    ? Decimals.evidenceOf(cell)
                    : 0;
        }
        for (int f = 0; f < idFields.size(); f++) {
            codes.get(f)
                    .add(requireNonNull(idFields.get(f).ids())
                            .add(row.field(idFields.get(f).column())));
        }
        for (Decimals column : numbers) {
            column.keep(row.line());
        }
    }

    private void refuseUnknownHeader(Row first) {
        for (Field field : numberFields) {
            String cell = first.field(field.column());
            if (!first.hasNumber() && !Decimals.isMissing(cell) && !Decimals.isQuantity(cell)) {
                throw source.fault(
                        first.line(),
                        field.name() + " is " + Faults.show(cell)
                                + "; it must be a finite number. If this row is a header, give its"
                                + " names to `columns` as ROLE=NAME or, for a wide cost table, give `format` matrix");
            }
        }
    }

    private void requireFit(Row row) {
        if (row.width() > layout.names().size()) {
            throw source.fault(
                    row.line(),
                    "there are " + row.width() + " fields, up to " + Faults.show(row.field(row.width() - 1))
                            + ", but the table has " + layout.names().size()
                            + " columns; quote any field that holds the separator"
                            + (layout.hasHeader() ? "" : ", or complete or remove the first row"));
        }
        if (count == Limits.SIZE) {
            throw source.fault(row.line(), "there are more than " + Limits.SIZE + " rows; that is the limit");
        }
    }

    /** An id such as #12 makes its row a comment, which must not go unnoticed. */
    private boolean warnIfDataLike(Row row) {
        boolean dataLike = row.width() == layout.names().size()
                && row.field(0).length() > 1
                && !Cursor.isBlank(row.field(0).charAt(1))
                && numberFields.stream().allMatch(field -> NumberSpelling.isNumber(row.field(field.column())));
        if (dataLike) {
            warn(
                    row,
                    "the row that starts with " + Faults.show(row.field(0))
                            + " is skipped as a comment, as are any like it; if it is data, quote the id");
        }
        return dataLike;
    }

    private void warn(Row row, String warning) {
        options.notes().warn(source.name() + " line " + row.line() + ": " + warning);
    }
}
