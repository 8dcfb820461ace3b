package dev.locus.io.internal.format.graph;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.NamedValues;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The edge lists of networkx, whose rows end in a dictionary: {@code a b {'weight': 1.5}}. */
public final class EdgeDictionaries {
    private static final Pattern ROW = Pattern.compile("(\\S+?)[ \\t,]+(\\S+?)[ \\t,]+\\{(.*)}");
    private static final Pattern ENTRY = Pattern.compile("'([^']*+)':\\s*+(?:np\\.\\w++\\()?'?([^,')]*+)");

    private EdgeDictionaries() {}

    public static boolean begins(String text) {
        String line = text.lines().findFirst().orElse("").strip();
        return line.endsWith("}") && line.length() < 1000 && ROW.matcher(line).matches();
    }

    public static Loaded read(Source source, Reading reading) throws IOException {
        Cursor in = new Cursor(source);
        IdTable ids = new IdTable();
        IntArrayList[] ends = {new IntArrayList(), new IntArrayList()};
        NamedValues attributes = new NamedValues(reading, source.name(), Role.LENGTH);
        Cells lines = new Cells(source.name());
        for (in.skipBlanks(); in.peek() != Cursor.END; in.skipBlanks()) {
            String line = Cursor.trim(in.until(c -> c == '\n'));
            String[] words = line.substring(0, Math.max(0, line.indexOf('{'))).split("[ \\t,]+", 0);
            if (words.length != 2 || !line.endsWith("}")) {
                throw in.fault("the row " + Faults.show(line) + " must be two nodes and a dictionary");
            }
            lines.noteLine(ends[0].size(), in.line());
            ends[0].add(ids.add(words[0]));
            ends[1].add(ids.add(words[1]));
            Map<String, String> entries = new LinkedHashMap<>();
            ENTRY.matcher(line)
                    .region(line.indexOf('{'), line.length() - 1)
                    .results()
                    .forEach(entry -> entries.put(entry.group(1), entry.group(2)));
            attributes.add(entries);
        }
        int[] from = ends[0].toArray();
        int[] to = ends[1].toArray();
        NodeIndex nodes = NodeIndex.renumber(ids, from, to);
        reading.warnOfLookAlikes(source.name(), ids, nodes);
        double[] lengths = attributes
                .numbers(Role.LENGTH, lines::place)
                .orElseGet(() -> reading.unitLengths(
                        source.name(), from.length, "; `columns` length=NAME names their attribute"));
        return new Loaded(
                reading.network(nodes, from, to, lengths, Column.filled(nodes.size(), 1), lines::place), Format.EDGES);
    }
}
