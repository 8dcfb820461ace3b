package dev.locus.io.internal.read;

import dev.locus.api.Ids;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a file says of each row beside its place and weight.
 * @param texts the columns of groups that options named
 * @param numbers the numeric columns that options named, with infinity for a gap
 * @param placeOfRow gives the file and line of a row
 */
public record Attributes(
        Optional<Ids> names,
        Map<String, Ids> texts,
        Map<String, double[]> numbers,
        OwnData own,
        IntFunction<String> placeOfRow) {
    public static final Attributes NONE = at(row -> "");

    /** Returns none, but for the place of each row. */
    public static Attributes at(IntFunction<String> placeOfRow) {
        return new Attributes(Optional.empty(), Map.of(), Map.of(), OwnData.NONE, placeOfRow);
    }

    /** The headers of a column of names, the most telling first. */
    public static final List<String> NAME_HEADERS = List.of(
            "name",
            "placename",
            "sitename",
            "city",
            "town",
            "village",
            "place",
            "label",
            "title",
            "settlement",
            "municipality",
            "facility",
            "site");

    /** Returns the columns that may hold names, the most telling first: "name", then "village_name" and its like, then "village". */
    public static IntStream nameColumns(List<String> headers) {
        List<String> simple = headers.stream().map(Role::simplify).toList();
        return Stream.of(
                        NAME_HEADERS.stream().limit(3).mapToInt(simple::indexOf),
                        IntStream.range(0, headers.size())
                                .filter(
                                        k -> saysName(headers.get(k))
                                                && !simple.get(k)
                                                        .matches(
                                                                "(adm|region|district|province|state|county|country|file|user).*")),
                        NAME_HEADERS.stream().mapToInt(simple::indexOf),
                        IntStream.range(0, headers.size()).filter(k -> saysName(headers.get(k))))
                .flatMapToInt(columns -> columns)
                .filter(column -> column >= 0);
    }

    private static boolean saysName(String header) {
        return header.toLowerCase(Locale.ROOT).contains("name") && !header.startsWith("Unnamed");
    }

    /** Returns the same with further rows, of which nothing is known. */
    public Attributes padded(int size) {
        int rows = Stream.concat(names.stream(), texts.values().stream())
                .map(Ids::size)
                .findFirst()
                .or(() -> numbers.values().stream().map(column -> column.length).findFirst())
                .orElse(size);
        return rows >= size ? this : byNode(IntStream.range(0, rows).toArray(), size, Set.of());
    }

    /** Returns the same for some of the rows. */
    public Attributes pick(int[] rows) {
        Map<String, double[]> picked = new HashMap<>();
        numbers.forEach((name, values) -> picked.put(
                name, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray()));
        return new Attributes(
                names.map(all -> RowIds.pick(all, rows)),
                textsAs(all -> RowIds.pick(all, rows)),
                picked,
                own.by(row -> rows[row]),
                row -> placeOfRow.apply(rows[row]));
    }

    /** Returns the same by node, given each row's node. Of the rows of one node, the last counts, but numbers that add do. */
    public Attributes byNode(int[] nodes, int size, Set<String> adding) {
        if (names.isEmpty()
                && texts.isEmpty()
                && numbers.isEmpty()
                && own.headers().isEmpty()) {
            return NONE;
        }
        int[] rowOf = new int[size];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < nodes.length; row++) {
            rowOf[nodes[row]] = row;
        }
        Map<String, double[]> moved = new HashMap<>();
        numbers.forEach((name, values) -> {
            double[] column = new double[size];
            Arrays.fill(column, adding.contains(name) ? 0 : Double.POSITIVE_INFINITY);
            for (int row = 0; row < nodes.length; row++) {
                column[nodes[row]] = values[row] + (adding.contains(name) ? column[nodes[row]] : 0);
            }
            moved.put(name, column);
        });
        UnaryOperator<Ids> spread = column -> Ids.of(Arrays.stream(rowOf)
                .mapToObj(row -> row < 0 ? "" : column.get(row))
                .toList());
        return new Attributes(
                names.map(spread),
                textsAs(spread),
                moved,
                own.by(node -> rowOf[node]),
                node -> rowOf[node] < 0
                        ? placeOfRow.apply(0).replaceFirst(" line \\d+$", "")
                        : placeOfRow.apply(rowOf[node]));
    }

    /** Returns the column of groups with a name, if one was asked for and the file has it. */
    public Optional<Ids> text(Optional<String> column) {
        return column.map(texts::get);
    }

    private Map<String, Ids> textsAs(UnaryOperator<Ids> change) {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, column -> change.apply(column.getValue())));
    }
}
