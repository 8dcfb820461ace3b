package dev.locus.io.internal.write;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Assignment;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.figure.Figure;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.read.OwnData;
import dev.locus.io.output.ReportTable;
import dev.locus.io.output.ReportTable.Heading;
import dev.locus.io.output.ReportTable.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a report, with the rows of all its plans under one another. Distances are in the unit of the files, as they are in JSON. */
public final class ReportTables {
    private final List<Part> parts;
    private final List<Outcome> outcomes;
    private final About about;

    private record Table(String name, List<Heading> headings, boolean isInDegrees, Supplier<Stream<Line>> rows)
            implements ReportTable {
        @Override
        public Stream<Line> lines() {
            return rows.get();
        }
    }

    /** A row whose cells go by the names of their columns. */
    private record Draft(Map<String, Object> cells, List<Double> place, List<List<double[]>> polygons) {}

    /** Collects rows, and the columns that any of them has a value in. */
    private final class Drafts {
        private final Map<String, Heading> headings = new LinkedHashMap<>();
        private final List<Draft> rows = new ArrayList<>();
        private final List<String> order = new ArrayList<>();
        private String previous = "";

        Drafts next(List<Double> place, List<List<double[]>> polygons) {
            rows.add(new Draft(new HashMap<>(), place, polygons));
            previous = "";
            return this;
        }

        /** A column that is new comes after the one that this row had before it. Plans that give one name different labels, such as by their units, get a column each. */
        Drafts put(String wanted, String label, ReportTable.Type type, Object value) {
            String name = wanted;
            for (int k = 2;
                    headings.containsKey(name) && !headings.get(name).label().equals(label);
                    k++) {
                name = wanted + "_" + k;
            }
            if (headings.putIfAbsent(name, new Heading(name, label, type)) == null) {
                order.add(order.indexOf(previous) + 1, name);
            }
            previous = name;
            rows.get(rows.size() - 1)
                    .cells()
                    .put(name, value instanceof Double number && !Double.isFinite(number) ? "" : value);
            return this;
        }

        void put(List<Figure> figures, Outcome outcome) {
            figures.stream()
                    .filter(figure -> !Double.isNaN(figure.value()))
                    .forEach(figure -> put(
                            figure.name(),
                            figure.label() + (figure.kind() == Figure.Kind.DISTANCE ? unitOf(outcome) : ""),
                            switch (figure.kind()) {
                                case COUNT -> ReportTable.Type.INTEGER;
                                case SHARE, GAP -> ReportTable.Type.SHARE;
                                default -> ReportTable.Type.NUMBER;
                            },
                            figure.value()));
        }

        ReportTable table(String name) {
            return new Table(
                    name,
                    order.stream()
                            .map(column -> requireNonNull(headings.get(column)))
                            .toList(),
                    isInDegrees(),
                    () -> rows.stream()
                            .map(row -> new Line(
                                    order.stream()
                                            .map(column -> row.cells().getOrDefault(column, ""))
                                            .toList(),
                                    row.place(),
                                    row.polygons())));
        }
    }

    public ReportTables(List<Part> parts, About about) {
        this.parts = parts;
        this.about = about;
        outcomes = parts.stream().flatMap(part -> part.outcome().stream()).toList();
    }

    public List<ReportTable> all() {
        return Stream.of(summary(), facilities(), zones(), assignments(), about())
                .filter(table -> !table.headings().isEmpty())
                .toList();
    }

    private boolean isInDegrees() {
        return outcomes.stream().allMatch(Outcome::isOnTheGlobe);
    }

    private static String unitOf(Outcome outcome) {
        return outcome.unit().isEmpty() ? "" : " (" + outcome.unit().strip() + ")";
    }

    private void eachPlan(BiConsumer<String, Outcome> visitor) {
        parts.stream()
                .filter(part -> !part.isStage())
                .forEach(part -> part.outcome().ifPresent(outcome -> visitor.accept(part.label(), outcome)));
    }

    private ReportTable summary() {
        Drafts table = new Drafts();
        for (Part part : parts) {
            table.next(List.of(), List.of())
                    .put("part", "Plan", ReportTable.Type.TEXT, part.heading())
                    .put(
                            "answer",
                            "Answer",
                            ReportTable.Type.TEXT,
                            part.outcome().map(Lead::of).orElse(part.error()))
                    .put(
                            "status",
                            "Status",
                            ReportTable.Type.TEXT,
                            part.outcome()
                                    .map(outcome -> part.standing().isPresent()
                                                    && outcome.result()
                                                            .solution()
                                                            .isPresent()
                                            ? "feasible"
                                            : outcome.result().status().toString())
                                    .orElse("error"))
                    .put("proof", "Proof", ReportTable.Type.TEXT, part.proof());
            part.outcome().ifPresent(outcome -> {
                table.put(part.figures(), outcome);
                table.put(
                        "objectiveName",
                        "The objective is",
                        ReportTable.Type.TEXT,
                        outcome.ownDescription().objective());
            });
        }
        return table.table("summary");
    }

