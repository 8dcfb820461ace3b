package dev.locus.io.internal.format;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.internal.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.NumberSpelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads cost tables: long, as {@code demand,site,cost}, or wide, with a row per demand and a column per site. */
final class CostTables {
    static final Set<Role> ROLES = Set.of(Role.DEMAND, Role.SITE, Role.COST, Role.WEIGHT, Role.FROM, Role.TO);

    private CostTables() {}

    /** A wide table is taken unasked only if its corner is empty or names the demand, and numbers fill the rest. */
    static boolean fits(Table table) {
        if (table.find(Role.DEMAND) >= 0 && table.find(Role.SITE) >= 0) {
            return true;
        }
        List<String> names = table.withFirstRowAsHeader().names();
        // A first row of numbers that is one field short is more often a count of nodes and edges.
        return names.size() > 2
                && (table.hasHeader()
                        || !NumberSpelling.isNumber(table.sample(0).get(0)))
                && (names.get(0).isEmpty() || Role.DEMAND.headers().contains(Role.simplify(names.get(0))));
    }

    static Loaded read(Table table, Reading reading) throws IOException {
        List<String> names = table.names();
        String file = table.source().name();
        int demand = table.columns().find(Role.DEMAND, either(Role.DEMAND, Role.FROM), names, file);
        int site = table.columns().find(Role.SITE, either(Role.SITE, Role.TO), names, file);
        if (demand >= 0 && site >= 0) {
            return Loaded.of(readLong(table, demand, site), Format.MATRIX);
        }
        if (isBareSquare(table)) {
            return Loaded.of(readSquare(table), Format.MATRIX);
        }
        boolean bareLong = !table.hasHeader()
                && names.size() == 3
                && !table.sample(0).get(0).isEmpty()
                && NumberSpelling.isNumber(table.sample(2).get(0));
        return Loaded.of(
                bareLong ? readLong(table, 0, 1) : readWide(table.withFirstRowAsHeader(), reading), Format.MATRIX);
    }

    /** A table with neither header nor ids shows by its diagonal of zeros. Three columns could be the long form. */
    private static boolean isBareSquare(Table table) {
        int rows = table.sample(0).size();
        return !table.hasHeader()
                && rows > 3
                && rows <= table.names().size()
                && IntStream.range(0, rows)
                        .allMatch(k -> NumberSpelling.plain(table.sample(k).get(k)) == 0);
    }

    private static CostTable readSquare(Table table) throws IOException {
        List<Field> sites = IntStream.range(0, table.names().size())
                .mapToObj(column -> Field.cost("the cost from " + (column + 1), column))
                .toList();
        Cells cells = table.read(sites);
        sites.forEach(cells::requireAmounts);
        double[][] costs = sites.stream().map(cells::numbers).toArray(double[][]::new);
        return CostTable.wrapBySite(
                Ids.numbered(1, costs[0].length),
                Ids.numbered(1, costs.length),
                costs,
                Column.filled(costs[0].length, 1));
    }

    private static List<String> either(Role role, Role other) {
        return Stream.concat(role.headers().stream(), other.headers().stream()).toList();
    }

    private static CostTable readLong(Table table, int demandColumn, int siteColumn) throws IOException {
        IdTable demandTable = new IdTable();
        IdTable siteTable = new IdTable();
        Field demand = Field.id(Role.DEMAND, demandColumn, demandTable);
        Field site = Field.id(Role.SITE, siteColumn, siteTable);
        Field cost = Field.cost(Role.COST, table.require(Role.COST, 2));
        Field weight = Field.number(
                Role.WEIGHT,
                table.columns()
                        .find(
                                Role.WEIGHT,
                                List.of("weight"),
                                table.names(),
                                table.source().name()));
        Cells cells =
                table.read(weight.column() < 0 ? List.of(demand, site, cost) : List.of(demand, site, cost, weight));
        int[] demands = cells.codes(demand);
        int[] sites = cells.codes(site);
        NodeIndex demandIds = NodeIndex.renumber(demandTable, demands);
        NodeIndex siteIds = NodeIndex.renumber(siteTable, sites);
        double[][] costs = unreachable(table.source().name(), siteIds.size(), demandIds.size());
        cells.requireAmounts(cost);
        double[] given = cells.numbers(cost);
        for (int row = 0; row < given.length; row++) {
            costs[sites[row]][demands[row]] = Math.min(costs[sites[row]][demands[row]], given[row]);
        }
        Column weights = weight.column() < 0
                ? Column.filled(demandIds.size(), 1)
                : agreedWeights(cells, weight, demands, demandIds);
        return CostTable.wrapBySite(demandIds, siteIds, costs, weights);
    }

