package dev.locus.io.internal.read;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The columns of a table that give {@link Attributes}. */
public final class Extras {
    /** The most columns of a file that are written out again. */
    static final int MOST_CARRIED = 500;

    private final Map<String, Field> numbers = new HashMap<>();
    private final Map<String, Field> groups = new HashMap<>();
    private final Optional<Field> name;
    private final List<Field> fields;

    /** The columns that are written out again, with their headers. */
    private final Map<Field, String> carried = new LinkedHashMap<>();

    /** Finds those that the reading wants, beside some fields that are read anyway, and a column of names if it is not -1. */
    public Extras(Table table, Reading reading, List<Field> given, int nameColumn) {
        fields = new ArrayList<>(
                given.stream().filter(field -> field.column() >= 0).toList());
        for (String wanted : reading.wanted().numbers()) {
            add(Field.optional(wanted, Columns.indexOf(wanted, table.names())))
                    .ifPresent(field -> numbers.put(wanted, field));
        }
        for (String wanted : reading.wanted().texts()) {
            add(Field.text(wanted, Columns.indexOf(wanted, table.names())))
                    .ifPresent(field -> groups.put(wanted, field));
        }
        if (table.hasHeader()) {
            reading.notes().columns(table.source().name(), table.names());
        }
        // A column of numbers that holds a bad one looks like text, and is no column of names for that.
        boolean holdsNumbers = fields.stream().anyMatch(field -> field.column() == nameColumn && field.ids() == null);
        name = holdsNumbers ? Optional.empty() : add(Field.text("name", nameColumn));
    }

    private Optional<Field> add(Field field) {
        if (field.column() < 0) {
            return Optional.empty();
        }
        Optional<Field> same = fields.stream()
                .filter(other -> other.column() == field.column() && (other.ids() == null) == (field.ids() == null))
                .findFirst();
        if (same.isEmpty()) {
            fields.add(field);
        }
        return same.or(() -> Optional.of(field));
    }

    /** Also reads the table's other columns as text, if they are to be written out again. */
    public Extras carrying(Table table, Reading reading) {
        for (int column = 0;
                column < table.names().size() && reading.wanted().ownData() && table.hasHeader();
                column++) {
            int own = column;
            if (!table.names().get(column).isEmpty()
                    && carried.size() < MOST_CARRIED
                    && fields.stream().noneMatch(field -> field.column() == own && !isFurther(field))) {
                Optional<Field> read =
                        fields.stream().filter(field -> field.column() == own).findFirst();
                carried.put(
                        read.orElseGet(() -> Field.carried(own)), table.names().get(column));
            }
        }
        carried.keySet().stream().filter(Field::isCarried).forEach(fields::add);
        return this;
    }

    private boolean isFurther(Field field) {
        return numbers.containsValue(field) || groups.containsValue(field);
    }

    /** Returns all fields to read. */
    public List<Field> fields() {
        return fields;
    }

    public Attributes of(Cells cells) {
        Map<String, double[]> values = new HashMap<>();
        numbers.forEach((wanted, field) -> values.put(wanted, cells.numbers(field)));
        Function<Field, Ids> texts = field ->
                new RowIds(requireNonNull(field.ids()), cells.codes(field).clone());
        List<IntFunction<String>> own = carried.keySet().stream()
                .<IntFunction<String>>map(
                        field -> field.ids() == null ? spelled(cells.numbers(field)) : texts.apply(field)::get)
                .toList();
        return new Attributes(
                name.map(texts),
                groups.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, column -> texts.apply(column.getValue()))),
                values,
                new OwnData(
                        List.copyOf(carried.values()),
                        row -> own.stream().map(column -> column.apply(row)).toList(),
                        row -> List.of()),
                cells::place);
    }

    private static IntFunction<String> spelled(double[] numbers) {
        return row -> Double.isFinite(numbers[row]) ? Numbers.text(numbers[row]) : "";
    }
}
