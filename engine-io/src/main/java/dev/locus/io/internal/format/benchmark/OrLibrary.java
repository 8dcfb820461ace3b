package dev.locus.io.internal.format.benchmark;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads Beasley's p-median files: {@code nodes edges p}, then {@code from to length} for nodes numbered from 1. */
public final class OrLibrary {
    private OrLibrary() {}

    public static Loaded read(Source source, Reading reading) throws IOException {
        Cursor in = new Cursor(source);
        IntArrayList from = IntArrayList.from(in.count("the number of nodes", in.word(), 1));
        IntArrayList to = IntArrayList.from(in.count("the number of edges", in.word(), 0));
        DoubleArrayList lengths = DoubleArrayList.from(in.count("p", in.word(), 1));
        Cells lines = new Cells(source.name());
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            lines.noteLine(from.size(), in.line());
            from.add(node(in, word, from.get(0)));
            to.add(node(in, in.word(), from.get(0)));
            lengths.add(in.number("length"));
        }
        if (from.size() - 1 != to.get(0)) {
            throw in.fault("there are " + (from.size() - 1) + " edges, but the first line says " + to.get(0)
                    + "; is the file whole?");
        }
        return of(source.name(), from.toArray(), to.toArray(), lengths.toArray(), lines::place, reading);
    }

    private static int node(Cursor in, String word, int nodes) {
        int node = in.count("a node", word, 1);
        if (node > nodes) {
            throw in.fault("a node is " + node + "; the first line says that there are " + nodes);
        }
        return node;
    }

    /** Returns whether three columns begin with a row that could describe the others, whatever its count of edges. */
    public static boolean fits(int[] from, int[] to, double[] lengths) {
        return to[0] >= from[0] - 1
                && from[0] >= 1
                && lengths[0] >= 1
                && lengths[0] <= from[0]
                && lengths[0] == Math.rint(lengths[0])
                && IntStream.range(1, from.length)
                        .allMatch(e -> Math.min(from[e], to[e]) >= 1 && Math.max(from[e], to[e]) <= from[0]);
    }

    /** Takes the file's three columns, first row included. Of repeated edges the last counts, as the library says. */
    public static Loaded of(
            String file, int[] from, int[] to, double[] lengths, IntFunction<String> placeOfRow, Reading reading) {
        Limits.requireMemory(file, from[0] + " nodes", 64.0 * from[0]);
        LongIntHashMap last = new LongIntHashMap();
        for (int row = 1; row < from.length; row++) {
            last.put(((long) Math.min(from[row], to[row]) << 32) | Math.max(from[row], to[row]), row);
        }
        int[] rows = last.values().toArray();
        Arrays.sort(rows);
        Network network = reading.network(
                Ids.numbered(1, from[0]),
                Arrays.stream(rows).map(row -> from[row] - 1).toArray(),
                Arrays.stream(rows).map(row -> to[row] - 1).toArray(),
                Arrays.stream(rows).mapToDouble(row -> lengths[row]).toArray(),
                Column.filled(from[0], 1),
                edge -> placeOfRow.apply(rows[edge]));
        Loaded loaded = new Loaded(network, Format.ORLIB);
        loaded.p = OptionalInt.of((int) lengths[0]);
        return loaded;
    }
}
