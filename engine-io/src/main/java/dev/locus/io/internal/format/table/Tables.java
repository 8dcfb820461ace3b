package dev.locus.io.internal.format.table;

import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** Tells by its header, or else by its shape, what a table holds. */
public final class Tables {
    private Tables() {}

    public static Loaded read(Source source, Reading reading) throws IOException {
        Set<Role> roles = EnumSet.allOf(Role.class);
        Table table = reading.open(source, roles, 2, id -> false);
        Columns chosen = reading.columns();
        boolean chosenCosts = chosen.isChosen(Role.DEMAND) || chosen.isChosen(Role.SITE);
        boolean chosenPoints = chosen.isChosen(Role.X) || chosen.isChosen(Role.LAT);
        if (!chosenCosts && !chosenPoints && EdgeTable.fits(table)) {
            boolean alsoPoints = !chosen.isChosen(Role.FROM) && !chosen.isChosen(Role.TO) && PointTable.fits(table);
            if (alsoPoints && reading.metric().isPresent()) {
                return PointTable.read(table, reading);
            }
            if (alsoPoints) {
                reading.warn(
                        source.name()
                                + ": the rows are read as edges, though they have coordinates too; `format` edges or `format` points settles it");
            }
            return EdgeTable.read(table, reading, EdgeTable.Because.THE_HEADER_SAYS);
        }
        if (!chosenCosts && PointTable.fits(table)) {
            return PointTable.read(table, reading);
        }
        if (CostTables.fits(table)) {
            return CostTables.read(table, reading);
        }
        if (reading.metric().isEmpty() && CostTables.hasTheShape(table)) {
            Loaded costs = CostTables.read(table, reading);
            reading.warn(source.name() + ": by its shape this is read as the costs of " + costs.space.size()
                    + " demands from " + costs.space.siteIds().size()
                    + " sites; `format` matrix confirms it, and `columns` names other roles");
            return costs;
        }
        if (table.hasHeader()) {
            throw source.fault(
                    Columns.listing(table.names()) + ", which make no edge, point or cost table;"
                            + " name them with `columns`, as in from=A,to=B,length=C or x=A,y=B or demand=A,site=B, or give `format`");
        }
        if (reading.metric().isPresent()) {
            return PointTable.read(table, reading);
        }
        boolean fractional = Stream.of(0, 1)
                .flatMap(column -> table.sample(column).stream())
                .anyMatch(cell -> NumberSpelling.isNumber(cell) && cell.contains("."));
        if (table.names().size() < 2
                || table.names().size() > 3
                || (fractional && table.isNumeric(0) && table.isNumeric(1))) {
            throw source.fault(
                    "no known header says what the columns are; add one, such as from,to,length or x,y,weight,"
                            + " name your own with `columns`, as in lat=A,lon=B, or give `format`");
        }
        return EdgeTable.read(table, reading, EdgeTable.Because.NOTHING_ELSE_FITS);
    }
}
