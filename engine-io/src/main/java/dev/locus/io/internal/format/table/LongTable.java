package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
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
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a cost table with a row for each pair: {@code demand,site,cost}, or a router's origins and destinations. */
final class LongTable {
    private static final Pattern PERCENTILE = Pattern.compile("(?i)travel_time_p\\d+");

    /** The headers of origin and destination that only a router writes. */
    private static final Set<String> ROUTERS = Set.of("inputid targetid", "infid nearfid", "originoid destinationoid");

    private final Table table;
    private final Reading reading;
    private final Field demand;
    private final Field site;
    private final Field cost;
    private final Field weight;
    private final Field unit;
    private final Extras extras;
    private final Cells cells;

    private LongTable(Table table, Reading reading, Field demand, Field site, int costColumn) throws IOException {
        this.table = table;
        this.reading = reading;
        this.demand = demand;
        // A row without a destination says that its origin has no trip.
        this.site = new Field(site.name(), site.column(), site.ids(), Field.Kind.TEXT);
        // ArcGIS writes -1 for both the site and the distance where nothing is near.
        cost = Role.simplify(table.names().get(costColumn)).equals("neardist")
                ? Field.optional(Role.COST, costColumn)
                : Field.cost(Role.COST, costColumn);
        unit = Field.text(
                "unit", table.names().stream().map(Role::simplify).toList().indexOf("unit"));
        List<String> names = new ArrayList<>(table.names());
        IntStream.of(demand.column(), site.column(), costColumn).forEach(taken -> names.set(taken, ""));
        int column = table.columns()
                .find(
                        Role.WEIGHT,
                        table.columns().isChosen(Role.WEIGHT) ? table.names() : names,
                        table.source().name());
        weight = Field.weight(
                column >= 0
                                && !table.columns().isChosen(Role.WEIGHT)
                                && isByDemandHeader(column)
                                && !table.isNumeric(column)
                        ? -1
                        : column);
        extras = new Extras(table, reading, List.of(demand, this.site, cost, weight, unit), -1);
        warnOfPercentiles();
        cells = table.read(extras.fields());
    }

    private void warnOfPercentiles() {
        if (!table.columns().isChosen(Role.COST)
                && table.names().stream()
                                .filter(name -> PERCENTILE.matcher(name).matches())
                                .count()
                        > 1) {
            reading.warn(table.source().name() + ": of several percentiles "
                    + table.names().get(cost.column()) + " is read; `columns` cost=NAME chooses another");
        }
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
        int[] others = IntStream.range(0, table.names().size())
                .filter(column -> ends.stream().noneMatch(end -> end.column() == column) && !table.isRowNumber(column))
                .toArray();
        int[] percentiles = Arrays.stream(others)
                .filter(column -> PERCENTILE.matcher(table.names().get(column)).matches())
                .toArray();
        return named >= 0
                ? named
                : percentiles.length > 0
                        ? percentiles[percentiles.length / 2]
                        : others.length == 1 && table.isNumeric(others[0]) ? others[0] : -1;
    }

    /** Whether the headers are those of QGIS, ArcGIS or r5r, whose rows are whole trips however few they are. */
    static boolean isFromARouter(Table table, Field from, Field to) {
        String ends = Role.simplify(table.names().get(from.column())) + " "
                + Role.simplify(table.names().get(to.column()));
        String cost = table.names().get(costColumn(table, List.of(from, to)));
        return ROUTERS.contains(ends)
                || PERCENTILE.matcher(cost).matches()
                || (ends.equals("originid destinationid") && Role.simplify(cost).startsWith("total"));
    }