    static double[][] unreachable(String file, int sites, int demands) {
        Limits.requireMemory(file, "a table of " + demands + " by " + sites + " costs", 8.0 * sites * demands);
        double[][] costs = new double[sites][demands];
        Arrays.stream(costs).forEach(site -> Arrays.fill(site, Double.POSITIVE_INFINITY));
        return costs;
    }

    private static Column agreedWeights(Cells cells, Field weight, int[] demands, Ids ids) {
        cells.requireAmounts(weight);
        double[] given = cells.numbers(weight);
        double[] weights = new double[ids.size()];
        Arrays.fill(weights, -1);
        for (int row = 0; row < given.length; row++) {
            double earlier = weights[demands[row]];
            if (earlier >= 0 && earlier != given[row]) {
                throw cells.fault(
                        row,
                        "the weight of " + ids.get(demands[row]) + " is " + Numbers.text(given[row]) + " here and "
                                + Numbers.text(earlier) + " earlier; a demand's rows must agree");
            }
            weights[demands[row]] = given[row];
        }
        return Column.wrap(weights);
    }

    private static CostTable readWide(Table table, Reading reading) throws IOException {
        String file = table.source().name();
        List<String> names = new ArrayList<>(table.names());
        if (names.size() < 2) {
            throw table.source().fault("the first row has no sites; it must hold a corner and then each site's id");
        }
        if (NumberSpelling.isNumber(names.set(0, ""))) {
            reading.warn(
                    file
                            + ": the numbers in the first row and the first column are read as ids; if they are costs, add ids");
        }
        IdTable idTable = new IdTable();
        Field id = Field.id(Role.DEMAND, 0, idTable);
        Field weight = Field.number(Role.WEIGHT, table.columns().find(Role.WEIGHT, names, file));
        Map<String, Field> sites = new LinkedHashMap<>();
        for (int column = 1; column < names.size(); column++) {
            String name = names.get(column);
            if (table.isText(column) && table.sample(column).size() > 1) {
                reading.warn(
                        file + ": the column " + Faults.show(name) + " has words and no costs, so it is not a site");
            } else if (column != weight.column()
                    && (name.isEmpty() || sites.put(name, Field.cost("the cost from " + name, column)) != null)) {
                throw table.source()
                        .fault("the site in column " + (column + 1) + " is " + Faults.show(name)
                                + "; each needs an id of its own");
            }
        }
        List<Field> fields = new ArrayList<>(sites.values());
        Stream.of(id, weight).filter(field -> field.column() >= 0).forEach(fields::add);
        Cells cells = table.read(fields);
        RowIds ids = new RowIds(idTable, cells.codes(id));
        for (int row = 0; row < ids.size(); row++) {
            if (ids.indexOf(ids.get(row)) != row) {
                throw cells.fault(
                        row,
                        "the demand " + Faults.show(ids.get(row)) + " has a second row; give each one row,"
                                + " or use the columns demand,site,cost");
            }
        }
        fields.stream().filter(field -> field.ids() == null).forEach(cells::requireAmounts);
        return CostTable.wrapBySite(
                ids,
                Ids.of(List.copyOf(sites.keySet())),
                sites.values().stream().map(cells::numbers).toArray(double[][]::new),
                weight.column() < 0 ? Column.filled(ids.size(), 1) : Column.wrap(cells.numbers(weight)));
    }
}
