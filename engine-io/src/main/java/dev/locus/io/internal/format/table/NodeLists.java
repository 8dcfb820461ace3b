package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Extras;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.Margins;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.RepeatingIds;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the tables that refer to a space's nodes: weights, and lists of sites. */
public final class NodeLists {
    private NodeLists() {}

    /**
     * Some of the space's sites, with what the list says of each row.
     *
     * @param places where the rows are, if the list has coordinates beside ids
     */
    public record Listed(int[] sites, Attributes attributes, Optional<Places> places) {
        public Listed(int[] sites, Attributes attributes) {
            this(sites, attributes, Optional.empty());
        }
    }

    /** Reads {@code id,weight} into a space. Rows with one id add up, and an unlisted node weighs 0. A network or a cost table may get coordinates.
     * Returns false if the table has only those. */
    public static boolean weigh(Source source, Loaded loaded, Reading reading) throws IOException {
        Ids ids = loaded.space.ids();
        Table table = reading.open(
                source,
                Set.of(Role.ID, Role.WEIGHT, Role.X, Role.Y, Role.LAT, Role.LON),
                2,
                id -> ids.indexOf(id) >= 0);
        // Of just two columns, the one that is not named has the other role.
        boolean pair = table.names().size() == 2;
        int named = table.find(Role.WEIGHT);
        int idColumn = pair && named >= 0 && table.find(Role.ID) < 0 ? 1 - named : idColumn(table, ids);
        boolean degrees = hasDegrees(table);
        List<Field> axes = loaded.space instanceof PointSet ? List.of() : axes(table);
        Field id = Field.id(Role.ID, idColumn, new IdTable());
        Field weight = Field.weight(
                pair && named < 0 ? 1 - idColumn : axes.size() == 2 ? named : table.require(Role.WEIGHT, 1));
        Extras extras = new Extras(
                table,
                reading,
                Stream.concat(Stream.of(id, weight), axes.stream()).toList(),
                -1);
        Cells cells = table.read(extras.carrying(table, reading).fields());
        Attributes further = extras.of(cells);
        if (loaded.space instanceof CostTable costs) {
            loaded.space = withUnlisted(costs, cells, id);
            loaded.attributes = loaded.attributes.padded(loaded.space.size());
        }
        Ids all = loaded.space.ids();
        int[] nodes = nodes(cells, id, all, Optional.empty());
        if (!further.numbers().isEmpty()
                || !further.texts().isEmpty()
                || (!further.own().headers().isEmpty() && loaded.attributes.equals(Attributes.NONE))) {
            loaded.attributes =
                    further.byNode(nodes, all.size(), reading.wanted().ofDemand());
        }
        if (axes.size() == 2) {
            place(loaded, axes.stream().map(cells::numbers).toList(), nodes, degrees, source.name(), reading);
        }
        if (weight.column() < 0) {
            reading.warnOfUnusedNumbers(source.name(), PointTable.unusedNumbers(table, extras.fields()));
            return false;
        }

        double[] given = cells.numbers(weight);
        double[] weights = new double[all.size()];
        for (int row = 0; row < nodes.length; row++) {
            weights[nodes[row]] += given[row];
        }
        loaded.leaves.ifPresent(leaves -> warnOfUnlisted(leaves, nodes, ids, source.name(), reading));
        loaded.space = loaded.space.withWeights(Column.wrap(weights));
        return true;
    }

    private static boolean hasDegrees(Table table) {
        return table.find(Role.LON) >= 0 && table.find(Role.LAT) >= 0;
    }

    /** Both coordinates, in which gaps are allowed, or none. */
    private static List<Field> axes(Table table) {
        List<Field> axes = (hasDegrees(table) ? Stream.of(Role.LON, Role.LAT) : Stream.of(Role.X, Role.Y))
                .map(role -> Field.optional(role, table.find(role)))
                .filter(axis -> axis.column() >= 0 && table.isNumeric(axis.column()))
                .toList();
        return axes.size() == 2 ? axes : List.of();
    }

    /**
     * A router leaves out an origin that has no trip, so a listed id that the table lacks is demand that reaches no site. That is not
     * believed if the table has none of the ids, or has this one in another spelling.
     */
    private static CostTable withUnlisted(CostTable table, Cells cells, Field id) {
        Ids listed = cells.ids(id);
        List<String> lacking = IntStream.range(0, listed.size())
                .mapToObj(listed::get)
                .filter(own -> table.ids().indexOf(own) < 0)
                .toList();
        if (lacking.isEmpty() || lacking.size() == listed.size()) {
            return table;
        }
        Set<String> unmatched = IntStream.range(0, table.size())
                .mapToObj(table.ids()::get)
                .filter(own -> listed.indexOf(own) < 0)
                .map(Names::folded)
                .collect(Collectors.toSet());
        return Costs.withUnreached(
                table,
                lacking.stream()
                        .distinct()
                        .filter(own -> !unmatched.contains(Names.folded(own)))
                        .toList());
    }

