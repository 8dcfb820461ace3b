package dev.locus.io.internal.format.table;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads PHYLIP's distance matrices: a count, then each taxon's name and distances, as a square or either triangle. */
public final class Phylip {
    private static final Pattern START = Pattern.compile(
            "\\d{1,9}[ \\t]*+\\n\\s*+[^\\s\\d,;][^\\s,;]*+(?:[ \\t]++[-\\d.]|[ \\t]*+\\n\\s*+[^\\s,;]++[ \\t]++[\\d.])");

    private Phylip() {}

    public static boolean begins(String text) {
        return START.matcher(text).lookingAt();
    }

    public static Loaded read(Source source, Reading reading) throws IOException {
        Cursor in = new Cursor(source);
        int size = in.count("the number of taxa", in.word(), 1);
        List<String> names = new ArrayList<>();
        List<DoubleArrayList> rows = new ArrayList<>();
        long line = 0;
        for (String word = in.word(); !word.isEmpty(); line = in.line(), word = in.word()) {
            boolean number = !Double.isNaN(NumberSpelling.plain(word.replace(',', '.')));
            if (number && !rows.isEmpty()) {
                rows.get(rows.size() - 1).add(in.number("a distance", word));
            } else if (line == in.line() && rows.get(rows.size() - 1).isEmpty()) {
                names.set(names.size() - 1, names.get(names.size() - 1) + " " + word);
            } else {
                names.add(Names.tidy(word));
                rows.add(new DoubleArrayList());
            }
        }
        if (names.size() != size || Set.copyOf(names).size() != size) {
            throw in.fault("there are " + Set.copyOf(names).size() + " different names, but the first line says " + size
                    + "; is the file whole, and does each name have a letter?");
        }
        double[][] costs = Reading.unreachable(source.name(), size, size);
        int first = rows.get(0).size();
        boolean lower = first <= 1 && (size > 2 || rows.get(size - 1).size() > first);
        boolean square = rows.get(size - 1).size() == first;
        for (int row = 0; row < size; row++) {
            int expected = square ? size : lower ? first + row : first - row;
            if (rows.get(row).size() != expected || (!lower && first < size - 1) || first > size) {
                throw source.fault(Faults.show(names.get(row)) + " has "
                        + rows.get(row).size() + " distances, which fits neither a square nor a triangle of " + size);
            }
            for (int k = 0; k < expected; k++) {
                costs[square || lower ? k : size - expected + k][row] =
                        rows.get(row).get(k);
            }
        }
        Ids ids = Ids.of(names);
        Squares.complete(source.name(), ids, ids, costs, reading);
        return new Loaded(CostTable.wrapBySite(ids, ids, costs, Column.filled(size, 1)), Format.MATRIX);
    }
}
