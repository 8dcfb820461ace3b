package dev.locus.api;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What a problem says of a solution. Writers work from this, and know no kind of problem. */
public final class Description {
    private final String objective;
    private final boolean ranked;
    private final boolean placesFacilities;
    private final Optional<Assignment> assignment;
    private final List<Location> marks;
    private final Map<String, Object> figures;
    private final List<String> lines;
    private final Map<String, Object> row;
    private final List<FacilityFigure> facilityFigures;

    /** A figure that each of the first facilities has, in the order of {@link Assignment#facilities()}. */
    public static final class FacilityFigure {
        private final String name;
        private final String heading;
        private final Column values;

        private FacilityFigure(String name, String heading, Column values) {
            this.name = requireNonNull(name);
            this.heading = requireNonNull(heading);
            this.values = requireNonNull(values);
        }

        /** Returns its name in JSON and CSV. */
        public String name() {
            return name;
        }

        /** Returns its heading for people. */
        public String heading() {
            return heading;
        }

        /** Returns a facility's value, if it has one. */
        public OptionalDouble of(int facility) {
            return facility < values.size() ? OptionalDouble.of(values.get(facility)) : OptionalDouble.empty();
        }
    }

    private Description(
            String objective,
            boolean ranked,
            boolean placesFacilities,
            Optional<Assignment> assignment,
            List<Location> marks,
            Map<String, Object> figures,
            List<String> lines,
            Map<String, Object> row,
            List<FacilityFigure> facilityFigures) {
        this.facilityFigures = facilityFigures;
        this.objective = objective;
        this.ranked = ranked;
        this.placesFacilities = placesFacilities;
        this.assignment = assignment;
        this.marks = marks;
        this.figures = figures;
        this.lines = lines;
        this.row = row;
    }

    /** Returns a description whose headline starts with the objective's name, such as "Total weighted distance". */
    public static Description of(String objective) {
        return new Description(
                objective, false, false, Optional.empty(), List.of(), Map.of(), List.of(), Map.of(), List.of());
    }

    /** Returns the same for an objective that is looked up rather than optimised, so that a proof makes it "exact". */
    public Description ranked() {
        return new Description(
                objective, true, placesFacilities, assignment, marks, figures, lines, row, facilityFigures);
    }

    /** Returns the same with facilities and whom they serve; without a solution there are none. */
    public Description withFacilities(Optional<Assignment> served) {
        return new Description(
                objective,
                ranked,
                true,
                served,
                served.map(Assignment::facilities).orElse(marks),
                figures,
                lines,
                row,
                facilityFigures);
    }

    /** Returns the same with places for a picture to mark. It draws the way between two. */
    public Description withMarks(List<Location> places) {
        return new Description(
                objective,
                ranked,
                placesFacilities,
                assignment,
                List.copyOf(places),
                figures,
                lines,
                row,
                facilityFigures);
    }

    /** Returns the same with a JSON field: a number, boolean or text, or a list or map of those. */
    public Description withFigure(String name, Object value) {
        return new Description(
                objective,
                ranked,
                placesFacilities,
                assignment,
                marks,
                plus(figures, name, value),
                lines,
                row,
                facilityFigures);
    }

    /** Returns the same with a sentence for people. */
    public Description withLine(String line) {
        return new Description(
                objective,
                ranked,
                placesFacilities,
                assignment,
                marks,
                figures,
                Stream.concat(lines.stream(), Stream.of(line)).toList(),
                row,
                facilityFigures);
    }

    /** Returns the same with a cell of the one CSV row that stands for a solution without facilities. */
    public Description withCell(String column, Object value) {
        return new Description(
                objective,
                ranked,
                placesFacilities,
                assignment,
                marks,
                figures,
                lines,
                plus(row, column, value),
                facilityFigures);
    }

    /** Returns the same with a figure for each facility, or for as many of the first as there are values. */
    public Description withFacilityFigure(String name, String heading, Column values) {
        return new Description(
                objective,
                ranked,
                placesFacilities,
                assignment,
                marks,
                figures,
                lines,
                row,
                Stream.concat(facilityFigures.stream(), Stream.of(new FacilityFigure(name, heading, values)))
                        .toList());
    }

    /** Returns the figures of single facilities. */
    public List<FacilityFigure> facilityFigures() {
        return facilityFigures;
    }

    private static Map<String, Object> plus(Map<String, Object> given, String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(given);
        more.put(name, requireNonNull(value));
        return Collections.unmodifiableMap(more);
    }

    /** Returns the objective's name. */
    public String objective() {
        return objective;
    }

    /** Returns whether the objective is {@link #ranked()}. */
    public boolean isRanked() {
        return ranked;
    }

    /** Returns whether a solution has facilities. */
    public boolean placesFacilities() {
        return placesFacilities;
    }

    /** Returns who serves whom. */
    public Optional<Assignment> assignment() {
        return assignment;
    }

    /** Returns the places to mark: the facilities, unless others were given. */
    public List<Location> marks() {
        return marks;
    }

    /** Returns the JSON fields. */
    public Map<String, Object> figures() {
        return figures;
    }

    /** Returns the sentences. */
    public List<String> lines() {
        return lines;
    }

    /** Returns the CSV row by column: the cells that were given, or else the figures. */
    public Map<String, Object> row() {
        return row.isEmpty() ? figures : row;
    }
}
