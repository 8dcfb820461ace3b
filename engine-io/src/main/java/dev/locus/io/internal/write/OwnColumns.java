package dev.locus.io.internal.write;

import static java.util.Objects.requireNonNull;

import dev.locus.io.internal.read.OwnData;
import dev.locus.io.output.ReportTable;
import dev.locus.io.output.ReportTable.Heading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The user's own columns beside those of a table. A column is one of numbers only if each cell reads back as it was written, so 007 stays text, and so does 1.10 beside 1.1. */
record OwnColumns(List<OwnData> sources) {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?");

    /**
     * How some cells are written.
     *
     * @param decimals their number of decimals, or -1 if that varies
     * @param padded whether any has a needless 0 after its first decimal
     */
    private record Spelling(boolean plain, int decimals, boolean padded) {
        static Spelling of(String cell) {
            int decimals = cell.contains(".") ? cell.length() - 1 - cell.indexOf('.') : 0;
            return new Spelling(PLAIN_NUMBER.matcher(cell).matches(), decimals, decimals > 1 && cell.endsWith("0"));
        }

        Spelling and(Spelling other) {
            return new Spelling(
                    plain && other.plain, decimals == other.decimals ? decimals : -1, padded || other.padded);
        }

        boolean isOfNumbers() {
            return plain && (decimals >= 0 || !padded);
        }
    }

    /** Returns a row's cells by their headers, from whichever files have any. */
    static Map<String, String> cells(List<OwnData> sources, int row) {
        Map<String, String> cells = new HashMap<>();
        for (OwnData source : sources) {
            List<String> own = source.cells().apply(row);
            IntStream.range(0, own.size())
                    .filter(k -> !own.get(k).isEmpty())
                    .forEach(k -> cells.put(source.headers().get(k), own.get(k)));
        }
        return cells;
    }

    /** Returns the columns that have a value in some row. Each is labelled with its header, and gets another name if that is taken. */
    List<Heading> headings(List<Heading> others, Supplier<Stream<Map<String, String>>> rows) {
        List<String> headers = sources.stream()
                .flatMap(source -> source.headers().stream())
                .distinct()
                .toList();
        Map<String, Spelling> numeric = new HashMap<>();
        if (!headers.isEmpty()) {
            rows.get()
                    .forEach(row ->
                            row.forEach((header, cell) -> numeric.merge(header, Spelling.of(cell), Spelling::and)));
        }
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(List.of("fid", "geom"));
        others.forEach(heading -> taken.add(heading.name()));
        List<Heading> headings = new ArrayList<>();
        for (String header : headers.stream().filter(numeric::containsKey).toList()) {
            String name = header;
            while (!taken.add(name)) {
                name = "own_" + name;
            }
            headings.add(new Heading(
                    name,
                    header,
                    requireNonNull(numeric.get(header)).isOfNumbers()
                            ? ReportTable.Type.NUMBER
                            : ReportTable.Type.TEXT));
        }
        return headings;
    }

    static List<Object> appended(List<Object> cells, List<Heading> headings, Map<String, String> own) {
        List<Object> all = new ArrayList<>(cells);
        for (Heading heading : headings) {
            String cell = own.getOrDefault(heading.label(), "");
            all.add(heading.type() == ReportTable.Type.NUMBER && !cell.isEmpty() ? Double.valueOf(cell) : cell);
        }
        return all;
    }
}