    private static void place(
            Loaded loaded, List<double[]> byRow, int[] nodes, boolean degrees, String file, Reading reading) {
        double[][] axes = new double[2][loaded.space.size()];
        for (int k = 0; k < 2; k++) {
            Arrays.fill(axes[k], Double.POSITIVE_INFINITY);
            for (int row = 0; row < nodes.length; row++) {
                axes[k][nodes[row]] = byRow.get(k)[row];
            }
        }
        IntStream.range(0, axes[0].length)
                .filter(node -> !Double.isFinite(axes[0][node] + axes[1][node]))
                .findFirst()
                .ifPresentOrElse(
                        node -> reading.warn(
                                file + ": " + Faults.show(loaded.space.ids().get(node))
                                        + ", for one, has no coordinates, so none are used; give each node a row with them"),
                        () -> loaded.place(
                                List.of(Column.wrap(axes[0]), Column.wrap(axes[1])),
                                onTheEarth(
                                        new Places(
                                                file,
                                                List.of(Column.wrap(axes[0]), Column.wrap(axes[1])),
                                                loaded.space.ids(),
                                                Optional.empty(),
                                                degrees
                                                        ? Frame.DEGREES.overridden(file, reading)
                                                        : reading.system()
                                                                .map(Frame::declared)
                                                                .orElse(Frame.PLAIN),
                                                Attributes.at(node -> file + ", node "
                                                        + loaded.space.ids().get(node))),
                                        reading)));
    }

    /** No distance depends on these coordinates, so ones that are off the Earth are kept as plain ones. */
    private static Frame onTheEarth(Places nodes, Reading reading) {
        Reading strict = reading.refusingBadRows();
        try {
            return nodes.onTheEarth(strict)
                    .checked(Metric.L2, List.of(), strict)
                    .frame();
        } catch (InputException offTheEarth) {
            reading.warn(String.valueOf(offTheEarth.getMessage()).replaceFirst("[.?] Are the.*", "")
                    + ". The coordinates are taken as plain ones, in no system; are they swapped?");
            return Frame.PLAIN;
        }
    }

    private static void warnOfUnlisted(int[] leaves, int[] listed, Ids ids, String file, Reading reading) {
        BitSet unlisted = new BitSet();
        Arrays.stream(leaves).forEach(unlisted::set);
        Arrays.stream(listed).forEach(unlisted::clear);
        if (!unlisted.isEmpty()) {
            reading.warn(file + ": " + unlisted.cardinality() + " of the " + leaves.length
                    + " leaves are not listed and so weigh 0; the first is "
                    + Faults.show(ids.get(unlisted.nextSetBit(0))));
        }
    }

    /** Reads a list of ids or names, or for points a table of coordinates, and hands on whichever it is. */
    public static void sites(
            Source source,
            Loaded loaded,
            Ids ids,
            Optional<Ids> names,
            Reading reading,
            Consumer<Listed> listed,
            Consumer<Places> placed)
            throws IOException {
        boolean points = loaded.space instanceof PointSet;
        boolean placeable = points || !loaded.space.axes().isEmpty();
        Predicate<String> known = id -> ids.indexOf(id) >= 0
                || (!id.isEmpty() && names.map(all -> all.indexOf(id) >= 0).orElse(false));
        Table whole = reading.open(source, PointTable.ROLES, 1, known);
        // A column that was chosen for the main file need not be in this one.
        Table chosen = whole.withColumns(reading.columns()
                .keeping((role, choice) -> (Columns.isNumber(choice)
                        ? Integer.parseInt(choice) <= whole.names().size()
                                && whole.names().size() > 1
                        : Columns.indexOf(choice, whole.names()) >= 0)));
        if ((placeable || lacksTheNumbers(chosen, loaded, ids))
                && PointTable.fits(chosen)
                && (points || chosen.columns().isChosen(Role.X) || !hasIds(chosen, ids))) {
            placed.accept(PointTable.places(chosen, reading, false));
            return;
        }
        if (chosen.names().isEmpty()) {
            throw source.fault("the list is empty; give one id to a line");
        }
        String first = chosen.hasHeader() ? "" : chosen.sample(0).get(0);
        boolean headed = !known.test(first)
                && (Attributes.NAME_HEADERS.contains(Role.simplify(first))
                        || IntStream.range(0, chosen.names().size())
                                .anyMatch(column -> !chosen.hasHeader()
                                        && (reading.wanted()
                                                        .numbers()
                                                        .contains(chosen.sample(column)
                                                                .get(0))
                                                || reading.wanted()
                                                        .texts()
                                                        .contains(chosen.sample(column)
                                                                .get(0)))));
        Table table = headed ? chosen.withFirstRowAsHeader() : chosen;
        if (!table.hasHeader() && table.names().size() > 1 && (points || !table.isNumeric(1))) {
            throw source.fault(
                    table.sample(0).size()
                            + " rows have several fields and there is no header; give one id to a line, or add a header such as id or x,y");
        }
        Field id = Field.id(Role.ID, headed && table.find(Role.ID) < 0 ? 0 : idColumn(table, ids), new IdTable());
        List<Field> axes = points ? List.of() : axes(table);
        Extras extras = new Extras(
                table,
                reading,
                Stream.concat(Stream.of(id), axes.stream()).toList(),
                points || !table.hasHeader() ? -1 : PointTable.nameColumn(table, id.column()));
        List<String> unused = PointTable.unusedNumbers(table, extras.fields());
        if (points
                && unused.size() >= Math.max(2, loaded.space.axes().size())
                && reading.wanted().ofSites().isEmpty()) {
            reading.warn(source.name() + ": its rows are found among the input's points by id, and "
                    + String.join(", ", unused)
                    + " are not used; if those are coordinates, call them x and y, or lat and lon");
        }
        Cells cells = table.read(extras.carrying(table, reading).fields());
        Attributes further = extras.of(cells);
        Ids rows = RowIds.pick(
                cells.ids(id), IntStream.range(0, cells.codes(id).length).toArray());
        boolean located = !axes.isEmpty()
                && axes.stream()
                        .allMatch(axis -> Arrays.stream(cells.numbers(axis)).allMatch(Double::isFinite));
        if (!located && loaded.space instanceof CostTable && (hasDegrees(table) || table.find(Role.Y) >= 0)) {
            reading.warn(source.name()
                    + ": not every row has numbers for its coordinates, so none are used, and its sites are on no map");
        }
        listed.accept(new Listed(
                nodes(cells, id, ids, names),
                further,
                !located
                        ? Optional.empty()
                        : Optional.of(new Places(
                                source.name(),
                                axes.stream()
                                        .map(axis -> Column.wrap(cells.numbers(axis)))
                                        .toList(),
                                rows,
                                Optional.empty(),
                                hasDegrees(table) ? Frame.DEGREES : Frame.PLAIN,
                                further))));
    }

