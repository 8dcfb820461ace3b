package dev.locus.io.internal.format;

import dev.locus.api.Column;
import dev.locus.io.Format;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Reads {@code from,to,length}. */
final class EdgeTable {
    static final Set<Role> ROLES = Set.of(Role.FROM, Role.TO, Role.LENGTH);

    private EdgeTable() {}

    static boolean fits(Table table) {
        return table.columns().isChosen(Role.FROM)
                || table.columns().isChosen(Role.TO)
                || (table.find(Role.FROM) >= 0 && table.find(Role.TO) >= 0);
    }

    /** Reads the edges; {@code guessed} says that nothing but the lack of anything else suggests this format. */
    static Loaded read(Table table, Reading reading, boolean guessed) throws IOException {
        String file = table.source().name();
        IdTable ids = new IdTable();
        Field from = Field.id(Role.FROM, table.require(Role.FROM, 0), ids);
        Field to = Field.id(Role.TO, table.require(Role.TO, 1), ids);
        int column =
                table.hasHeader() || table.names().size() < 3 ? table.find(Role.LENGTH) : table.require(Role.LENGTH, 2);
        Field length = Field.number(Role.LENGTH, column);
        Cells cells = table.read(column < 0 ? List.of(from, to) : List.of(from, to, length));
        int[] froms = cells.codes(from);
        int[] tos = cells.codes(to);
        if (guessed && column >= 0 && table.isBlankSeparated() && OrLibrary.fits(froms, tos, cells.numbers(length))) {
            if (tos[0] == froms.length - 1) {
                return OrLibrary.of(file, froms, tos, cells.numbers(length), cells::place, reading);
            }
            reading.warn(file + ": the first row is read as an edge; if this is an OR-Library file, it has "
                    + (froms.length - 1) + " of its " + tos[0] + " edges");
        }
        if (guessed) {
            reading.warn(file
                    + ": there is no header, so the columns are read as from, to and length; --as edges confirms it");
        }
        double[] lengths = column >= 0
                ? cells.numbers(length)
                : reading.unitLengths(
                        file,
                        froms.length,
                        table.names().size() > 2 ? "; --columns length=NAME names their column" : "");
        NodeIndex nodes = NodeIndex.renumber(ids, froms, tos);
        return Loaded.of(
                reading.network(nodes, froms, tos, lengths, Column.filled(nodes.size(), 1), cells::place),
                Format.EDGES);
    }
}
