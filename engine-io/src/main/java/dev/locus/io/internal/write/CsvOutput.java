package dev.locus.io.internal.write;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.locus.api.Column;
import dev.locus.api.Description;
import dev.locus.api.Feature;
import dev.locus.api.Location;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.io.output.ReportTable;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables for spreadsheets and GIS programs. A column that one release has keeps its place in the next, so new ones come last. */
public final class CsvOutput {
    private final CsvWriter csv;
    private final List<String> row = new ArrayList<>();
    private Optional<String> groupColumn = Optional.empty();
    private String group = "";
    private boolean headed;

    public CsvOutput(Writer out) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Starts the rows of one of several results, which then say whose they are. */
    public CsvOutput in(String column, String label) {
        groupColumn = Optional.of(column);
        group = label;
        return this;
    }

    /** Writes a row per facility, or one for a solution without any. */
    public void facilities(Outcome outcome) throws IOException {
        if (!outcome.description().placesFacilities()) {
            Map<String, Object> cells = outcome.description().row();
            header(cells.keySet().stream());
            if (outcome.result().solution().isPresent()) {
                cells(List.copyOf(cells.values()));
            }
            csv.flush();
            return;
        }
        boolean edges = outcome.problem() instanceof PlacementProblem placing
                && placing.allowsAnywhere()
                && placing.space().measure().isEmpty();
        boolean network = outcome.space().flatMap(Space::measure).isEmpty();
        boolean capacities = outcome.problem().features().contains(Feature.CAPACITIES);
        List<Integer> stages = outcome.stages();
        boolean closures = outcome.problem().features().contains(Feature.CLOSURES);
        List<Description.FacilityFigure> figures = outcome.description().facilityFigures();
        List<String> axes = outcome.axisNames();
        header(Stream.of(
                        List.of("facility", "id"),
                        edges ? List.of("from", "to", "offset") : network ? List.<String>of() : axes,
                        List.of("demand", "existing"),
                        network ? axes : List.<String>of(),
                        capacities ? List.of("load", "capacity") : List.<String>of(),
                        outcome.hasNames() ? List.of("name") : List.<String>of(),
                        outcome.stages().isEmpty() ? List.<String>of() : List.of("stage"),
                        closures ? List.of("closed") : List.<String>of(),
                        figures.stream().map(Description.FacilityFigure::name).toList())
                .flatMap(List::stream));
        outcome.assignment().ifPresent(assignment -> {
            Optional<Column> loads = assignment.loads();
            List<Location> all = Stream.concat(assignment.facilities().stream(), assignment.closed().stream())
                    .toList();
            for (int f = 0; f < all.size(); f++) {
                Location facility = all.get(f);
                boolean open = f < assignment.facilities().size();
                number(open ? f + 1 : Double.NaN).text(facility.id().orElse(""));
                facility.edge()
                        .ifPresentOrElse(
                                edge -> text(edge.from()).text(edge.to()).number(edge.offset()),
                                () -> row.addAll(Collections.nCopies(edges ? 3 : 0, "")));
                place(facility.coordinates(), network ? 0 : axes.size())
                        .number(open ? assignment.served(f) : 0)
                        .text(f >= assignment.newFacilities())
                        .place(facility.coordinates(), network ? axes.size() : 0);
                if (loads.isPresent()) {
                    number(open ? loads.get().get(f) : 0).number(open ? assignment.capacity(f) : Double.NaN);
                }
                if (outcome.hasNames()) {
                    text(outcome.name(facility));
                }
                if (!stages.isEmpty()) {
                    number(f < stages.size() ? stages.get(f) : Double.NaN);
                }
                if (closures) {
                    text(!open);
                }
                for (Description.FacilityFigure figure : figures) {
                    number(open ? figure.of(f).orElse(Double.NaN) : Double.NaN);
                }
                end();
            }
        });
        csv.flush();
    }

    /** Writes a row per node with demand, or per part of one that is split. Demand that nothing serves has no facility. */
    public void assignments(Outcome outcome) throws IOException {
        Space space = outcome.space()
                .orElseThrow(() ->
                        new IllegalStateException("a " + outcome.problem().kind() + " problem has no demand to list"));
        boolean network = space.measure().isEmpty();
        boolean named = outcome.hasNames();
        List<String> axes = space.axes().isEmpty() ? List.of() : outcome.axisNames();
        header(Stream.of(
                        List.of("id"),
                        network ? List.<String>of() : axes,
                        List.of("weight", "facility", "facility_id", "distance"),
                        network ? axes : List.<String>of(),
                        named ? List.of("name") : List.<String>of())
                .flatMap(List::stream));
        outcome.assignment()
                .ifPresent(assignment -> assignment.trips().forEach(trip -> {
                    int f = trip.facility();
                    double[] at = space.axes().stream()
                            .mapToDouble(axis -> axis.get(trip.node()))
                            .toArray();
                    text(space.ids().get(trip.node()))
                            .place(at, network ? 0 : at.length)
                            .number(trip.share() * space.weights().get(trip.node()));
                    text(f < 0 ? "" : f + 1)
                            .text(
                                    f < 0
                                            ? ""
                                            : assignment
                                                    .facilities()
                                                    .get(f)
                                                    .id()
                                                    .orElse(""))
                            .number(trip.distance())
                            .place(at, network ? at.length : 0);
                    if (named) {
                        text(outcome.name(trip.node()));
                    }
                    end();
                }));
        csv.flush();
    }

    /** Writes a table under the names of its columns. */
    public void table(ReportTable table) throws IOException {
        header(table.headings().stream().map(ReportTable.Heading::name));
        table.lines().forEach(line -> cells(line.cells()));
        csv.flush();
    }

    /** Writes the header, unless an earlier result has. */
    public void header(Stream<String> names) {
        if (!headed) {
            Stream.concat(names, groupColumn.stream()).forEach(this::text);
            csv.writeRecord(row);
            row.clear();
        }
        headed = true;
    }

    /** Writes a row of numbers and texts. */
    public void cells(List<?> values) {
        for (Object value : values) {
            if (value instanceof Number amount) {
                number(amount.doubleValue());
            } else {
                text(value);
            }
        }
        end();
    }

    public void flush() throws IOException {
        csv.flush();
    }

    static List<String> axisNames(int dimension) {
        return dimension <= 3
                ? List.of("x", "y", "z").subList(0, dimension)
                : IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList();
    }

    private CsvOutput place(double[] coordinates, int columns) {
        for (int k = 0; k < columns; k++) {
            number(k < coordinates.length ? coordinates[k] : Double.NaN);
        }
        return this;
    }

    private CsvOutput number(double value) {
        row.add(Double.isFinite(value) ? Numbers.text(value) : "");
        return this;
    }

    /** A spreadsheet runs a cell that starts with one of =+-@ as a formula, unless an apostrophe comes first. */
    private static String inert(Object value) {
        String text = Terminal.safe(value.toString());
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** Returns an id as a finished field. */
    public static String cell(String id) {
        String text = inert(id);
        return text.matches("[^\",#]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
    }

    private CsvOutput text(Object value) {
        row.add(inert(value));
        return this;
    }

    private void end() {
        groupColumn.ifPresent(column -> text(group));
        csv.writeRecord(row);
        row.clear();
    }
}
