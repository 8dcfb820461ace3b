package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongDoubleHashMap;
import dev.locus.api.Column;
import dev.locus.api.Network;
import dev.locus.api.spi.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.format.benchmark.OrLibrary;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads {@code from,to,length}, which may turn out to be a table of trips. */
public final class EdgeTable {
    public static final Set<Role> ROLES = Set.of(Role.FROM, Role.TO, Role.LENGTH);

    /** Headers that speak of trips rather than of links. */
    private static final List<String> ORIGINS =
            List.of("origin", "originid", "originoid", "fromid", "fromname", "inputid", "infid");

    /** How it came to be read as edges. */
    public enum Because {
        THE_USER_SAYS,
        THE_HEADER_SAYS,
        NOTHING_ELSE_FITS
    }

    private EdgeTable() {}

    static boolean fits(Table table) {
        return table.columns().isChosen(Role.FROM)
                || table.columns().isChosen(Role.TO)
                || (table.find(Role.FROM) >= 0 && table.find(Role.TO) >= 0);
    }

    public static Loaded read(Table table, Reading reading, Because reason) throws IOException {
        String file = table.source().name();
        IdTable ids = new IdTable();
        Field from = Field.id(Role.FROM, table.require(Role.FROM, 0), ids);
        Field to = Field.id(Role.TO, table.require(Role.TO, 1), ids);
        boolean origins = ORIGINS.contains(Role.simplify(table.names().get(from.column())));
        if (reason == Because.THE_HEADER_SAYS
                && !reading.distances().directed()
                && mayBeTrips(table, from, to, origins)) {
            return LongTable.readTrips(table, reading, from, to, origins);
        }
        Field length = Field.length(lengthColumn(table));
        Cells cells = table.read(length.column() < 0 ? List.of(from, to) : List.of(from, to, length));
        if (reason == Because.NOTHING_ELSE_FITS) {
            int[] tos = cells.codes(to);
            if (length.column() >= 0
                    && table.isBlankSeparated()
                    && OrLibrary.fits(cells.codes(from), tos, cells.numbers(length))) {
                if (tos[0] == tos.length - 1) {
                    return OrLibrary.of(file, cells.codes(from), tos, cells.numbers(length), cells::place, reading);
                }
                reading.warn(file + ": the first row is read as an edge; if this is an OR-Library file, it has "
                        + (tos.length - 1) + " of its " + tos[0] + " edges");
            }
            reading.warn(
                    file
                            + ": there is no header, so the columns are read as from, to and length; `format` edges confirms it");
        }
        return toNetwork(
                table,
                reading,
                cells,
                List.of(from, to, length),
                NodeIndex.renumber(ids, cells.codes(from), cells.codes(to)));
    }

    private static int lengthColumn(Table table) {
        if (!table.hasHeader()) {
            return table.names().size() < 3 ? table.find(Role.LENGTH) : table.require(Role.LENGTH, 2);
        }
        int column = table.find(Role.LENGTH);
        return column >= 0 ? column : table.find(Role.COST);
    }

    /** A table of trips has origins in its header or, among its first rows, one from a place to itself. */
    private static boolean mayBeTrips(Table table, Field from, Field to, boolean origins) {
        List<String> starts = table.sample(from.column());
        List<String> ends = table.sample(to.column());
        return LongTable.costColumn(table, List.of(from, to)) >= 0
                && (origins
                        || LongTable.isFromARouter(table, from, to)
                        || starts.stream().distinct().count() < starts.size() / 8
                        || IntStream.range(0, starts.size())
                                .anyMatch(row -> starts.get(row).equals(ends.get(row))));
    }

    /** Takes the fields from, to and length, whose ids have been renumbered as the nodes. */
    static Loaded toNetwork(Table table, Reading reading, Cells cells, List<Field> fields, NodeIndex nodes) {
        String file = table.source().name();
        int[] from = cells.codes(fields.get(0));
        Field length = fields.get(2);
        double[] lengths = length.column() >= 0
                ? cells.numbers(length)
                : reading.unitLengths(
                        file,
                        from.length,
                        table.names().size() > 2 ? "; `columns` length=NAME names their column" : "");
        for (int row = 0; length.mayBeMissing() && row < lengths.length; row++) {
            if (Double.isInfinite(lengths[row])) {
                throw cells.fault(
                        row,
                        "length is missing; it must be a finite number. For a table of trips give `format` matrix");
            }
        }
        Network network = reading.network(
                nodes, from, cells.codes(fields.get(1)), lengths, Column.filled(nodes.size(), 1), cells::place);
        reading.warnOfLookAlikes(file, requireNonNull(fields.get(0).ids()), nodes);
        if (!reading.distances().directed() && from.length >= nodes.size()) {
            warnOfDirections(network, cells, reading);
        }
        Loaded loaded = new Loaded(network, Format.EDGES);
        loaded.unit = length.column() < 0
                ? Optional.empty()
                : cells.unit(table.names().get(length.column()));
        return loaded;
    }

    private static void warnOfDirections(Network network, Cells cells, Reading reading) {
        LongDoubleHashMap shortest = new LongDoubleHashMap(network.edgeCount());
        for (int e = 0; e < network.edgeCount(); e++) {
            long key = ((long) network.from(e) << 32) | network.to(e);
            shortest.put(key, Math.min(network.lengths().get(e), shortest.getOrDefault(key, Double.POSITIVE_INFINITY)));
        }
        for (int e = 0; e < network.edgeCount(); e++) {
            double there = shortest.get(((long) network.from(e) << 32) | network.to(e));
            double back = shortest.getOrDefault(((long) network.to(e) << 32) | network.from(e), there);
            if (back != there) {
                reading.warn(cells.place(e) + ": from " + network.ids().get(network.from(e)) + " to "
                        + network.ids().get(network.to(e)) + " is " + Numbers.text(there) + " and back is "
                        + Numbers.text(back) + ", and the shorter counts both ways; `directed` keeps them apart");
                return;
            }
        }
    }
}
