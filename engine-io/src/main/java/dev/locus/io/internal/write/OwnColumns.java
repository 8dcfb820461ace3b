package dev.locus.io.internal.write;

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

/** The user's own columns beside those of a table. A column is one of numbers only if each cell reads back as it was written, so 007 stays text. */
record OwnColumns(List<OwnData> sources) {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,14})(\\.\\d+)?");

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
        Map<String, Boolean> numeric = new HashMap<>();
        if (!headers.isEmpty()) {
            rows.get()
                    .forEach(row -> row.forEach((header, cell) ->
                            numeric.merge(header, PLAIN_NUMBER.matcher(cell).matches(), Boolean::logicalAnd)));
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
                    numeric.getOrDefault(header, false) ? ReportTable.Type.NUMBER : ReportTable.Type.TEXT));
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
