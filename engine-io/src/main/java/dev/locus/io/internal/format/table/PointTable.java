package dev.locus.io.internal.format.table;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.spi.Parallel;
import dev.locus.io.Format;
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
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.NumberSpelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads {@code x,y,z}, {@code x1} to {@code xd} or {@code lat,lon}, with an optional weight and id. */
public final class PointTable {
    public static final Set<Role> ROLES = Set.of(Role.X, Role.Y, Role.Z, Role.LAT, Role.LON, Role.WEIGHT, Role.ID);

    private PointTable() {}

    static boolean fits(Table table) {
        return table.find(Role.X) >= 0
                || table.find(Role.LAT) >= 0
                || table.find(Role.LON) >= 0
                || !numberedAxes(table).isEmpty()
                || geometryColumn(table) >= 0;
    }

    /** The column of points as well-known text, or -1. */
    private static int geometryColumn(Table table) {
        return IntStream.range(0, table.names().size())
                .filter(column ->
                        Role.GEOMETRY.contains(Role.simplify(table.names().get(column))) && table.isText(column))
                .findFirst()
                .orElse(-1);
    }

    /** The column whose header says that it has names. Without ids, any whose first rows have different words will do. */
    static int nameColumn(Table table, int idColumn) {
        return IntStream.concat(
                        Attributes.nameColumns(table.names()),
                        IntStream.range(
                                        0,
                                        table.hasHeader() && idColumn < 0
                                                ? table.names().size()
                                                : 0)
                                .filter(column -> !table.repeats(column)
                                        && !Role.GEOMETRY.contains(
                                                Role.simplify(table.names().get(column)))))
                .filter(column -> column != idColumn && table.isText(column))
                .findFirst()
                .orElse(-1);
    }

    private static Column[] parsePoints(Cells cells, Field geometry) {
        Ids texts = cells.ids(geometry);
        double[][] axes = new double[2][texts.size()];
        Pattern point = Pattern.compile(
                "(?i)(?:SRID=\\d++;)?(?:MULTI)?POINT\\s*+Z?M?\\s*+\\(++\\s*+([-+.\\deE]++)\\s++([-+.\\deE]++)[^,]*+");
        for (int row = 0; row < texts.size(); row++) {
            Matcher found = point.matcher(texts.get(row));
            for (int k = 0; k < 2; k++) {
                axes[k][row] = found.matches() ? NumberSpelling.plain(found.group(k + 1)) : Double.NaN;
            }
            if (!Double.isFinite(axes[0][row] + axes[1][row])) {
                throw cells.fault(
                        row,
                        "the geometry is " + Faults.show(texts.get(row))
                                + "; it must be one point, such as POINT (8.5 47.4). Export other shapes as GeoJSON");
            }
        }
        return new Column[] {Column.wrap(axes[0]), Column.wrap(axes[1])};
    }

    public static Loaded read(Table table, Reading reading) throws IOException {
        return places(table, reading, true).toPoints(reading, Format.POINTS, Optional.empty(), Rounding.NONE);
    }

