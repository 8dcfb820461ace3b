package dev.locus.io.internal.format.benchmark;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads TSPLIB coordinate and explicit instances. Distances that no metric gives become a cost table. */
public final class TspLib {
    private static final double EARTH_RADIUS = 6378.388;
    /** TSPLIB's own value, on which its published distances depend. */
    private static final double PI = 3.141592;

    private final Source source;
    private final Reading reading;
    private final Cursor in;
    private final Map<String, String> header = new HashMap<>();
    private final List<String> ids = new ArrayList<>();
    private final List<DoubleArrayList> axes = new ArrayList<>();
    private final DoubleArrayList explicit = new DoubleArrayList();
    private final DoubleArrayList listedEdges = new DoubleArrayList();

    public TspLib(Source source, Reading reading) {
        this.source = source;
        this.reading = reading;
        this.in = new Cursor(source);
    }

    public Loaded read() throws IOException {
        for (in.skipBlanks(); in.peek() != Cursor.END; in.skipBlanks()) {
            String key = Cursor.trim(in.until(c -> c == ':' || c == '\n')).toUpperCase(Locale.ROOT);
            String value = Cursor.trim(in.next() == ':' ? in.until(c -> c == '\n') : "");
            if (key.equals("EOF")) {
                break;
            } else if (key.equals("NODE_COORD_SECTION")) {
                readCoordinates();
            } else if (key.endsWith("_SECTION")) {
                readNumbers(
                        key.equals("EDGE_WEIGHT_SECTION")
                                ? explicit
                                : key.equals("EDGE_DATA_SECTION") ? listedEdges : new DoubleArrayList());
                if (key.equals("DEMAND_SECTION")) {
                    reading.warn(source.name()
                            + ": DEMAND_SECTION is not used; to weigh the nodes, give its rows as a `nodes` file");
                }
            } else {
                header.put(key, value.toUpperCase(Locale.ROOT));
            }
        }
        int size = in.count("DIMENSION", header.getOrDefault("DIMENSION", ""), 1);
        return listedEdges.isEmpty() ? complete(size) : alongListedEdges(size);
    }

    /** Only the listed edges are there. They have the instance's distances as lengths, or without any, 1. */
    private Loaded alongListedEdges(int size) {
        Limits.requireMemory(source.name(), size + " nodes", 64.0 * size);
        boolean adjacency = header.getOrDefault("EDGE_DATA_FORMAT", "").equals("ADJ_LIST");
        IntArrayList from = new IntArrayList();
        IntArrayList to = new IntArrayList();
        int first = -1;
        for (double node : listedEdges.toArray()) {
            if (node != -1 && (node < 1 || node > size || node != Math.rint(node))) {
                throw source.fault("an edge ends at " + Numbers.text(node) + "; the nodes are 1 to " + size);
            }
            if (node != -1 && first >= 0) {
                from.add(first);
                to.add((int) node - 1);
            }
            first = node == -1 ? -1 : first < 0 ? (int) node - 1 : adjacency ? first : -1;
        }
        double[] lengths;
        if (ids.isEmpty() && explicit.isEmpty()) {
            lengths = reading.unitLengths(source.name(), from.size(), "");
        } else {
            Space all = complete(size).space;
            double[] distances = new double[size];
            lengths = new double[from.size()];
            for (int e = 0; e < lengths.length; e++) {
                if (e == 0 || from.get(e) != from.get(e - 1)) {
                    all.distancesFrom(from.get(e), distances);
                }
                lengths[e] = distances[to.get(e)];
            }
        }
        return new Loaded(
                reading.network(
                        Ids.numbered(1, size),
                        from.toArray(),
                        to.toArray(),
                        lengths,
                        Column.filled(size, 1),
                        edge -> source.name()),
                Format.TSPLIB);
    }

    private Loaded complete(int size) {
        if (type().equals("EXPLICIT") && reading.metric().isEmpty()) {
            return explicitTable(size);
        }
        if (ids.size() != size) {
            throw in.fault("there are " + ids.size() + " nodes with coordinates, but DIMENSION is " + size
                    + "; is the file whole?");
        }
        return fromCoordinates();
    }

    private String type() {
        return header.getOrDefault("EDGE_WEIGHT_TYPE", "");
    }

    private boolean atNumber() throws IOException {
        in.skipBlanks();
        return in.peek() != Cursor.END && !Character.isLetter(in.peek());
    }

    private void readNumbers(DoubleArrayList numbers) throws IOException {
        while (atNumber()) {
            numbers.add(in.number("an entry"));
        }
    }

    private void readCoordinates() throws IOException {
        boolean space = type().endsWith("3D")
                || header.getOrDefault("NODE_COORD_TYPE", "").startsWith("THREE");
        while (axes.size() < (space ? 3 : 2)) {
            axes.add(new DoubleArrayList());
        }
        while (atNumber()) {
            String[] words = Cursor.trim(in.until(c -> c == '\n')).split("\\s+", -1);
            if (words.length != axes.size() + 1) {
                throw in.fault("the row " + Faults.show(String.join(" ", words)) + " must be a node and " + axes.size()
                        + " coordinates");
            }
            ids.add(words[0]);
            for (int k = 0; k < axes.size(); k++) {
                axes.get(k).add(in.number("a coordinate", words[k + 1]));
            }
        }
    }

