package dev.locus.io.internal.read;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The named values of GeoJSON features or of GraphML nodes or edges, as a table in which only some columns are kept. */
public final class NamedValues {
    private static final int SAMPLE = 200;

    private final Columns columns;
    private final String file;
    private final List<Role> roles;
    /** Every name that was seen, with its values by row if it may be wanted. */
    private final Map<String, Optional<List<String>>> values = new LinkedHashMap<>();

    private final Set<String> numeric = new LinkedHashSet<>();
    private final Reading reading;
    private int rows;
    private boolean keepsAll;

    public NamedValues(Reading reading, String file, Role... roles) {
        this.reading = reading;
        this.columns = reading.columns();
        this.file = file;
        this.roles = List.of(roles);
    }

    /** Keeps every column from now on. */
    void keepAll() {
        keepsAll = true;
    }

    /** Returns the column whose values are all among some ids: the user's choice, or else the one whose name most speaks of ids. */
    Optional<Ids> idsAmong(Ids known) {
        List<String> telling = Stream.of(Role.SITE, Role.ID, Role.TO)
                .flatMap(role -> role.headers().stream())
                .toList();
        return values.keySet().stream()
                .filter(name -> !columns.isChosen(Role.ID)
                        && (telling.contains(Role.simplify(name))
                                || Role.simplify(name).endsWith("id")
                                || !numeric.contains(name)))
                .sorted(Comparator.comparingInt(name ->
                        telling.contains(Role.simplify(name)) ? telling.indexOf(Role.simplify(name)) : telling.size()))
                .map(name -> IntStream.range(0, rows)
                        .mapToObj(column(name).orElseThrow())
                        .map(Names::tidy)
                        .toList())
                .filter(ids -> ids.stream().allMatch(id -> known.indexOf(id) >= 0))
                .findFirst()
                .map(Ids::of);
    }

    /** Returns a role's cells by row. */
    Optional<IntFunction<String>> texts(Role role) {
        return column(role, role.headers());
    }

    public void add(Map<String, String> row) {
        row.forEach((name, value) -> {
            if (rows < SAMPLE && NumberSpelling.isNumber(value)) {
                numeric.add(name);
            }
            values.computeIfAbsent(name, this::storeFor).ifPresent(column -> {
                column.addAll(Collections.nCopies(rows - column.size(), ""));
                column.add(Cursor.trim(value));
            });
        });
        rows++;
    }

    private Optional<List<String>> storeFor(String name) {
        boolean wanted = keepsAll
                || reading.wanted().ownData()
                || roles.stream().anyMatch(role -> columns.mayMean(role, name, values.size()))
                || Stream.concat(reading.wanted().numbers().stream(), reading.wanted().texts().stream())
                        .anyMatch(name::equalsIgnoreCase)
                || (roles.contains(Role.ID)
                        && Attributes.nameColumns(List.of(name)).findAny().isPresent());
        return wanted ? Optional.of(new ArrayList<>()) : Optional.empty();
    }

    /** The first few names that have a number in the first rows. */
    List<String> numericNames() {
        return numeric.stream()
                .filter(name -> !name.equalsIgnoreCase("id"))
                .limit(12)
                .toList();
    }

    private Optional<IntFunction<String>> column(Role role, List<String> headers) {
        List<String> names = List.copyOf(values.keySet());
        int index = columns.find(role, headers, names, file);
        if (index >= 0) {
            reading.notes().role(file, role.toString(), names.get(index));
        }
        return index < 0
                ? Optional.empty()
                : requireNonNull(values.get(names.get(index)))
                        .map(column -> row -> row < column.size() ? column.get(row) : "");
    }

    /** Returns a kept column by its name, in any case. */
    public Optional<IntFunction<String>> column(String name) {
        return values.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .flatMap(entry -> entry.getValue().stream())
                .findFirst()
                .map(column -> row -> row < column.size() ? column.get(row) : "");
    }

    /** Returns the columns that options name, and the names if they are wanted. */
    public Attributes attributes(boolean named, IntFunction<String> placeOfRow) {
        return attributes(named, row -> List.of(), placeOfRow);
    }

