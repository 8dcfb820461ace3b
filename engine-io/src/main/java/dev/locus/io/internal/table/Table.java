package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import dev.locus.io.DecimalMark;
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A delimited file whose layout has been found, ready to have some of its columns read. */
public final class Table {

    private static final Set<String> ROW_NUMBERS =
            Set.of("unnamed0", "index", "objectid", "oid", "fid", "row", "rowid", "no", "nr", "#", "1", "indexlevel0");

    private final Source source;
    private final Columns columns;
    private final Layout layout;
    private final Options options;

    /**
     * What the user said about reading tables, and where warnings go.
     *
     * @param threads how many threads may read a large plain file
     */
    public record Options(
            Optional<DecimalMark> decimalMark, int threads, BadRows.Policy policy, NoData noData, Notes notes) {
        /** Returns a new count of one file's bad rows. */
        public BadRows badRows() {
            return new BadRows(policy, notes);
        }
    }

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
        int below = rows.size() > 1 && Headers.namesTheRows(rows.get(1)) ? 2 : 1;
        Layout headed = new Layout(
                layout.separator(),
                layout.spacedQuotes(),
                Headers.withoutNotesBeside(names, rows.subList(1, rows.size())),
                true,
                rows.get(below - 1).line(),
                layout.titles(),
                rows.subList(below, rows.size()),
                Optional.empty());
        return new Table(source, columns, headed, options);
    }

    /** Returns the same table with a comment above it as the header, if that is as wide as the rows: "#query" may be a corner. */
    public Table withCommentAsHeader() {
        return layout.hasHeader()
                ? this
                : layout.lastComment()
                        .filter(top -> !layout.sample().isEmpty()
                                && top.width() == layout.sample().get(0).width()
                                && top.width() > 2)
                        .map(top -> new Table(
                                source,
                                columns,
                                new Layout(
                                        layout.separator(),
                                        layout.spacedQuotes(),
                                        top.fields().subList(0, top.width()),
                                        true,
                                        top.line(),
                                        layout.titles(),
                                        layout.sample(),
                                        Optional.empty()),
                                options))
                        .orElse(this);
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
        return !filled(column).isEmpty() && filled(column).stream().noneMatch(Decimals::isQuantity);
    }

    private List<String> filled(int column) {
        return sample(column).stream().filter(cell -> !Decimals.isMissing(cell)).toList();
    }

    /** Returns whether a column's first cells are numbers, some perhaps missing. */
    public boolean isNumeric(int column) {
        List<String> filled = filled(column);
        return !filled.isEmpty()
                && filled.stream()
                        .allMatch(cell ->
                                Decimals.isQuantity(cell) || options.noData().matches(cell));
    }

    /** Returns whether a column only counts or ranks the rows, as pandas, R and ArcGIS add one to. */
    public boolean isRowNumber(int column) {
        double[] values =
                sample(column).stream().mapToDouble(NumberSpelling::plain).toArray();
        boolean rising = values.length > 0
                && IntStream.range(0, values.length)
                        .allMatch(row -> values[row] % 1 == 0 && (row == 0 || values[row] > values[row - 1]));
        String name = Role.simplify(names().get(column));
        return hasHeader()
                && ((rising && (name.isEmpty() || ROW_NUMBERS.contains(name)))
                        || name.equals("nearrank")
                        || name.equals("destinationrank"));
    }

    /** Returns whether a value comes twice among a column's first cells. */
    public boolean repeats(int column) {
        return sample(column).stream().distinct().count() < sample(column).size();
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
            throw source.fault("no column is " + role + "; " + Columns.listing(names()) + ". Name it with `columns` "
                    + role + "=NAME");
        }
        return column;
    }

    /** Reads the rows. A large plain file takes the fast path; whatever that declines is read here, and any error worded. */
    public Cells readWithTotals(List<Field> all) throws IOException {
        List<Field> fields = all.stream().filter(field -> !field.isCarried()).toList();
        for (Field field : fields) {
            for (Field other : fields.size() < 10 ? fields : List.<Field>of()) {
                if (field.column() == other.column() && !field.name().equals(other.name())) {
                    throw source.fault("column " + (field.column() + 1) + " is both " + field.name() + " and "
                            + other.name() + "; give each its own with `columns`");
                }
            }
        }
        int[] witnesses = IntStream.range(0, Math.min(100, names().size()))
                .filter(column -> fields.stream().noneMatch(field -> field.column() == column)
                        && (isNumeric(column) || filled(column).isEmpty()))
                .toArray();
        Cells cells = (fields.size() < all.size() ? Optional.<Cells>empty() : readPlainRows(fields, witnesses))
                .orElseGet(() -> {
                    fields.stream().map(Field::ids).filter(Objects::nonNull).forEach(IdTable::clear);
                    return new AnyRows(source, layout, options, all, witnesses).read();
                });
        for (Field field : fields.size() < 12 ? fields : List.<Field>of()) {
            options.notes()
                    .role(
                            source.name(),
                            field.name(),
                            names().get(field.column()).isEmpty()
                                    ? "column " + (field.column() + 1)
                                    : names().get(field.column()));
        }
        options.notes().drop("titles", layout.titles().size());
        return cells;
    }

    /** Reads the rows, without a last one that is called a total and has the sum of a column. */
    public Cells read(List<Field> fields) throws IOException {
        Cells cells = readWithTotals(fields);
        for (Field label : fields.stream()
                .filter(field -> field.ids() != null && !field.isCarried())
                .toList()) {
            int last = cells.codes(label).length - 1;
            String name = requireNonNull(label.ids()).text(cells.codes(label)[last]);
            if (Margins.isTotal(name)) {
                boolean sums = endsWithSums(cells, fields);
                warn(
                        cells.place(last),
                        "the row " + Faults.show(name)
                                + (sums
                                        ? " is left out as a total"
                                        : " is read as data; remove it if it sums the others"));
                if (sums) {
                    cells.dropLastRow();
                    options.notes().drop("totals", 1);
                }
                break;
            }
        }
        return cells;
    }

    /** The weights or costs decide. A table without any must have a sum in each column of numbers. */
    private static boolean endsWithSums(Cells cells, List<Field> fields) {
        Predicate<Field> sums = field -> Margins.endsWithItsSum(cells.numbers(field));
        List<Field> numbers =
                fields.stream().filter(field -> field.ids() == null).toList();
        return numbers.stream().anyMatch(Field::isAmount)
                ? numbers.stream().filter(Field::isAmount).anyMatch(sums)
                : !numbers.isEmpty() && numbers.stream().allMatch(sums);
    }

    private void warn(String place, String warning) {
        options.notes().warn(place + ": " + warning);
    }

    private Optional<Cells> readPlainRows(List<Field> fields, int[] witnesses) throws IOException {
        if (!source.isShort()
                && source.plainFile().isPresent()
                && !layout.sample().isEmpty()
                && options.noData().text().isEmpty()) {
            boolean points = options.decimalMark()
                    .map(mark -> mark == DecimalMark.POINT)
                    .orElseGet(() -> Decimals.meansPoint(sampleEvidence())
                            || (layout.separator() != ';' && !Decimals.showsComma(sampleEvidence())));
            return PlainTable.read(
                    source,
                    layout,
                    fields,
                    new PlainRows.Marks(
                            points, options.decimalMark().isPresent() ? new int[0] : witnesses, source.isUtf8()),
                    options.threads());
        }
        return Optional.empty();
    }

    /** What the numeric columns, wanted or not, show about the decimal mark in the first rows. */
    private int sampleEvidence() {
        return IntStream.range(0, Math.min(100, names().size()))
                .filter(this::isNumeric)
                .flatMap(column -> sample(column).stream().mapToInt(Decimals::evidenceOf))
                .reduce(0, (a, b) -> a | b);
    }
}
