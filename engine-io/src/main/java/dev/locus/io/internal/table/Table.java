package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.io.DecimalMark;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A delimited file whose layout has been found, ready to have some of its columns read. */
public final class Table {
    private static final Set<String> TOTALS = Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt");

    private final Source source;
    private final Columns columns;
    private final Layout layout;
    private final Options options;

    /**
     * What the user said about reading tables, and where warnings go.
     *
     * @param threads how many threads may read a large plain file
     */
    public record Options(Optional<DecimalMark> decimalMark, int threads, Consumer<String> warnings) {}

    private Table(Source source, Columns columns, Layout layout, Options options) {
        this.source = source;
        this.columns = columns;
        this.layout = layout;
        this.options = options;
    }

    /**
     * Finds a table's layout.
     *
     * @param roles those that its header may name
     * @param leastWidth the fewest columns that a row of data has
     * @param isKnownId tells the first field of a data row from a header or a title, where the ids are known
     */
    public static Table open(
            Source source,
            Set<Role> roles,
            int leastWidth,
            Predicate<String> isKnownId,
            Columns columns,
            Options options) {
        Layout layout = Layout.of(source, new Layout.Expectation(roles, columns, leastWidth, isKnownId));
        Table table = new Table(source, columns, layout, options);
        layout.titleLikeData()
                .ifPresent(
                        title -> table.warn(
                                source.name() + " line " + title.line(),
                                "the rows above the header on line " + layout.headerLine()
                                        + " are skipped as titles, though this one looks like data; if it is, move the header to the top"));
        return table;
    }

    /** Returns the same table with its first row as the header, if it has none: a wide table's header names no role. */
    public Table withFirstRowAsHeader() {
        List<Row> rows = layout.sample();
        if (layout.hasHeader() || rows.isEmpty()) {
            return this;
        }
        List<String> names =
                new ArrayList<>(rows.get(0).fields().subList(0, rows.get(0).width()));
        if (rows.size() > 1
                && rows.stream()
                        .skip(1)
                        .allMatch(row ->
                                row.fields().size() == rows.get(0).fields().size() + 1)) {
            names.add(0, ""); // The corner above the ids was left out.
        }
        Layout headed = new Layout(
                layout.separator(),
                layout.spacedQuotes(),
                names,
                true,
                rows.get(0).line(),
                layout.titles(),
                rows.subList(1, rows.size()));
        return new Table(source, columns, headed, options);
    }

    /** Returns the same table with other column choices. */
    public Table withColumns(Columns others) {
        return new Table(source, others, layout, options);
    }

    /** Returns the file. */
    public Source source() {
        return source;
    }

    /** Returns the user's choice of columns. */
    public Columns columns() {
        return columns;
    }

    /** Returns whether the table has a header. */
    public boolean hasHeader() {
        return layout.hasHeader();
    }

    /** Returns whether blanks separate the fields. */
    public boolean isBlankSeparated() {
        return layout.separator() == ' ';
    }

    /** Returns the columns' names, which are empty if there is no header. */
    public List<String> names() {
        return layout.names();
    }

    /** Returns a column's first cells. */
    public List<String> sample(int column) {
        return layout.sample().stream().map(row -> row.field(column)).toList();
    }

    /** Returns whether a column's first cells have words and no number. */
    public boolean isText(int column) {
        return !filled(column).isEmpty() && filled(column).stream().noneMatch(NumberSpelling::isNumber);
    }

    private List<String> filled(int column) {
        return sample(column).stream().filter(cell -> !Decimals.isMissing(cell)).toList();
    }

    /** Returns whether a column's first cells are numbers, some perhaps missing. */
    public boolean isNumeric(int column) {
        List<String> filled = filled(column);
        return !filled.isEmpty() && filled.stream().allMatch(NumberSpelling::isNumber);
    }

    /** Returns the column with a role, or -1. */
    public int find(Role role) {
        return columns.find(role, names(), source.name());
    }

    /** Returns the column with a role; in a table without a header, the one at its usual position. */
    public int require(Role role, int position) {
        int column = find(role);
        if (column < 0 && !hasHeader() && position < names().size()) {
            return position;
        }
        if (column < 0) {
            throw source.fault("no column is " + role + "; " + Columns.listing(names()) + ". Name it with --columns "
                    + role + "=NAME");
        }
        return column;
    }