    private Loaded fromCoordinates() {
        boolean inDegrees = type().equals("GEO") && reading.metric().equals(Optional.of(Metric.GEO));
        Places places = new Places(
                source.name(),
                inDegrees
                        ? List.of(degrees(1), degrees(0))
                        : axes.stream().map(axis -> Column.wrap(axis.toArray())).toList(),
                Ids.of(ids),
                Optional.empty(),
                inDegrees ? Frame.DEGREES : Frame.PLAIN,
                Attributes.at(row -> source.name() + " node " + ids.get(row)));
        Rounding rounding = type().equals("CEIL_2D") ? Rounding.CEILING : Rounding.NEAREST;
        return switch (reading.metric().isPresent() ? "EUC_2D" : type()) {
            case "EUC_2D", "EUC_3D", "CEIL_2D" ->
                places.toPoints(reading, Format.TSPLIB, Optional.of(Metric.L2), rounding);
            case "MAN_2D", "MAN_3D" -> table((a, b) -> Math.floor(gaps(a, b).sum() + 0.5));
            case "MAX_2D", "MAX_3D" ->
                table((a, b) -> Math.floor(gaps(a, b).max().orElseThrow() + 0.5));
            case "ATT" ->
                table((a, b) ->
                        Math.ceil(Math.sqrt(gaps(a, b).map(gap -> gap * gap).sum() / 10)));
            case "GEO" -> table(this::geographic);
            default ->
                throw source.fault(
                        "EDGE_WEIGHT_TYPE is " + Faults.show(type())
                                + "; it must be EUC_2D, EUC_3D, CEIL_2D, MAN_2D, MAN_3D, MAX_2D, MAX_3D, ATT, GEO or EXPLICIT, or give `metric`");
        };
    }

    private DoubleStream gaps(int a, int b) {
        return axes.stream().mapToDouble(axis -> Math.abs(axis.get(a) - axis.get(b)));
    }

    private double geographic(int a, int b) {
        double east = Math.cos(radians(1, a) - radians(1, b));
        double apart = Math.cos(radians(0, a) - radians(0, b));
        double together = Math.cos(radians(0, a) + radians(0, b));
        return Math.floor(EARTH_RADIUS * Math.acos(Math.min(1, ((1 + east) * apart - (1 - east) * together) / 2)) + 1);
    }

    private double radians(int axis, int node) {
        return PI * degrees(axis, node) / 180;
    }

    private Column degrees(int axis) {
        return Column.wrap(IntStream.range(0, ids.size())
                .mapToDouble(node -> degrees(axis, node))
                .toArray());
    }

    /** Coordinates are latitude and then longitude, in degrees and minutes, written DDD.MM. */
    private double degrees(int axis, int node) {
        double minutes = axes.get(axis).get(node) % 1;
        return axes.get(axis).get(node) - minutes + 5 * minutes / 3;
    }

    private interface Distance {
        double between(int a, int b);
    }

    private Loaded table(Distance distance) {
        double[][] costs = Reading.unreachable(source.name(), ids.size(), ids.size());
        for (int site = 0; site < costs.length; site++) {
            for (int demand = 0; demand < costs.length; demand++) {
                costs[site][demand] = demand == site ? 0 : distance.between(demand, site);
            }
        }
        Ids names = Ids.of(ids);
        return new Loaded(CostTable.wrapBySite(names, names, costs, Column.filled(ids.size(), 1)), Format.TSPLIB);
    }

    private Loaded explicitTable(int size) {
        String format = header.getOrDefault("EDGE_WEIGHT_FORMAT", "");
        if (!format.matches("FULL_MATRIX|(UPPER|LOWER)_(DIAG_)?(ROW|COL)")) {
            throw source.fault("EDGE_WEIGHT_FORMAT is " + Faults.show(format)
                    + "; it must be FULL_MATRIX or a triangle such as UPPER_ROW");
        }
        boolean full = format.equals("FULL_MATRIX");
        long diagonal = format.contains("DIAG") ? 1 : 0;
        long expected = full ? (long) size * size : (long) size * (size - 1 + 2 * diagonal) / 2;
        if (explicit.size() != expected) {
            throw in.fault("there are " + explicit.size() + " edge weights, but " + format + " of DIMENSION " + size
                    + " has " + expected + "; is the file whole?");
        }
        ids.clear();
        IntStream.rangeClosed(1, size).forEach(node -> ids.add(Integer.toString(node)));
        // The upper triangle by columns is the lower one by rows, and the lower by rows is the upper read backwards.
        boolean lower = format.startsWith("LOWER") == format.endsWith("ROW");
        return table((a, b) -> {
            long row = lower ? Math.max(a, b) : size - 1 - Math.min(a, b);
            long column = lower ? Math.min(a, b) : size - 1 - Math.max(a, b);
            long index = row * (row - 1 + 2 * diagonal) / 2 + column;
            return explicit.get((int) (full ? (long) a * size + b : lower ? index : expected - 1 - index));
        });
    }
}
