package dev.locus.io.internal.read;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Ids;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The columns of a table that give {@link Attributes}. */
public final class Extras {
    private final Map<String, Field> numbers = new HashMap<>();
    private final Map<String, Field> groups = new HashMap<>();
    private final Optional<Field> name;
    private final List<Field> fields;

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

    /** Returns all fields to read. */
    public List<Field> fields() {
        return fields;
    }

    public Attributes of(Cells cells) {
        Map<String, double[]> values = new HashMap<>();
        numbers.forEach((wanted, field) -> values.put(wanted, cells.numbers(field)));
        Function<Field, Ids> texts = field ->
                new RowIds(requireNonNull(field.ids()), cells.codes(field).clone());
        return new Attributes(
                name.map(texts),
                groups.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, column -> texts.apply(column.getValue()))),
                values,
                cells::place);
    }
}
