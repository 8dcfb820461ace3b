package dev.locus.io.internal.table;

import dev.locus.api.Unit;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Headers that take more than one row, or share theirs with a note. */
final class Headers {
    private static final Pattern HXL_TAG = Pattern.compile("#[a-zA-Z][a-zA-Z_]+(\\s*\\+\\s*\\w+)*");
    private static final Pattern UNIT_LIKE = Pattern.compile("[(\\[].*[)\\]]|[-°\\p{Sc}]");

    private Headers() {}

    /** Returns a header with the row above or below it joined in, if that is part of it. The line is that of the lower row. */
    static Row whole(Row header, List<Row> rows, ToIntFunction<Row> rolesNamed) {
        Row above = at(header.line() - 1, rows);
        Row below = at(header.line() + 1, rows);
        Row first = at(header.line() + 2, rows);
        if ((all(below, cell -> HXL_TAG.matcher(cell).matches()) && (first.hasNumber() || below.filled() > 1))
                || (namesTheRows(below) && header.width() > 2)) {
            return new Row(below.line(), header.fields(), false);
        }
        if (first.hasNumber()
                && all(
                        below,
                        cell -> UNIT_LIKE.matcher(cell).matches()
                                || Unit.named(cell).isPresent())) {
            return joined(
                    header,
                    below,
                    (name, unit) ->
                            unit.matches("\\P{L}?") ? name : name + " (" + unit.replaceAll("[()\\[\\]]", "") + ")");
        }
        if (first.hasNumber()
                && !below.comment()
                && !below.hasNumber()
                && below.filled() > 1
                && rolesNamed.applyAsInt(below) > 1) {
            return joined(header, below, (upper, lower) -> lower.isEmpty() ? upper : lower);
        }
        // Names that span both rows stand in the upper one. An empty corner above ids stays empty, unless such a name
        // is there.
        return !above.comment()
                        && above.filled() > 1
                        && !above.hasNumber()
                        && header.filled() < header.width() + (above.width() > header.width() ? 1 : 0)
                        && above.width() <= below.width()
                ? joined(above, header, (upper, lower) -> lower.isEmpty() ? upper : lower)
                : header;
    }

    /** Whether a row only says what the ids below it are, as pandas writes one under a pivot table's header. */
    static boolean namesTheRows(Row row) {
        String name = Role.simplify(row.field(0));
        return row.width() == 1
                && Stream.of(Role.DEMAND, Role.FROM)
                        .anyMatch(role -> name.length() > 2 && role.headers().contains(name));
    }

    /** Returns the names up to the first column that is empty from top to bottom, if hardly any row has anything beyond it. */
    static List<String> withoutNotesBeside(List<String> names, List<Row> data) {
        return IntStream.range(2, names.size())
                .filter(column -> names.get(column).isEmpty()
                        && data.stream().allMatch(row -> row.field(column).isEmpty())
                        && 2 * data.stream().filter(row -> row.width() > column).count() < data.size())
                .mapToObj(column -> names.subList(0, column))
                .findFirst()
                .orElse(names);
    }

    private static Row at(long line, List<Row> rows) {
        return rows.stream().filter(row -> row.line() == line).findFirst().orElse(new Row(line, List.of(), false));
    }

    private static boolean all(Row row, Predicate<String> test) {
        return row.filled() > 0 && row.fields().stream().allMatch(cell -> cell.isEmpty() || test.test(cell));
    }

    private static Row joined(Row upper, Row lower, BinaryOperator<String> name) {
        return new Row(
                lower.line(),
                IntStream.range(0, Math.max(upper.width(), lower.width()))
                        .mapToObj(k -> name.apply(upper.field(k), lower.field(k)))
                        .toList(),
                false);
    }
}