    private static List<Double> placeOf(double[] coordinates, Consumer<double[]> toDegrees) {
        double[] at = Arrays.copyOf(coordinates, 2);
        toDegrees.accept(at);
        return coordinates.length == 0 || Double.isNaN(at[0] + at[1]) ? List.of() : List.of(at[0], at[1]);
    }

    /** Returns polygons in WGS 84, given the system that they are in. */
    private static List<List<double[]>> moved(List<List<double[]>> polygons, Consumer<double[]> toDegrees) {
        List<List<double[]>> copies = polygons.stream()
                .map(rings -> rings.stream().map(double[]::clone).toList())
                .toList();
        copies.forEach(rings -> rings.forEach(toDegrees));
        return copies;
    }

    public ReportTable facilities() {
        Drafts table = new Drafts();
        OwnColumns own = new OwnColumns(outcomes.stream()
                .flatMap(outcome -> outcome.files().stream())
                .flatMap(files -> files.ownData().ofSites().stream())
                .toList());
        List<Map<String, String>> ownCells = new ArrayList<>();
        eachPlan((label, outcome) -> {
            Consumer<double[]> toDegrees = outcome.toDegrees();
            for (Listing.Entry entry : new Listing(outcome).facilities(true)) {
                List<Double> place = placeOf(entry.at().coordinates(), toDegrees);
                table.next(place, List.of())
                        .put("part", "Plan", ReportTable.Type.TEXT, label)
                        .put("facility", "Number", ReportTable.Type.INTEGER, entry.number() > 0 ? entry.number() : "")
                        .put(
                                "id",
                                "Id",
                                ReportTable.Type.TEXT,
                                entry.at()
                                        .id()
                                        .orElse(
                                                entry.at().edge().isPresent()
                                                        ? entry.at().toString()
                                                        : ""))
                        .put("name", "Name", ReportTable.Type.TEXT, outcome.name(entry.at()))
                        .put("existing", "Existing", ReportTable.Type.BOOLEAN, entry.standing() != Listing.Standing.NEW)
                        .put("closed", "Closes", ReportTable.Type.BOOLEAN, entry.standing() == Listing.Standing.CLOSED);
                if (outcome.files().flatMap(Assembled::zones).isPresent()) {
                    table.put("zone", "Zone", ReportTable.Type.TEXT, entry.zone());
                }
                IntStream.range(0, place.size())
                        .forEach(axis -> table.put(
                                axes(outcome).get(axis).name(),
                                axes(outcome).get(axis).label(),
                                ReportTable.Type.NUMBER,
                                place.get(axis)));
                table.put(entry.figures(), outcome);
                entry.substitute()
                        .ifPresent(other -> table.put(
                                        "substitute",
                                        "Substitute",
                                        ReportTable.Type.TEXT,
                                        other.id().orElse(""))
                                .put("substituteName", "Its name", ReportTable.Type.TEXT, outcome.name(other)));
                ownCells.add(outcome.files()
                        .filter(files -> entry.at().site().isPresent())
                        .map(files -> OwnColumns.cells(
                                files.ownData().ofSites(),
                                files.origin().applyAsInt(entry.at().site().getAsInt())))
                        .orElse(Map.of()));
            }
        });
        ReportTable plain = table.table("facilities");
        List<Heading> further = own.headings(plain.headings(), ownCells::stream);
        return new Table(
                "facilities",
                Stream.concat(plain.headings().stream(), further.stream()).toList(),
                isInDegrees(),
                () -> {
                    Iterator<Map<String, String>> cells = ownCells.iterator();
                    return plain.lines()
                            .map(line -> new Line(
                                    OwnColumns.appended(line.cells(), further, cells.next()), line.place(), List.of()));
                });
    }

    private static List<Heading> axes(Outcome outcome) {
        return outcome.isOnTheGlobe()
                ? List.of(
                        new Heading("lon", "Longitude", ReportTable.Type.NUMBER),
                        new Heading("lat", "Latitude", ReportTable.Type.NUMBER))
                : List.of(
                        new Heading("x", "x", ReportTable.Type.NUMBER), new Heading("y", "y", ReportTable.Type.NUMBER));
    }

    private ReportTable zones() {
        Drafts table = new Drafts();
        eachPlan((label, outcome) -> {
            Consumer<double[]> toDegrees = outcome.toDegrees();
            for (Figures.Zone zone : outcome.figures().map(Figures::zones).orElse(List.of())) {
                List<List<List<double[]>>> polygons =
                        outcome.files().flatMap(Assembled::zones).orElseThrow().polygons();
                table.next(List.of(), polygons.isEmpty() ? List.of() : moved(polygons.get(zone.number()), toDegrees))
                        .put("part", "Plan", ReportTable.Type.TEXT, label)
                        .put("zone", "Zone", ReportTable.Type.TEXT, zone.name())
                        .put(new Listing(outcome).of(zone), outcome);
            }
        });
        return table.table("zones");
    }

