package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.io.internal.read.Extras;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.Margins;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a cost table with a row for each demand and a column for each site. */
final class WideTable {
    /** A column with one of these names is no site. */
    private static final List<String> COUNTS = List.of("population", "pop", "people", "households", "inhabitants");

    private WideTable() {}

    /** Without a header, a square shows by its diagonal of zeros, after so many columns of ids. Three columns could be the long form. */
    static boolean isBareSquare(Table table, int idColumns) {
        int rows = table.sample(0).size();
        return !table.hasHeader()
                && table.names().size() > 3
                && rows > 2
                && rows + idColumns <= table.names().size()
                && (idColumns == 0 || table.isText(0))
                && IntStream.range(0, rows)
                        .allMatch(k ->
                                NumberSpelling.plain(table.sample(k + idColumns).get(k)) == 0);
    }

    /** Whether a table without a header has nothing but costs. With 0, 1, 2 along its first row, that row has the sites' ids. */
    static boolean hasOnlyCosts(Table table) {
        return !table.sample(0).isEmpty()
                && !table.sample(0).get(0).isEmpty()
                && IntStream.range(0, table.names().size()).allMatch(table::isNumeric)
                && !countsUp(table.withFirstRowAsHeader().names(), "", 0);
    }

    /** Whether the header is the one that R or pandas gives to a matrix without names, and the first column has costs. */
    static boolean lacksIds(Table headed) {
        List<String> names = headed.names();
        return countsUp(names, "V", 1)
                || countsUp(names, "X", 1)
                || (countsUp(names, "", 0) && headed.isNumeric(0) && !countsUp(headed.sample(0), "", 1));
    }

    private static boolean countsUp(List<String> texts, String prefix, int first) {
        return texts.size() > 1
                && IntStream.range(0, texts.size()).allMatch(k -> texts.get(k).equals(prefix + (first + k)));
    }

    /** Reads a table whose sites have no ids of their own, after 0 or 1 columns of the demand's. */
    static Loaded readBare(Table table, int idColumns, Reading reading) throws IOException {
        List<Field> sites = IntStream.range(idColumns, table.names().size())
                .mapToObj(column -> Field.cost("the cost in column " + (column + 1), column))
                .toList();
        Field id = Field.id(Role.DEMAND, 0, new IdTable());
        Cells cells = table.read(
                idColumns == 0
                        ? sites
                        : Stream.concat(sites.stream(), Stream.of(id)).toList());

        double[][] costs = sites.stream().map(cells::numbers).toArray(double[][]::new);
        Ids ids = idColumns == 0 ? Ids.numbered(1, costs[0].length) : cells.ids(id);
        Loaded loaded = Costs.table(
                table.source().name(),
                ids,
                ids.size() == costs.length ? ids : Ids.numbered(1, costs.length),
                costs,
                Column.filled(ids.size(), 1),
                reading);
        loaded.unit = cells.unit("");
        return loaded;
    }

    /** The demand is numbered as its program numbers the sites: from 1 in R, and from 0 in pandas. */
    private static Loaded readNumbered(Table table, Reading reading) throws IOException {
        List<Field> sites = IntStream.range(0, table.names().size())
                .mapToObj(column -> Field.cost("the cost from " + table.names().get(column), column))
                .toList();
        Cells cells = table.read(sites);
        double[][] costs = sites.stream().map(cells::numbers).toArray(double[][]::new);
        Ids demands = Ids.numbered(table.names().get(0).equals("0") ? 0 : 1, costs[0].length);
        return Costs.table(
                table.source().name(),
                demands,
                Ids.of(table.names()),
                costs,
                Column.filled(demands.size(), 1),
                reading);
    }

    private static boolean isTotal(String name) {
        return Margins.isTotal(name) || name.equalsIgnoreCase("all");
    }