    static Places places(Table table, Reading reading, boolean weighted) throws IOException {
        String file = table.source().name();
        int weightColumn = weighted ? table.find(Role.WEIGHT) : -1;
        int idColumn = table.columns().find(Role.ID, List.of("id"), table.names(), file);
        boolean inDegrees = hasDegrees(table, reading);
        boolean asText = !inDegrees && table.find(Role.X) < 0 && geometryColumn(table) >= 0;
        List<Field> axes = asText
                ? List.of(Field.text("geometry", geometryColumn(table)))
                : inDegrees
                        ? List.of(
                                Field.number("longitude", table.require(Role.LON, 1)),
                                Field.number("latitude", table.require(Role.LAT, 0)))
                        : plainAxes(table, reading, List.of(weightColumn, idColumn));
        if (axes.size() > Limits.DIMENSION) {
            throw table.source().fault("points have " + axes.size() + " coordinates; the limit is " + Limits.DIMENSION);
        }
        IdTable idTable = new IdTable();
        Field weight = Field.weight(weightColumn);
        Field id = Field.id(Role.ID, idColumn, idTable);
        List<Field> fields = new ArrayList<>(axes);
        Stream.of(weight, id).filter(field -> field.column() >= 0).forEach(fields::add);
        Extras extras = new Extras(table, reading, fields, nameColumn(table, idColumn));
        List<String> unused = unusedNumbers(table, extras.fields());
        Cells cells = table.read(extras.carrying(table, reading).fields());
        if (axes.size() == 1 && !asText && !unused.isEmpty()) {
            reading.warn(file + ": no column is y, so the points lie on a line; otherwise give `columns` y="
                    + unused.get(0));
        }
        if (weighted && weightColumn < 0) {
            reading.warnOfUnusedNumbers(file, unused);
        }
        // Each column's summary is a pass over it, so the columns share the threads.
        Column[] columns = new Column[axes.size() + (weightColumn < 0 ? 0 : 1)];
        Parallel.run(
                columns.length,
                table.source().isShort() ? 1 : reading.tables().threads(),
                k -> columns[k] = Column.wrap(asText && k == 0 ? new double[0] : cells.numbers(fields.get(k))));
        Optional<Column> weights = weightColumn < 0 ? Optional.empty() : Optional.of(columns[axes.size()]);

        List<Column> coordinates = asText
                ? List.of(parsePoints(cells, axes.get(0)))
                : List.of(columns).subList(0, axes.size());
        Ids ids = idColumn < 0 ? cells.rowNumbers(coordinates.get(0).size()) : cells.ids(id);
        Frame frame = inDegrees
                ? Frame.DEGREES
                : asText && table.sample(axes.get(0).column()).get(0).matches("(?i)SRID=\\d+;.*")
                        ? Frame.declared("EPSG:"
                                + table.sample(axes.get(0).column()).get(0).replaceFirst("(?i)SRID=(\\d+);.*", "$1"))
                        : Frame.PLAIN;
        return new Places(file, coordinates, ids, weights, frame, extras.of(cells));
    }

    /** Where a table has both kinds of coordinates, the user's columns decide, and then the metric. */
    private static boolean hasDegrees(Table table, Reading reading) {
        Columns chosen = table.columns();
        if (chosen.isChosen(Role.X) || chosen.isChosen(Role.LAT) || chosen.isChosen(Role.LON)) {
            return !chosen.isChosen(Role.X);
        }
        boolean degrees = table.find(Role.LAT) >= 0 || table.find(Role.LON) >= 0;
        return degrees && (table.find(Role.X) < 0 || reading.metric().orElse(Metric.GEO) == Metric.GEO);
    }

    private static List<Field> plainAxes(Table table, Reading reading, List<Integer> taken) {
        List<Field> axes = table.columns().isChosen(Role.X) ? new ArrayList<>() : numberedAxes(table);
        if (!axes.isEmpty()) {
            return axes;
        }
        if (!table.hasHeader() && !table.columns().isChosen(Role.X)) {
            for (int column = 0; column < table.names().size(); column++) {
                if (!taken.contains(column)) {
                    axes.add(Field.number("coordinate " + (axes.size() + 1), column));
                }
            }
            reading.warn(table.source().name() + ": there is no header, so " + axes.size()
                    + " columns are read as coordinates;" + " `columns` x=1,y=2,weight=3 would say otherwise");
            return axes;
        }
        axes.add(Field.number(Role.X, table.require(Role.X, 0)));
        boolean hasZ = table.find(Role.Z) >= 0;
        if (hasZ || table.find(Role.Y) >= 0) {
            axes.add(Field.number(Role.Y, table.require(Role.Y, 1)));
        }
        if (hasZ) {
            axes.add(Field.number(Role.Z, table.require(Role.Z, 2)));
        }
        return axes;
    }

    private static List<Field> numberedAxes(Table table) {
        Map<Integer, Integer> columns = new TreeMap<>();
        for (int column = 0; column < table.names().size(); column++) {
            String name = Role.simplify(table.names().get(column));
            if (name.startsWith("x")
                    && Columns.isNumber(name.substring(1))
                    && columns.put(Integer.parseInt(name.substring(1)), column) != null) {
                throw table.source().fault("two columns are " + name + "; rename one");
            }
        }
        List<Field> axes = new ArrayList<>();
        int first = columns.containsKey(0) ? 0 : 1;
        columns.forEach((axis, column) -> {
            if (axis != first + axes.size()) {
                throw table.source()
                        .fault("there is a column x" + axis + " but no x" + (first + axes.size())
                                + "; number the axes without gaps");
            }
            axes.add(Field.number("x" + axis, column));
        });
        return axes;
    }

    /** Returns the names of the numeric columns that are not read. */
    static List<String> unusedNumbers(Table table, List<Field> used) {
        return IntStream.range(0, table.names().size())
                .filter(column -> used.stream().noneMatch(field -> field.column() == column)
                        && table.isNumeric(column)
                        && !table.isRowNumber(column))
                .mapToObj(table.names()::get)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