    /** Reads a table of trips as costs, or as edges if nothing speaks for trips: no router's headers, no diagonal, and no two separate sets of places. */
    static Loaded readTrips(Table table, Reading reading, Field from, Field to, boolean origins) throws IOException {
        LongTable trips = new LongTable(table, reading, from, to, costColumn(table, List.of(from, to)));
        if (isFromARouter(table, from, to)
                || IntStream.range(0, trips.cells.codes(to).length).anyMatch(row -> origins && trips.lacksSite(row))) {
            return trips.asTrips("these are a router's origins and destinations");
        }
        for (int row = 0; row < trips.cells.codes(to).length; row++) {
            if (trips.lacksSite(row)) {
                throw BadRows.fault(
                        trips.cells.place(row),
                        "to is empty; every edge needs one. For a table of trips give `format` matrix");
            }
        }
        int[] starts = trips.cells.codes(from).clone();
        int[] ends = trips.cells.codes(to).clone();
        NodeIndex nodes = NodeIndex.renumber(requireNonNull(from.ids()), starts, ends);
        BitSet starting = new BitSet();
        BitSet ending = new BitSet();
        Arrays.stream(starts).forEach(starting::set);
        Arrays.stream(ends).forEach(ending::set);
        long diagonal = IntStream.range(0, starts.length)
                .filter(row -> starts[row] == ends[row])
                .map(row -> starts[row])
                .distinct()
                .count();
        boolean mostPairs = 2.0 * starts.length > (double) starting.cardinality() * ending.cardinality()
                && Math.min(starting.cardinality(), ending.cardinality()) > 1;
        boolean apart = !starting.intersects(ending) && starts.length >= nodes.size();
        boolean oneTree = !starting.intersects(ending) && starts.length < nodes.size();
        int fewer = Math.min(starting.cardinality(), ending.cardinality());
        if (mostPairs && (2 * diagonal > fewer || (apart && (origins || starts.length > 2 * nodes.size())))) {
            return trips.asTrips("this lists most pairs of an origin and a destination");
        }
        if (fewer > 1 && (diagonal == fewer || (apart && origins))) {
            return trips.asTrips(apart ? "no origin is also a destination" : "each place has a trip to itself");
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

    private Loaded asTrips(String reason) {
        reading.warn(
                table.source().name() + ": " + reason
                        + ", so it is read as a cost table in which origins are demand and destinations are sites; `format` edges reads a network");
        return toTable(true);
    }

    private boolean lacksSite(int row) {
        int code = cells.codes(site)[row];
        double given = cells.numbers(cost)[row];
        return code < 0
                && (given < 0
                        || (Double.isInfinite(given)
                                ? Names.isMissing(requireNonNull(site.ids()).text(code))
                                : requireNonNull(site.ids()).isEmpty(code)));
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
        double[] given = cells.numbers(cost);
        BitSet siteless = new BitSet();
        IntStream.range(0, given.length).filter(this::lacksSite).forEach(siteless::set);
        int[] sites = cells.codes(site);
        if (siteless.cardinality() == given.length) {
            throw table.source().fault("no row has a site; is it the right table?");
        }
        siteless.stream().forEach(row -> {
            if (given[row] >= 0 && Double.isFinite(given[row])) {
                throw cells.fault(row, "site is empty; a row with a cost needs one");
            }
            sites[row] = sites[siteless.nextClearBit(0)];
            given[row] = Double.POSITIVE_INFINITY;
        });
        NodeIndex demandIds = numbered(demand, demands);
        NodeIndex siteIds = numbered(site, sites);
        double[][] costs = Reading.unreachable(table.source().name(), siteIds.size(), demandIds.size());

        for (int row = 0; row < given.length; row++) {
            costs[sites[row]][demands[row]] = Math.min(costs[sites[row]][demands[row]], given[row]);
        }
        // Two layers may number their places alike. A trip from a number to itself that costs something shows that they
        // do.
        if (trips
                && IntStream.range(0, given.length)
                        .noneMatch(row -> given[row] > 0
                                && Double.isFinite(given[row])
                                && demandIds.size() == siteIds.size()
                                && demands[row] == sites[row]
                                && demandIds.get(demands[row]).equals(siteIds.get(sites[row])))) {
            Squares.complete(table.source().name(), demandIds, siteIds, costs, reading);
        }
        Loaded loaded =
                Costs.table(table.source().name(), demandIds, siteIds, costs, weights(demands, demandIds), reading);
        loaded.unit = cells.unit(table.names().get(cost.column())).or(this::listedUnit);
        loaded.attributes = further.byNode(demands, demandIds.size(), Set.of());
        return loaded;
    }

    /** A column {@code unit} counts if it is the same in every row. */
    private Optional<Unit> listedUnit() {
        return unit.column() < 0 || Arrays.stream(cells.codes(unit)).anyMatch(code -> code != cells.codes(unit)[0])
                ? Optional.empty()
                : Unit.named(cells.ids(unit).get(0));
    }

    private Column weights(int[] demands, Ids ids) {
        String file = table.source().name();
        if (weight.column() < 0) {
            reading.warnOfUnusedNumbers(file, PointTable.unusedNumbers(table, extras.fields()));
            return Column.filled(ids.size(), 1);
        }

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