    static Loaded read(Table table, Reading reading) throws IOException {
        String file = table.source().name();
        List<String> names = new ArrayList<>(table.names());
        if (lacksIds(table)) {
            return readNumbered(table, reading);
        }
        if (names.size() < 2) {
            throw table.source().fault("the first row has no sites; it must hold a corner and then each site's id");
        }
        if (Role.COST.headers().contains(Role.simplify(names.get(0)))
                && table.isNumeric(0)
                && IntStream.range(1, names.size()).anyMatch(table::isText)) {
            throw table.source()
                    .fault("the first column, " + Faults.show(names.get(0))
                            + ", holds costs rather than ids; name the others with `columns` demand=A,site=B");
        }
        if (NumberSpelling.isNumber(names.set(0, ""))) {
            reading.warn(
                    file
                            + ": the numbers in the first row and the first column are read as ids; if they are costs, add ids");
        }
        int idColumn = idColumn(table);
        names.set(idColumn, "");
        Field id = Field.id(Role.DEMAND, idColumn, new IdTable());
        Field weight = Field.weight(table.columns().find(Role.WEIGHT, names, file));
        Extras extras = new Extras(table, reading, List.of(id, weight), -1);
        Map<String, Field> sites = sites(table, idColumn, extras.fields(), reading);
        if (sites.isEmpty()) {
            throw table.source()
                    .fault("no column holds costs, and the second starts with "
                            + Faults.show(table.sample(1).stream().findFirst().orElse(""))
                            + "; write each cost as a plain number");
        }
        Cells cells = table.readWithTotals(
                Stream.concat(sites.values().stream(), extras.fields().stream()).toList());
        RowIds all = cells.ids(id);
        int rows = all.size() > 1 && isTotal(all.get(all.size() - 1)) ? all.size() - 1 : all.size();
        if (rows < all.size()) {
            reading.warn(cells.place(rows) + ": the row " + Faults.show(all.get(rows))
                    + " is left out as a total; rename it if it is demand");
            reading.notes().drop("totals", 1);
        }
        for (int row = 0; row < rows; row++) {
            if (all.indexOf(all.get(row)) != row) {
                throw cells.fault(
                        row,
                        "the demand " + Faults.show(all.get(row))
                                + " has a second row; give each one row, or use the columns demand,site,cost");
            }
        }

        Function<Field, double[]> kept =
                field -> rows == all.size() ? cells.numbers(field) : Arrays.copyOf(cells.numbers(field), rows);
        Ids demands = new RowIds(requireNonNull(id.ids()), Arrays.copyOf(cells.codes(id), rows));
        Ids siteIds = Ids.of(List.copyOf(sites.keySet()));
        double[][] costs = sites.values().stream().map(kept).toArray(double[][]::new);
        Squares.complete(file, demands, siteIds, costs, reading);
        Loaded loaded = Costs.table(
                file,
                demands,
                siteIds,
                costs,
                weight.column() < 0 ? Column.filled(rows, 1) : Column.wrap(kept.apply(weight)),
                reading);
        loaded.attributes = extras.of(cells);
        loaded.unit = cells.unit(table.names().get(table.isRowNumber(0) ? 0 : idColumn));
        return loaded;
    }

    /** The ids are in the first column, unless empty columns or row numbers come before a column of words. */
    private static int idColumn(Table table) {
        List<String> names = table.names();
        int first = 0;
        while (first < names.size() - 2
                && names.get(first).isEmpty()
                && table.sample(first).stream().allMatch(String::isEmpty)) {
            first++;
        }
        if (first > 0) {
            String corner = Role.simplify(names.get(first));
            return table.isText(first)
                            || corner.isEmpty()
                            || Role.DEMAND.headers().contains(corner)
                    ? first
                    : 0;
        }
        return table.isRowNumber(0)
                        && table.isText(1)
                        && !table.repeats(1)
                        && names.size() > 2
                        && names.get(0).isEmpty()
                ? 1
                : 0;
    }

    private static Map<String, Field> sites(Table table, int idColumn, List<Field> taken, Reading reading) {
        String file = table.source().name();
        Map<String, Field> sites = new LinkedHashMap<>();
        for (int column = idColumn + 1; column < table.names().size(); column++) {
            String name = Names.tidy(table.names().get(column));
            int own = column;
            if (taken.stream().anyMatch(field -> field.column() == own)) {
                continue;
            }
            if (table.isText(column) && table.sample(column).size() > 1) {
                reading.warn(
                        file + ": the column " + Faults.show(name) + " has words and no costs, so it is not a site");
            } else if (column == table.names().size() - 1 && column > 1 && isTotal(name)) {
                reading.warn(file + ": the column " + Faults.show(name)
                        + " is left out as a total; rename it if it is a site");
            } else if (COUNTS.contains(Role.simplify(name))) {
                reading.warn(file + ": the column " + Faults.show(name)
                        + " is not a site; to weigh by it, give `columns` weight=" + name);
            } else if (name.isEmpty() || sites.put(name, Field.cost("the cost from " + name, column)) != null) {
                throw table.source()
                        .fault("the site in column " + (column + 1) + " is " + Faults.show(name)
                                + "; each needs an id of its own");
            }
        }
        return sites;
    }
}
