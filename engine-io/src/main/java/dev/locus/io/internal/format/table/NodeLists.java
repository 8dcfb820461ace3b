package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Extras;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.NodeIndex;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the tables that refer to a space's nodes: weights, and lists of sites. */
public final class NodeLists {
    private NodeLists() {}

    /** Some of the input's own sites, with what the list says of each row. */
    public record Listed(int[] sites, Attributes attributes) {}

    /** Reads {@code id,weight} into a space. Rows with one id add up, and an unlisted node weighs 0. A network may get coordinates.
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
        boolean degrees = table.find(Role.LON) >= 0 && table.find(Role.LAT) >= 0;
        List<Field> axes = (degrees ? Stream.of(Role.LON, Role.LAT) : Stream.of(Role.X, Role.Y))
                .map(role -> Field.cost(role, table.find(role)))
                .filter(axis -> loaded.space instanceof Network && axis.column() >= 0 && table.isNumeric(axis.column()))
                .toList();
        Field id = Field.id(Role.ID, idColumn, new IdTable());
        Field weight = Field.number(
                Role.WEIGHT,
                pair && named < 0 ? 1 - idColumn : axes.size() == 2 ? named : table.require(Role.WEIGHT, 1));
        Extras extras = new Extras(
                table,
                reading,
                Stream.concat(Stream.of(id, weight), axes.stream().filter(axis -> axes.size() == 2))
                        .toList(),
                -1);
        Cells cells = table.read(extras.fields());
        Attributes further = extras.of(cells);
        int[] nodes = nodes(cells, id, ids, Optional.empty());
        if (!further.numbers().isEmpty() || further.groups().isPresent()) {
            loaded.attributes =
                    further.byNode(nodes, ids.size(), reading.wanted().ofDemand());
        }
        if (axes.size() == 2) {
            place(loaded, axes.stream().map(cells::numbers).toList(), nodes, degrees, source.name(), reading);
        }
        if (weight.column() < 0) {
            reading.warnOfUnusedNumbers(source.name(), PointTable.unusedNumbers(table, extras.fields()));
            return false;
        }
        cells.requireAmounts(weight);
        double[] given = cells.numbers(weight);
        double[] weights = new double[ids.size()];
        for (int row = 0; row < nodes.length; row++) {
            weights[nodes[row]] += given[row];
        }
        loaded.leaves.ifPresent(leaves -> warnOfUnlisted(leaves, nodes, ids, source.name(), reading));
        loaded.space = loaded.space.withWeights(Column.wrap(weights));
        return true;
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
                                degrees
                                        ? Places.Frame.DEGREES
                                        : reading.distances()
                                                .system()
                                                .map(Places.Frame::declared)
                                                .orElse(Places.Frame.PLAIN)));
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
            Source source, Loaded loaded, Ids ids, Reading reading, Consumer<Listed> listed, Consumer<Places> placed)
            throws IOException {
        boolean points = loaded.space instanceof PointSet;
        Optional<Ids> names = loaded.attributes.names();
        Predicate<String> known = id -> ids.indexOf(id) >= 0
                || (!id.isEmpty() && names.map(all -> all.indexOf(id) >= 0).orElse(false));
        Table whole = reading.open(source, points ? PointTable.ROLES : Set.of(Role.ID, Role.WEIGHT), 1, known);
        // A column that was chosen for the main file need not be in this one.
        Table chosen = whole.withColumns(reading.columns()
                .keeping((role, choice) -> Columns.isNumber(choice)
                        ? Integer.parseInt(choice) <= whole.names().size()
                                && whole.names().size() > 1
                        : Columns.indexOf(choice, whole.names()) >= 0));
        if (points && PointTable.fits(chosen)) {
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
                                        && reading.wanted()
                                                .numbers()
                                                .contains(chosen.sample(column).get(0))));
        Table table = headed ? chosen.withFirstRowAsHeader() : chosen;
        if (!table.hasHeader() && table.names().size() > 1 && (points || !table.isNumeric(1))) {
            throw source.fault(
                    table.sample(0).size()
                            + " rows have several fields and there is no header; give one id to a line, or add a header such as id or x,y");
        }
        Field id = Field.id(Role.ID, headed && table.find(Role.ID) < 0 ? 0 : idColumn(table, ids), new IdTable());
        Extras extras = new Extras(table, reading, List.of(id), -1);
        List<String> unused = PointTable.unusedNumbers(table, extras.fields());
        if (points
                && unused.size() >= Math.max(2, loaded.space.axes().size())
                && reading.wanted().ofSites().isEmpty()) {
            reading.warn(source.name() + ": its rows are found among the input's points by id, and "
                    + String.join(", ", unused)
                    + " are not used; if those are coordinates, call them x and y, or lat and lon");
        }
        Cells cells = table.read(extras.fields());
        Attributes further = extras.of(cells);
        listed.accept(new Listed(nodes(cells, id, ids, names), further));
    }

    /** Of several columns that could hold the ids, as a row number and a bus, it is the one whose ids the input has. */
    private static int idColumn(Table table, Ids ids) {
        int usual = table.require(Role.ID, 0);
        int[] known = IntStream.range(
                        0, table.columns().isChosen(Role.ID) ? 0 : table.names().size())
                .filter(column -> table.columns().mayMean(Role.ID, table.names().get(column), column)
                        && table.sample(column).stream().allMatch(id -> ids.indexOf(id) >= 0))
                .toArray();
        for (int other : known) {
            if (!table.sample(other).equals(table.sample(known[0]))) {
                throw table.source()
                        .fault("both " + Faults.show(table.names().get(known[0])) + " and "
                                + Faults.show(table.names().get(other))
                                + " hold ids of the input; choose with `columns` id=NAME");
            }
        }
        return known.length > 0 ? known[0] : usual;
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
            if (among instanceof RowIds rows && rows.isRepeated(node)) {
                throw cells.fault(
                        row, "several points have the id " + Faults.show(among.get(node)) + "; give each its own");
            }
            codes[row] = node;
        }
        return codes;
    }
}