    /** Whether a cost table numbers its sites from 1, as one that was made from a layer without ids does, and a list has no such ids. */
    private static boolean lacksTheNumbers(Table list, Loaded loaded, Ids ids) {
        return loaded.space instanceof CostTable
                && !hasIds(list, ids)
                && (list.find(Role.ID) < 0 || list.isText(list.find(Role.ID)))
                && IntStream.rangeClosed(1, ids.size()).allMatch(site -> ids.indexOf(Integer.toString(site)) >= 0);
    }

    private static boolean hasIds(Table table, Ids ids) {
        return table.columns().isChosen(Role.ID) || idColumns(table, ids).length > 0;
    }

    /** The columns whose headers speak of ids, and whose first cells are all among them. */
    private static int[] idColumns(Table table, Ids ids) {
        return IntStream.range(
                        0, table.columns().isChosen(Role.ID) ? 0 : table.names().size())
                .filter(column -> Stream.of(Role.ID, Role.SITE)
                                .anyMatch(role -> table.columns()
                                        .mayMean(role, table.names().get(column), column))
                        && table.sample(column).stream().allMatch(id -> ids.indexOf(id) >= 0 || Margins.isTotal(id)))
                .toArray();
    }

    /** Of several columns that could hold the ids, as a row number and a bus, it is the one whose ids the input has. */
    private static int idColumn(Table table, Ids ids) {
        int[] known = idColumns(table, ids);
        for (int other : known) {
            if (!table.sample(other).equals(table.sample(known[0]))) {
                throw table.source()
                        .fault("both " + Faults.show(table.names().get(known[0])) + " and "
                                + Faults.show(table.names().get(other))
                                + " hold ids of the input; choose with `columns` id=NAME");
            }
        }
        return known.length > 0 ? known[0] : table.require(Role.ID, 0);
    }

    private static int[] nodes(Cells cells, Field id, Ids ids, Optional<Ids> names) {
        IdTable listed = requireNonNull(id.ids());
        int[] codes = cells.codes(id);
        for (int row = 0; row < codes.length; row++) {
            int node = NodeIndex.find(ids, listed, codes[row]);
            Ids among = node >= 0 ? ids : names.orElse(ids);
            node = node >= 0 ? node : among.indexOf(listed.text(codes[row]));
            if (node < 0) {
                throw cells.fault(
                        row,
                        "the id " + Faults.show(listed.text(codes[row])) + " is not in the input, whose ids are like "
                                + Faults.show(among.get(among.size() - 1)) + "; correct or remove the row"
                                + (row == 0 ? ", or name its column with `columns` id=NAME if it is a header" : ""));
            }
            if (among instanceof RepeatingIds rows && rows.isRepeated(node)) {
                throw cells.fault(
                        row, "several points have the id " + Faults.show(among.get(node)) + "; give each its own");
            }
            codes[row] = node;
        }
        return codes;
    }
}
