package dev.locus.io.internal.format.table;

import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the shapes of cost table apart. */
public final class CostTables {
    public static final Set<Role> ROLES = Set.of(Role.DEMAND, Role.SITE, Role.COST, Role.WEIGHT, Role.FROM, Role.TO);

    private CostTables() {}

    /** Whether its header says that it is one: by naming demand and site, or by a corner that is empty or names the demand. */
    static boolean fits(Table table) {
        if (table.find(Role.DEMAND) >= 0 && table.find(Role.SITE) >= 0) {
            return true;
        }
        List<String> names = table.withFirstRowAsHeader().names();
        // A first row of numbers that is one field short is more often a count of nodes and edges.
        return names.size() > 2
                && (table.hasHeader()
                        || !NumberSpelling.isNumber(table.sample(0).get(0)))
                && isCorner(table, names.get(0));
    }

    private static boolean isCorner(Table table, String firstCell) {
        return firstCell.isEmpty()
                || Role.DEMAND.headers().contains(Role.simplify(firstCell))
                || isMeasure(table, firstCell);
    }

    /** A corner such as "minutes" names what the cells hold, unless it heads a column of costs itself. */
    private static boolean isMeasure(Table table, String corner) {
        Table headed = table.withFirstRowAsHeader();
        return (Role.COST.headers().contains(Role.simplify(corner))
                        || Role.unitOf(corner).isPresent())
                && !headed.repeats(0)
                && IntStream.range(1, headed.names().size()).noneMatch(headed::isText);
    }

    /** Whether it has the shape of one, though no header says so. */
    static boolean hasTheShape(Table table) {
        if (WideTable.isBareSquare(table, 0) || WideTable.isBareSquare(table, 1)) {
            return true;
        }
        Table headed = headed(table);
        int width = headed.names().size();
        boolean wordsOnTop = width > 2
                && !NumberSpelling.isNumber(headed.names().get(width > 3 ? 0 : 2))
                && !headed.sample(0).isEmpty();
        return (WideTable.lacksIds(headed) && width > 3)
                || (wordsOnTop
                        && (Pairs.byShape(headed).isPresent()
                                || (IntStream.range(1, width).noneMatch(headed::isText)
                                        && headed.sample(0).stream().distinct().count()
                                                == headed.sample(0).size())));
    }

    private static Table headed(Table table) {
        Table commented = table.withCommentAsHeader();
        boolean dataFirst = !table.sample(0).isEmpty()
                && IntStream.range(1, table.names().size())
                        .mapToObj(column -> table.sample(column).get(0))
                        .allMatch(cell -> NumberSpelling.isNumber(cell) || Names.isMissing(cell));
        return dataFirst && commented.hasHeader() ? commented : table.withFirstRowAsHeader();
    }

    public static Loaded read(Table table, Reading reading) throws IOException {
        boolean trips = !table.columns().isChosen(Role.DEMAND)
                && !table.columns().isChosen(Role.SITE)
                && table.find(Role.FROM) >= 0
                && table.find(Role.TO) >= 0
                && table.find(Role.SITE) < 0;
        int demand = trips ? table.find(Role.FROM) : demandColumn(table);
        int site = trips ? table.find(Role.TO) : find(table, Role.SITE, Role.TO);
        if (demand >= 0 && site >= 0) {
            return LongTable.read(table, reading, demand, site);
        }
        for (int idColumns = 0; idColumns < 2; idColumns++) {
            if (WideTable.isBareSquare(table, idColumns)
                    && !table.withCommentAsHeader().hasHeader()) {
                return WideTable.readBare(table, idColumns, reading);
            }
        }
        boolean bare = !table.withCommentAsHeader().hasHeader();
        boolean three = table.names().size() == 3;
        if (bare && WideTable.hasOnlyCosts(table) && !(three && Pairs.listsPairs(table, 0, 1))) {
            reading.warn(
                    table.source().name()
                            + ": there are only numbers, so each row is read as a demand and each column as a site; if some are ids, add a header");
            return WideTable.readBare(table, 0, reading);
        }
        if (bare
                && three
                && !isCorner(table, table.sample(0).get(0))
                && NumberSpelling.isNumber(table.sample(2).get(0))) {
            return LongTable.read(table, reading, 0, 1);
        }
        Table headed = headed(table);
        Optional<Pairs> pairs =
                Pairs.byShape(headed).filter(found -> !WideTable.lacksIds(headed) || Pairs.listsPairs(headed, 0, 1));
        if (pairs.isEmpty()) {
            return WideTable.read(headed, reading);
        }
        reading.warn(table.source().name() + ": "
                + Faults.show(headed.names().get(pairs.get().demand())) + " is read as the demand and "
                + Faults.show(headed.names().get(pairs.get().site()))
                + " as the site; `columns` demand=A,site=B settles it");
        return LongTable.read(headed, reading, pairs.get().demand(), pairs.get().site());
    }

    private static int find(Table table, Role role, Role other) {
        return table.columns()
                .find(
                        role,
                        Stream.concat(role.headers().stream(), other.headers().stream())
                                .toList(),
                        table.names(),
                        table.source().name());
    }

    /** The column of demand ids. Numbers under {@code demand}, after a column such as {@code client}, are weights. */
    private static int demandColumn(Table table) {
        int found = find(table, Role.DEMAND, Role.FROM);
        if (found <= 0
                || table.columns().isChosen(Role.DEMAND)
                || !table.isNumeric(found)
                || !Role.simplify(table.names().get(found)).equals("demand")) {
            return found;
        }
        int earlier = table.columns()
                .find(
                        Role.DEMAND,
                        Stream.concat(Role.DEMAND.headers().stream(), Role.FROM.headers().stream())
                                .toList(),
                        table.names().subList(0, found),
                        table.source().name());
        return earlier >= 0 ? earlier : found;
    }
}
