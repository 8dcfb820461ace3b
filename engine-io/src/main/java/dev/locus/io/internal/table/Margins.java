package dev.locus.io.internal.table;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** What people write around a table's data: totals, and notes below it. */
public final class Margins {
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "totaal", "totale");
    private static final Pattern NOTE =
            Pattern.compile("(?is)[*†(].*|(sources?|notes?|nb|data)\\b.*|.*: .*|.*\\S\\.|(\\S+\\s+){4,}\\S+");

    private Margins() {}

    /** Returns whether a row or column is called a total. */
    public static boolean isTotal(String name) {
        return TOTALS.contains(Role.simplify(name));
    }

    /** Whether a row's label speaks of a total, as "Total" and "North total" do. */
    static boolean namesATotal(String label) {
        return label.length() < 60
                && (isTotal(label) || Arrays.stream(label.split("[\\s:]+", 0)).anyMatch(Margins::isTotal));
    }

    /** Whether a row of a wider table has one text alone, which stands apart from the rows above or reads like a sentence. */
    static boolean isNote(Row row, boolean afterAGap) {
        return row.filled() == 1
                && !row.hasNumber()
                && (afterAGap || NOTE.matcher(row.label()).matches());
    }

    /** Whether a column's last number is the sum of the others, to within their rounding. */
    static boolean endsWithItsSum(double[] column) {
        double sum = Arrays.stream(column, 0, column.length - 1)
                .filter(Double::isFinite)
                .sum();
        return column.length > 2 && sum != 0 && Math.abs(column[column.length - 1] / sum - 1) < 5e-3;
    }
}
