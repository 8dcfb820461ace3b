package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.util.List;

/** Reads the rows of any table one by one, and words every error. */
final class AnyRows {
    private final Source source;
    private final Layout layout;
    private final Table.Options options;

    /** The numeric columns that nobody wants, which may still show the decimal mark. */
    private final int[] witnesses;

    AnyRows(Source source, Layout layout, Table.Options options, int[] witnesses) {
        this.source = source;
        this.layout = layout;
        this.options = options;
        this.witnesses = witnesses;
    }

    /** Where files were joined, each brings its titles and its header. */
    private boolean repeatsTheTop(Row row) {
        return layout.hasHeader()
                && (row.spells(layout.names())
                        || layout.titles().stream()
                                .anyMatch(title -> !title.hasNumber() && row.spells(title.fields())));
    }

    Cells read(List<Field> fields) {
        Cells cells = new Cells(source.name());
        List<Field> idFields =
                fields.stream().filter(field -> field.ids() != null).toList();
        List<Field> numberFields =
                fields.stream().filter(field -> field.ids() == null).toList();
        List<IntArrayList> codes =
                idFields.stream().map(field -> new IntArrayList()).toList();
        List<Decimals> numbers = numberFields.stream()
                .map(field -> new Decimals(source.name(), layout.separator(), options.decimalMark(), field))
                .toList();
        RowReader reader = new RowReader(source.name(), source.reader(), layout.separator(), layout.spacedQuotes());
        int count = 0;
        boolean warned = false;
        int witnessed = 0;
        for (Row row = reader.next(); row != null; row = reader.next()) {
            if (row.line() <= layout.headerLine()) {
                continue;
            }
            if (repeatsTheTop(row)) {
                options.notes().drop("repeated headers", 1);
                continue;
            }
            if (row.comment()) {
                options.notes().drop("comments", 1);
                warned = warned || warnIfDataLike(row, numberFields);
                continue;
            }
            requireFit(row, count);
            if (count == 0 && !layout.hasHeader()) {
                refuseUnknownHeader(row, numberFields);
            }
            cells.noteLine(count++, row.line());
            for (int column : witnesses) {
                String cell = row.field(column);
                witnessed |= cell.indexOf(',') >= 0 || (!Decimals.meansPoint(witnessed) && cell.indexOf('.') >= 0)
                        ? Decimals.evidenceOf(cell)
                        : 0;
            }
            for (int f = 0; f < idFields.size(); f++) {
                codes.get(f).add(code(row, idFields.get(f)));
            }
            for (int f = 0; f < numberFields.size(); f++) {
                numbers.get(f).add(row.field(numberFields.get(f).column()), row.line());
            }
        }
        if (count == 0) {
            throw source.fault("there are no rows of data; the list is empty");
        }
        int evidence = numbers.stream().mapToInt(Decimals::evidence).reduce(0, (a, b) -> a | b);
        int tableEvidence = evidence != 0 ? evidence : witnessed;
        for (int f = 0; f < idFields.size(); f++) {
            cells.put(idFields.get(f), codes.get(f).toArray());
        }
        for (int f = 0; f < numberFields.size(); f++) {
            cells.put(numberFields.get(f), numbers.get(f).settle(tableEvidence));
        }
        return cells;
    }

    private int code(Row row, Field field) {
        String id = row.field(field.column());
        if (!field.mayBeMissing()
                && (id.isEmpty() || id.equalsIgnoreCase("<null>") || id.equals("<NA>") || id.equals("#N/A"))) {
            throw source.fault(row.line(), field.name() + " is " + Faults.show(id) + "; every row needs one");
        }
        return requireNonNull(field.ids()).add(id);
    }

    private void refuseUnknownHeader(Row first, List<Field> numberFields) {
        for (Field field : numberFields) {
            String cell = first.field(field.column());
            if (!first.hasNumber() && !Decimals.isMissing(cell)) {
                throw source.fault(
                        first.line(),
                        field.name() + " is " + Faults.show(cell)
                                + "; it must be a finite number. If this row is a header, give its"
                                + " names to `columns` as ROLE=NAME or, for a wide cost table, give `format` matrix");
            }
        }
    }

    private void requireFit(Row row, int count) {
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
    private boolean warnIfDataLike(Row row, List<Field> numberFields) {
        boolean dataLike = row.width() == layout.names().size()
                && row.field(0).length() > 1
                && !Cursor.isBlank(row.field(0).charAt(1))
                && numberFields.stream().allMatch(field -> NumberSpelling.isNumber(row.field(field.column())));
        if (dataLike) {
            options.notes()
                    .warn(source.name() + " line " + row.line() + ": the row that starts with "
                            + Faults.show(row.field(0))
                            + " is skipped as a comment, as are any like it; if it is data, quote the id");
        }
        return dataLike;
    }
}