    /** Reads the rows. A large plain file takes the fast path; whatever that declines is read here, and any error worded. */
    public Cells read(List<Field> fields) throws IOException {
        for (Field field : fields) {
            for (Field other : fields.size() < 10 ? fields : List.<Field>of()) {
                if (field.column() == other.column() && !field.name().equals(other.name())) {
                    throw source.fault("column " + (field.column() + 1) + " is both " + field.name() + " and "
                            + other.name() + "; give each its own with --columns");
                }
            }
        }
        Cells cells = readPlainRows(fields).orElseGet(() -> readAnyRows(fields));
        fields.stream().filter(field -> field.ids() != null).findFirst().ifPresent(id -> warnOfTotals(cells, id));
        return cells;
    }

    private void warnOfTotals(Cells cells, Field id) {
        int last = cells.codes(id).length - 1;
        String name = requireNonNull(id.ids()).text(cells.codes(id)[last]);
        if (TOTALS.contains(Role.simplify(name))) {
            warn(
                    cells.place(last),
                    "the row " + Faults.show(name) + " is read as data; remove it if it sums the others");
        }
    }

    private void warn(String place, String warning) {
        options.warnings().accept(place + ": " + warning);
    }

    private Optional<Cells> readPlainRows(List<Field> fields) throws IOException {
        if (!source.isShort()
                && source.plainFile().isPresent()
                && !layout.sample().isEmpty()) {
            boolean points = options.decimalMark()
                    .map(mark -> mark == DecimalMark.POINT)
                    .orElseGet(() -> layout.separator() != ';' || Decimals.meansPoint(sampleEvidence()));
            return PlainTable.read(source, layout, fields, points, options.threads());
        }
        return Optional.empty();
    }

    private Cells readAnyRows(List<Field> fields) {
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
        for (Row row = reader.next(); row != null; row = reader.next()) {
            if (row.line() <= layout.headerLine()
                    || (hasHeader() && row.fields().equals(names()))) {
                continue;
            }
            if (row.comment()) {
                warned = warned || warnIfDataLike(row, numberFields);
                continue;
            }
            requireFit(row, count);
            if (count == 0 && !hasHeader()) {
                refuseUnknownHeader(row, numberFields);
            }
            cells.noteLine(count++, row.line());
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
        int tableEvidence = evidence != 0 ? evidence : sampleEvidence();
        for (int f = 0; f < idFields.size(); f++) {
            cells.put(idFields.get(f), codes.get(f).toArray());
        }
        for (int f = 0; f < numberFields.size(); f++) {
            cells.put(numberFields.get(f), numbers.get(f).settle(tableEvidence));
        }
        return cells;
    }

    /** What the numeric columns, wanted or not, show about the decimal mark in the first rows. */
    private int sampleEvidence() {
        return IntStream.range(0, Math.min(100, names().size()))
                .filter(this::isNumeric)
                .flatMap(column -> sample(column).stream().mapToInt(Decimals::evidenceOf))
                .reduce(0, (a, b) -> a | b);
    }

    private int code(Row row, Field field) {
        String id = row.field(field.column());
        if (id.isEmpty()) {
            throw source.fault(row.line(), field.name() + " is empty; every row needs one");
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
                                + " names to --columns as ROLE=NAME or, for a wide cost table, give --as matrix");
            }
        }
    }

    private void requireFit(Row row, int count) {
        if (row.width() > names().size()) {
            throw source.fault(
                    row.line(),
                    "there are " + row.width() + " fields, up to " + Faults.show(row.field(row.width() - 1))
                            + ", but the table has " + names().size()
                            + " columns; quote any field that holds the separator"
                            + (hasHeader() ? "" : ", or complete or remove the first row"));
        }
        if (count == Limits.SIZE) {
            throw source.fault(row.line(), "there are more than " + Limits.SIZE + " rows; that is the limit");
        }
    }

    /** An id such as #12 makes its row a comment, which must not go unnoticed. */
    private boolean warnIfDataLike(Row row, List<Field> numberFields) {
        boolean dataLike = row.width() == names().size()
                && row.field(0).length() > 1
                && !Cursor.isBlank(row.field(0).charAt(1))
                && numberFields.stream().allMatch(field -> NumberSpelling.isNumber(row.field(field.column())));
        if (dataLike) {
            warn(
                    source.name() + " line " + row.line(),
                    "the row that starts with "
                            + Faults.show(row.field(0))
                            + " is skipped as a comment, as are any like it; if it is data, quote the id");
        }
        return dataLike;
    }
}
