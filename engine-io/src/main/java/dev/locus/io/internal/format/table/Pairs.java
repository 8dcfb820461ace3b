package dev.locus.io.internal.format.table;

import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The two columns of a long cost table that hold the demand and the site. */
record Pairs(int demand, int site) {
    private static final Pattern SITE_WORD = Pattern.compile(
            "(site|facilit|clinic|hospital|store|shop|depot|warehouse|school|station|candidate|supply|hub|plant).*");
    private static final Pattern DEMAND_WORD =
            Pattern.compile("(demand|client|customer|household|hh|home|village|tract|patient|origin).*");

    /** Returns them where no header names both: in a table that, apart from row numbers, has two columns of ids and then the costs. */
    static Optional<Pairs> byShape(Table table) {
        int[] columns = IntStream.range(0, table.names().size())
                .filter(column -> !table.isRowNumber(column))
                .toArray();
        if (columns.length != 3 || table.isText(columns[2])) {
            return Optional.empty();
        }
        boolean counted = table.names().size() > 3;
        boolean repeating = table.repeats(columns[0]) || (table.isText(columns[1]) && table.repeats(columns[1]));
        // After row numbers, three numeric columns are as likely to be three sites.
        boolean fits = (counted && !table.isText(columns[0]) && !table.isText(columns[1]))
                ? listsPairs(table, columns[0], columns[1])
                        || (repeating
                                && Role.COST
                                        .headers()
                                        .contains(Role.simplify(table.names().get(columns[2]))))
                : repeating
                        && (counted
                                || !table.hasHeader()
                                || !table.names().get(0).isEmpty());
        String first = Role.simplify(table.names().get(columns[0]));
        String second = Role.simplify(table.names().get(columns[1]));
        boolean siteFirst = !SITE_WORD.matcher(second).matches()
                && !DEMAND_WORD.matcher(first).matches()
                && (SITE_WORD.matcher(first).matches()
                        || DEMAND_WORD.matcher(second).matches());
        return fits ? Optional.of(new Pairs(columns[siteFirst ? 1 : 0], columns[siteFirst ? 0 : 1])) : Optional.empty();
    }

    /** Whether two numeric columns pair whole numbers off, as ids are and costs hardly ever. */
    static boolean listsPairs(Table table, int one, int other) {
        List<String> firsts = table.sample(one);
        List<String> seconds = table.sample(other);
        long runs = IntStream.range(0, firsts.size())
                .filter(row -> row == 0 || !firsts.get(row).equals(firsts.get(row - 1)))
                .count();
        long distinct = firsts.stream().distinct().count();
        return Stream.concat(firsts.stream(), seconds.stream()).allMatch(Columns::isNumber)
                && (distinct * seconds.stream().distinct().count() <= 2L * firsts.size()
                        || (runs == distinct && 3 * distinct <= 2L * firsts.size()));
    }
}
