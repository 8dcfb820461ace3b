package dev.locus.io.internal.read;

import dev.locus.api.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;

/**
 * What a file says of each row beside its place and weight.
 *
 * @param numbers the columns that options named, with infinity for a gap
 * @param placeOfRow gives the file and line of a row
 */
public record Attributes(
        Optional<Ids> names, Optional<Ids> groups, Map<String, double[]> numbers, IntFunction<String> placeOfRow) {
    public static final Attributes NONE = new Attributes(Optional.empty(), Optional.empty(), Map.of(), row -> "");

    /** Returns none, but for the place of each row. */
    public static Attributes at(IntFunction<String> placeOfRow) {
        return new Attributes(Optional.empty(), Optional.empty(), Map.of(), placeOfRow);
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

    /** Returns the same by node, given each row's node. Of the rows of one node, the last counts, but numbers that add do. */
    public Attributes byNode(int[] nodes, int size, Set<String> adding) {
        if (names.isEmpty() && groups.isEmpty() && numbers.isEmpty()) {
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
        UnaryOperator<Ids> spread = texts -> Ids.of(Arrays.stream(rowOf)
                .mapToObj(row -> row < 0 ? "" : texts.get(row))
                .toList());
        return new Attributes(
                names.map(spread),
                groups.map(spread),
                moved,
                node -> rowOf[node] < 0
                        ? placeOfRow.apply(0).replaceFirst(" line \\d+$", "")
                        : placeOfRow.apply(rowOf[node]));
    }
}