    public ReportTable assignments() {
        List<Part> assigned = parts.stream()
                .filter(part -> !part.isStage()
                        && part.outcome().flatMap(Outcome::figures).isPresent())
                .toList();
        if (assigned.isEmpty()) {
            return new Table("assignments", List.of(), false, Stream::empty);
        }
        Outcome first = assigned.get(0).outcome().orElseThrow();
        boolean zoned = outcomes.stream()
                .anyMatch(outcome -> outcome.files().flatMap(Assembled::zones).isPresent());
        List<Heading> plain = new ArrayList<>(List.of(
                new Heading("part", "Plan", ReportTable.Type.TEXT),
                new Heading("id", "Id", ReportTable.Type.TEXT),
                new Heading("name", "Name", ReportTable.Type.TEXT),
                new Heading("weight", first.wording().heading(), ReportTable.Type.NUMBER),
                new Heading("facility", "Facility's number", ReportTable.Type.INTEGER),
                new Heading("facility_id", "Facility's id", ReportTable.Type.TEXT),
                new Heading("facility_name", "Facility's name", ReportTable.Type.TEXT)));
        List<String> units = assigned.stream()
                .map(part -> unitOf(part.outcome().orElseThrow()))
                .distinct()
                .toList();
        IntStream.range(0, units.size())
                .forEach(k -> plain.add(new Heading(
                        k == 0 ? "distance" : "distance_" + (k + 1), "Trip" + units.get(k), ReportTable.Type.NUMBER)));
        plain.addAll(axes(first));
        plain.addAll(zoned ? List.of(new Heading("zone", "Zone", ReportTable.Type.TEXT)) : List.of());
        List<OwnData> sources = outcomes.stream()
                .flatMap(outcome -> outcome.files().stream())
                .map(files -> files.ownData().ofNodes())
                .toList();
        List<Heading> further = new OwnColumns(sources)
                .headings(
                        plain,
                        () -> assigned.stream()
                                .map(part -> part.outcome().orElseThrow())
                                .flatMap(outcome -> IntStream.range(
                                                0, outcome.space().orElseThrow().size())
                                        .mapToObj(node -> ownCells(outcome, node))));
        return new Table(
                "assignments",
                Stream.concat(plain.stream(), further.stream()).toList(),
                isInDegrees(),
                () -> assigned.stream()
                        .flatMap(part -> trips(part.label(), part.outcome().orElseThrow(), units, zoned, further)));
    }

    private static Map<String, String> ownCells(Outcome outcome, int node) {
        return outcome.files()
                .map(files -> OwnColumns.cells(
                        List.of(files.ownData().ofNodes()), files.origin().applyAsInt(node)))
                .orElse(Map.of());
    }

    private static Stream<Line> trips(
            String label, Outcome outcome, List<String> units, boolean zoned, List<Heading> further) {
        String unit = unitOf(outcome);
        Space space = outcome.space().orElseThrow();
        Assignment plan = outcome.assignment().orElseThrow();
        Consumer<double[]> toDegrees = outcome.toDegrees();
        Consumer<double[]> fromTheFile = outcome.files()
                .flatMap(files -> files.loaded().fileSystem)
                .map(system -> system.to(CoordinateSystem.WGS84))
                .orElse(toDegrees);
        return plan.trips().map(trip -> {
            int node = trip.node();
            int whole = outcome.files()
                    .map(files -> files.origin().applyAsInt(node))
                    .orElse(node);
            Optional<Location> facility = trip.facility() < 0
                    ? Optional.empty()
                    : Optional.of(plan.facilities().get(trip.facility()));
            List<Double> place = placeOf(
                    space.axes().stream().mapToDouble(axis -> axis.get(node)).toArray(), toDegrees);
            List<Object> cells = new ArrayList<>(List.of(
                    label,
                    space.ids().get(node),
                    outcome.name(node),
                    trip.share() * space.weights().get(node),
                    facility.isPresent() ? trip.facility() + 1 : "",
                    facility.flatMap(Location::id).orElse(""),
                    facility.map(outcome::name).orElse("")));
            units.forEach(column ->
                    cells.add(column.equals(unit) && Double.isFinite(trip.distance()) ? trip.distance() : ""));
            cells.addAll(place.isEmpty() ? List.of("", "") : place);
            if (zoned) {
                cells.add(outcome.files()
                        .flatMap(Assembled::zones)
                        .map(zones -> zones.nameOf(zones.ofNode().applyAsInt(whole)))
                        .orElse(""));
            }
            return new Line(
                    further.isEmpty() ? cells : OwnColumns.appended(cells, further, ownCells(outcome, node)),
                    place,
                    outcome.files()
                            .map(files ->
                                    moved(files.ownData().ofNodes().polygons().apply(whole), fromTheFile))
                            .orElse(List.of()));
        });
    }

    private ReportTable about() {
        Drafts table = new Drafts();
        about.items()
                .forEach(item -> table.next(List.of(), List.of())
                        .put("item", "Item", ReportTable.Type.TEXT, item.getKey())
                        .put("value", "Value", ReportTable.Type.TEXT, item.getValue()));
        return table.table("about");
    }
}