    /** Returns the same with each row's polygons. */
    Attributes attributes(boolean named, IntFunction<List<List<double[]>>> polygons, IntFunction<String> placeOfRow) {
        Function<IntFunction<String>, Ids> texts = column -> {
            IdTable table = new IdTable();
            return new RowIds(
                    table,
                    IntStream.range(0, rows)
                            .mapToObj(column)
                            .mapToInt(table::add)
                            .toArray());
        };
        List<String> headers = List.copyOf(values.keySet());
        reading.notes().columns(file, headers);
        List<String> carried = headers.stream()
                .limit(reading.wanted().ownData() ? Extras.MOST_CARRIED : 0)
                .toList();
        List<List<String>> own = carried.stream()
                .map(header -> requireNonNull(values.get(header)).orElseThrow())
                .toList();
        Map<String, double[]> numbers = new HashMap<>();
        reading.wanted()
                .numbers()
                .forEach(name -> column(name)
                        .ifPresent(column -> numbers.put(
                                name,
                                IntStream.range(0, rows)
                                        .mapToDouble(row -> Names.isMissing(column.apply(row))
                                                ? Double.POSITIVE_INFINITY
                                                : number(() -> placeOfRow.apply(row), name, column.apply(row)))
                                        .toArray())));
        return new Attributes(
                Attributes.nameColumns(headers)
                        .mapToObj(headers::get)
                        .filter(header -> named && (header.equalsIgnoreCase("name") || !numeric.contains(header)))
                        .flatMap(header -> column(header).stream())
                        .findFirst()
                        .map(texts),
                reading.wanted().texts().stream()
                        .filter(name -> column(name).isPresent())
                        .collect(Collectors.toMap(
                                name -> name, name -> texts.apply(column(name).orElseThrow()))),
                numbers,
                new OwnData(
                        carried,
                        row -> own.stream()
                                .map(column -> row < column.size() ? column.get(row) : "")
                                .toList(),
                        polygons),
                placeOfRow);
    }

    /** Returns a role's numbers if every row has one. */
    public Optional<Column> complete(Role role) {
        return column(role, role.headers())
                .map(column -> IntStream.range(0, rows)
                        .mapToDouble(row -> NumberSpelling.plain(column.apply(row)))
                        .toArray())
                .filter(all -> Arrays.stream(all).allMatch(Double::isFinite))
                .map(Column::wrap);
    }

    public Optional<double[]> numbers(Role role, IntFunction<String> placeOfRow) {
        return column(role, role.headers())
                .map(column -> IntStream.range(0, rows)
                        .mapToDouble(row -> number(() -> placeOfRow.apply(row), role.toString(), column.apply(row)))
                        .toArray());
    }

    /** Sets the gaps in a role's column to 0, and returns how many there were. */
    public int zeroMissing(Role role) {
        List<String> names = List.copyOf(values.keySet());
        int index = columns.find(role, names, file);
        if (index < 0) {
            return 0;
        }
        List<String> column = requireNonNull(values.get(names.get(index))).orElseGet(ArrayList::new);
        column.addAll(Collections.nCopies(rows - column.size(), ""));
        column.replaceAll(cell -> Names.isMissing(cell) ? "" : cell);
        int missing = Collections.frequency(column, "");
        Collections.replaceAll(column, "", "0");
        return missing;
    }

    public Optional<Column> weights(IntFunction<String> placeOfRow) {
        return numbers(Role.WEIGHT, placeOfRow).map(weights -> {
            for (int row = 0; row < rows; row++) {
                if (weights[row] < 0) {
                    throw Faults.in(
                            placeOfRow.apply(row),
                            "weight is " + Numbers.text(weights[row]) + "; it must be 0 or more");
                }
            }
            return Column.wrap(weights);
        });
    }

    /** Returns whether the rows have an attribute {@code id}, or the one that the user chose for it. */
    boolean hasIds() {
        return column(Role.ID, List.of("id")).isPresent();
    }

    public Ids ids(List<String> headers, IntFunction<String> fallback) {
        IntFunction<String> column = column(Role.ID, headers).orElse(row -> "");
        IdTable table = new IdTable();
        return new RowIds(
                table,
                IntStream.range(0, rows)
                        .map(row -> table.add(column.apply(row).isEmpty() ? fallback.apply(row) : column.apply(row)))
                        .toArray());
    }

    public static double number(Supplier<String> place, String name, String text) {
        double value = NumberSpelling.plain(text);
        if (!Double.isFinite(value)) {
            throw Faults.in(
                    place.get(),
                    name + " is " + (text.isEmpty() ? "missing" : Faults.show(text))
                            + "; it must be a finite number, written like 1200.5");
        }
        return value;
    }
}
