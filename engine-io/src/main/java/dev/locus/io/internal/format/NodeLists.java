package dev.locus.io.internal.format;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.io.Format;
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
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the files that refer to a space's nodes: weights, candidate sites and existing facilities. */
public final class NodeLists {
    private NodeLists() {}

    /**
     * Sites that a file listed.
     *
     * @param space the space, which has grown if the file gave places of its own
     */
    public record Listed(Space space, int[] sites) {}

    /** Reads {@code id,weight}. Rows with one id add up, and an unlisted node weighs 0. */
    public static Column weights(Source source, Ids ids, Reading reading) throws IOException {
        Table table = reading.open(source, Set.of(Role.ID, Role.WEIGHT), 2, id -> ids.indexOf(id) >= 0);
        // Of just two columns, the one that is not named has the other role.
        boolean pair = table.names().size() == 2;
        int named = table.find(Role.WEIGHT);
        int idColumn = pair && named >= 0 && table.find(Role.ID) < 0 ? 1 - named : idColumn(table, ids);
        IdTable listed = new IdTable();
        Field id = Field.id(Role.ID, idColumn, listed);
        Field weight = Field.number(Role.WEIGHT, pair && named < 0 ? 1 - idColumn : table.require(Role.WEIGHT, 1));
        Cells cells = table.read(List.of(id, weight));
        cells.requireAmounts(weight);
        int[] nodes = nodes(cells, id, ids);
        double[] given = cells.numbers(weight);
        double[] weights = new double[ids.size()];
        for (int row = 0; row < nodes.length; row++) {
            weights[nodes[row]] += given[row];
        }
        return Column.wrap(weights);
    }

    /** Reads a list of ids or, for points, of coordinates, which become points of weight zero. */
    public static Listed sites(Source source, Space space, Ids ids, boolean inDegrees, Reading reading)
            throws IOException {
        if (Formats.ofContent(source).equals(Optional.of(Format.GEOJSON))) {
            if (space instanceof PointSet points) {
                return added(points, GeoJson.places(source, reading), inDegrees, reading);
            }
            throw source.fault("this is GeoJSON, but the input has no coordinates; list ids, one to a line");
        }
        Set<Role> roles = space instanceof PointSet ? PointTable.ROLES : Set.of(Role.ID, Role.WEIGHT);
        Table whole = reading.open(source, roles, 1, id -> ids.indexOf(id) >= 0);
        // A column that was chosen for the main file need not be in this one.
        Table table = whole.withColumns(reading.columns()
                .keeping((role, choice) -> Columns.isNumber(choice)
                        ? Integer.parseInt(choice) <= whole.names().size()
                                && whole.names().size() > 1
                        : Columns.indexOf(choice, whole.names()) >= 0));
        if (space instanceof PointSet points && PointTable.fits(table)) {
            return added(points, PointTable.places(table, reading, false), inDegrees, reading);
        }
        if (table.names().isEmpty()) {
            throw source.fault("the list is empty; give one id to a line");
        }
        if (!table.hasHeader() && table.names().size() > 1 && (space instanceof PointSet || !table.isNumeric(1))) {
            throw source.fault(
                    table.sample(0).size() + " rows have several fields and there is no header; give one id to a line,"
                            + " or add a header such as id or x,y");
        }
        Field id = Field.id(Role.ID, idColumn(table, ids), new IdTable());
        List<String> unused = PointTable.unusedNumbers(table, List.of(id));
        if (space instanceof PointSet points && unused.size() >= Math.max(2, points.dimension())) {
            reading.warn(source.name() + ": its rows are found among the input's points by id, and "
                    + String.join(", ", unused)
                    + " are not used; if those are coordinates, call them x and y, or lat and lon");
        }
        return new Listed(space, nodes(table.read(List.of(id)), id, ids));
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
                                + " hold ids of the input; choose with --columns id=NAME");
            }
        }
        return known.length > 0 ? known[0] : usual;
    }

    private static Listed added(PointSet points, Places places, boolean inDegrees, Reading reading) {
        if (places.axes().size() != points.dimension()
                || (places.inDegrees() && !inDegrees && points.metric() != Metric.GEO)) {
            throw Faults.in(
                    places.file(),
                    "its places have "
                            + (places.inDegrees() ? "degrees" : places.axes().size() + " coordinates")
                            + ", but the demand has " + points.dimension()
                            + " plain coordinates; use the same columns in both");
        }
        places.check(points.metric(), reading.torus());
        PointSet all = points.withPlaces(places.axes(), places.ids());
        return new Listed(all, IntStream.range(points.size(), all.size()).toArray());
    }

    private static int[] nodes(Cells cells, Field id, Ids ids) {
        IdTable listed = requireNonNull(id.ids());
        int[] codes = cells.codes(id);
        for (int row = 0; row < codes.length; row++) {
            int node = NodeIndex.find(ids, listed, codes[row]);
            node = node >= 0 ? node : findOtherwiseComposed(ids, listed.text(codes[row]));
            if (node < 0) {
                throw cells.fault(
                        row,
                        "the id " + Faults.show(listed.text(codes[row]))
                                + " is not in the input, whose ids are like " + Faults.show(ids.get(ids.size() - 1))
                                + "; correct or remove the row"
                                + (row == 0 ? ", or name its column with --columns id=NAME if it is a header" : ""));
            }
            if (ids instanceof RowIds rows && rows.isRepeated(node)) {
                throw cells.fault(
                        row, "several points have the id " + Faults.show(ids.get(node)) + "; give each its own");
            }
            codes[row] = node;
        }
        return codes;
    }

    /** An accented letter is one character on some systems and two on others. */
    private static int findOtherwiseComposed(Ids ids, String id) {
        return Math.max(
                ids.indexOf(Normalizer.normalize(id, Normalizer.Form.NFC)),
                ids.indexOf(Normalizer.normalize(id, Normalizer.Form.NFD)));
    }
}
