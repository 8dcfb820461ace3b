package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Extras;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a cost table with a row for each pair: {@code demand,site,cost}, or a router's origins and destinations. */
final class LongTable {
    private final Table table;
    private final Reading reading;
    private final Field demand;
    private final Field site;
    private final Field cost;
    private final Field weight;
    private final Extras extras;
    private final Cells cells;

    private LongTable(Table table, Reading reading, Field demand, Field site, int costColumn) throws IOException {
        this.table = table;
        this.reading = reading;
        this.demand = demand;
        this.site = site;
        cost = Field.cost(Role.COST, costColumn);
        List<String> names = new ArrayList<>(table.names());
        IntStream.of(demand.column(), site.column(), costColumn).forEach(taken -> names.set(taken, ""));
        int column = table.columns()
                .find(
                        Role.WEIGHT,
                        table.columns().isChosen(Role.WEIGHT) ? table.names() : names,
                        table.source().name());
        weight = Field.number(
                Role.WEIGHT,
                column >= 0
                                && !table.columns().isChosen(Role.WEIGHT)
                                && isByDemandHeader(column)
                                && !table.isNumeric(column)
                        ? -1
                        : column);
        extras = new Extras(table, reading, List.of(demand, site, cost, weight), -1);
        cells = table.read(extras.fields());
    }

    private boolean isByDemandHeader(int column) {
        return Role.simplify(table.names().get(column)).equals("demand");
    }

    static Loaded read(Table table, Reading reading, int demandColumn, int siteColumn) throws IOException {
        Field demand = Field.id(Role.DEMAND, demandColumn, new IdTable());
        Field site = Field.id(Role.SITE, siteColumn, new IdTable());
        int cost = costColumn(table, List.of(demand, site));
        return new LongTable(table, reading, demand, site, cost >= 0 ? cost : table.require(Role.COST, 2))
                .toTable(false);
    }

    /** The column that is named as the cost or the length, or else the only other one, if that is numeric. */
    static int costColumn(Table table, List<Field> ends) {
        int named = table.columns().isChosen(Role.LENGTH) ? table.find(Role.LENGTH) : table.find(Role.COST);
        int only = table.names().size() == 3
                ? 3 - ends.get(0).column() - ends.get(1).column()
                : -1;
        return named >= 0 ? named : only >= 0 && only < 3 && table.isNumeric(only) ? only : -1;
    }

    /** Reads a table of trips as costs, or as edges if it is none: if it lacks most pairs, or if one trip leads on to another. */
    static Loaded readTrips(Table table, Reading reading, Field from, Field to, boolean origins) throws IOException {
        LongTable trips = new LongTable(table, reading, from, to, costColumn(table, List.of(from, to)));
        int[] starts = trips.cells.codes(from).clone();
        int[] ends = trips.cells.codes(to).clone();
        NodeIndex nodes = NodeIndex.renumber(requireNonNull(from.ids()), starts, ends);
        BitSet starting = new BitSet();
        BitSet ending = new BitSet();
        Arrays.stream(starts).forEach(starting::set);
        Arrays.stream(ends).forEach(ending::set);
        long diagonal = IntStream.range(0, starts.length)
                .filter(row -> starts[row] == ends[row])
                .count();
        boolean mostPairs = 2.0 * starts.length > (double) starting.cardinality() * ending.cardinality()
                && Math.min(starting.cardinality(), ending.cardinality()) > 1;
        boolean apart = !starting.intersects(ending) && starts.length >= nodes.size();
        boolean oneTree = !starting.intersects(ending) && starts.length < nodes.size();
        if (mostPairs
                && (2 * diagonal > Math.min(starting.cardinality(), ending.cardinality())
                        || (apart && (origins || starts.length > 2 * nodes.size())))) {
            reading.warn(
                    table.source().name()
                            + ": this lists most pairs of an origin and a destination, so it is read as a cost table in which origins are demand and destinations are sites; `format` edges reads a network");
            return trips.toTable(true);
        }
        if (origins && (oneTree || mostPairs)) {
            reading.warn(
                    table.source().name()
                            + ": the rows are read as edges, along which trips may be chained; if they are whole trips, give `format` matrix");
        }
        trips.cells.put(from, starts);
        trips.cells.put(to, ends);
        return EdgeTable.toNetwork(table, reading, trips.cells, List.of(from, to, trips.cost), nodes);
    }

    /** The ids of one column, numbered by themselves. */
    private NodeIndex numbered(Field field, int[] codes) {
        IdTable own = new IdTable();
        IdTable shared = requireNonNull(field.ids());
        IntIntHashMap recoded = new IntIntHashMap();
        for (int row = 0; row < codes.length; row++) {
            if (codes[row] < 0 && !recoded.containsKey(codes[row])) {
                recoded.put(codes[row], own.add(shared.text(codes[row])));
            }
            codes[row] = codes[row] < 0 ? recoded.get(codes[row]) : codes[row];
        }
        NodeIndex ids = NodeIndex.renumber(own, codes);
        reading.warnOfLookAlikes(table.source().name(), own, ids);
        return ids;
    }

    private Loaded toTable(boolean trips) {
        Attributes further = extras.of(cells);
        int[] demands = cells.codes(demand);
        int[] sites = cells.codes(site);
        NodeIndex demandIds = numbered(demand, demands);
        NodeIndex siteIds = numbered(site, sites);
        double[][] costs = Reading.unreachable(table.source().name(), siteIds.size(), demandIds.size());
        cells.requireAmounts(cost);
        double[] given = cells.numbers(cost);
        for (int row = 0; row < given.length; row++) {
            costs[sites[row]][demands[row]] = Math.min(costs[sites[row]][demands[row]], given[row]);
        }
        if (trips) {
            Squares.complete(table.source().name(), demandIds, siteIds, costs, reading);
        }
        Loaded loaded =
                new Loaded(CostTable.wrapBySite(demandIds, siteIds, costs, weights(demands, demandIds)), Format.MATRIX);
        loaded.unit = Role.unitOf(table.names().get(cost.column()));
        loaded.attributes = further.byNode(demands, demandIds.size(), Set.of());
        return loaded;
    }

    private Column weights(int[] demands, Ids ids) {
        String file = table.source().name();
        if (weight.column() < 0) {
            reading.warnOfUnusedNumbers(file, PointTable.unusedNumbers(table, extras.fields()));
            return Column.filled(ids.size(), 1);
        }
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
                                + Numbers.text(earlier) + " earlier; a demand's rows must agree. If "
                                + table.names().get(weight.column()) + " is no weight, rename it");
            }
            weights[demands[row]] = given[row];
        }
        return Column.wrap(weights);
    }
}
