package dev.locus.io.internal.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.PathProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.internal.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Tables for spreadsheets and GIS programs: answers, assignments and generated instances. */
public final class CsvOutput {
    private final CsvWriter csv;
    private final List<String> row = new ArrayList<>();

    private CsvOutput(Writer out) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Writes a row per facility, or one for a path. */
    public static void writeFacilities(Outcome outcome, Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        if (outcome.problem() instanceof PathProblem) {
            table.plain("from", "to", "length").end();
            outcome.path()
                    .ifPresent(path -> table.id(path.from())
                            .id(path.to())
                            .number(outcome.result().objective().orElseThrow())
                            .end());
        } else {
            boolean edges = outcome.problem() instanceof PlacementProblem placing
                    && placing.allowsAnywhere()
                    && placing.space() instanceof Network;
            table.plain("facility", "id")
                    .plain(edges ? List.of("from", "to", "offset") : outcome.axisNames())
                    .plain("demand", "existing")
                    .end();
            outcome.assignment().ifPresent(assignment -> {
                for (int f = 0; f < assignment.facilities().size(); f++) {
                    table.number(f + 1).place(assignment.facilities().get(f), edges);
                    table.number(assignment.served(f))
                            .plain(String.valueOf(f >= outcome.newFacilities()))
                            .end();
                }
            });
        }
        table.csv.flush();
    }

    private void place(Location facility, boolean edges) {
        id(facility.id().orElse(""));
        Arrays.stream(facility.coordinates()).forEach(this::number);
        facility.edge()
                .ifPresentOrElse(
                        edge -> id(edge.from()).id(edge.to()).number(edge.offset()),
                        () -> plain(Collections.nCopies(edges ? 3 : 0, "")));
    }

    /** Writes a row per node with demand. Demand that nothing serves has no facility. */
    public static void writeAssignments(Outcome outcome, Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        List<String> axes = outcome.axisNames();
        table.plain("id")
                .plain(axes)
                .plain("weight", "facility", "facility_id", "distance")
                .end();
        outcome.assignment().ifPresent(assignment -> {
            Space space = outcome.space().orElseThrow();
            for (int node = 0; node < space.size(); node++) {
                if (space.weights().get(node) > 0) {
                    int f = assignment.facility(node);
                    table.id(space.ids().get(node))
                            .coordinates(space, node)
                            .number(space.weights().get(node));
                    table.plain(f < 0 ? "" : Integer.toString(f + 1))
                            .id(f < 0 ? "" : assignment.facilities().get(f).id().orElse(""));
                    table.number(assignment.distance(node)).end();
                }
            }
        });
        table.csv.flush();
    }

    /** Writes a network's edges as {@code from,to,length}. */
    public static void writeEdges(Network network, Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        table.plain("from", "to", "length").end();
        for (int e = 0; e < network.edgeCount(); e++) {
            table.id(network.ids().get(network.from(e)))
                    .id(network.ids().get(network.to(e)))
                    .number(network.lengths().get(e))
                    .end();
        }
        table.csv.flush();
    }

    /** Writes points as coordinates and weight, and any other space as {@code id,weight}. */
    public static void writeNodes(Space space, Writer out) throws IOException {
        CsvOutput table = new CsvOutput(out);
        table.plain(space instanceof PointSet points ? axisNames(points.dimension()) : List.of("id"))
                .plain("weight")
                .end();
        for (int node = 0; node < space.size(); node++) {
            (space instanceof PointSet
                            ? table.coordinates(space, node)
                            : table.id(space.ids().get(node)))
                    .number(space.weights().get(node))
                    .end();
        }
        table.csv.flush();
    }

    static List<String> axisNames(int dimension) {
        return dimension <= 3
                ? List.of("x", "y", "z").subList(0, dimension)
                : IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList();
    }

    private CsvOutput coordinates(Space space, int node) {
        for (int k = 0; space instanceof PointSet points && k < points.dimension(); k++) {
            number(points.axis(k).get(node));
        }
        return this;
    }

    private CsvOutput plain(String... cells) {
        return plain(List.of(cells));
    }

    private CsvOutput plain(List<String> cells) {
        row.addAll(cells);
        return this;
    }

    private CsvOutput number(double value) {
        row.add(Double.isFinite(value) ? Numbers.text(value) : "");
        return this;
    }

    /** A spreadsheet runs a cell that starts with one of =+-@ as a formula, unless an apostrophe comes first. */
    private CsvOutput id(Object id) {
        String text = Terminal.safe(id.toString());
        String start = text.stripLeading();
        row.add(!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text);
        return this;
    }

    private void end() {
        csv.writeRecord(row);
        row.clear();
    }
}
