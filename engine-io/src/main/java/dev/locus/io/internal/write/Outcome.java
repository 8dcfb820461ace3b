package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.Description;
import dev.locus.api.Location;
import dev.locus.api.Metric;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.intake.Facts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything that the writers show of one result.
 *
 * @param stages in a roll-out, the stage of each new facility, counted from 1
 */
public record Outcome(
        Problem<?> problem,
        Result<?> result,
        Description description,
        Optional<Assembled> files,
        Duration readTime,
        List<String> warnings,
        boolean explained,
        List<Integer> stages) {
    public static <S> Outcome of(
            Problem<S> problem,
            Result<S> result,
            Optional<Assembled> files,
            Duration readTime,
            List<String> warnings,
            boolean explained) {
        String unit = unitOf(problem, files).map(known -> " " + known).orElse("");
        return new Outcome(
                problem,
                result,
                problem.describe(result.solution(), distance -> Numbers.rounded(distance, 9) + unit),
                files,
                readTime,
                warnings,
                explained,
                List.of());
    }

    private static Optional<Space> spaceOf(Problem<?> problem) {
        return problem instanceof SpatialProblem<?> spatial ? Optional.of(spatial.space()) : Optional.empty();
    }

    private static Optional<String> unitOf(Problem<?> problem, Optional<Assembled> files) {
        return spaceOf(problem)
                .map(space -> (String) Facts.measures(space, files).get("unit"));
    }

    public Outcome with(List<String> otherWarnings, boolean explanation) {
        return new Outcome(problem, result, description, files, readTime, otherWarnings, explanation, stages);
    }

    public Outcome with(Description other, List<Integer> otherStages) {
        return new Outcome(problem, result, other, files, readTime, warnings, explained, otherStages);
    }

    /** Returns a facility's name, or else its id or place. */
    public String label(Location facility) {
        return name(facility).isEmpty() ? facility.toString() : name(facility);
    }

    /** Returns the first few of some facilities' labels. */
    public String labels(List<Location> facilities, int most) {
        return facilities.stream().limit(most).map(this::label).collect(Collectors.joining(", "))
                + (facilities.size() > most ? " and " + (facilities.size() - most) + " more" : "");
    }

    /** Returns the new facilities, if there is a solution. */
    public List<Location> opened() {
        return assignment()
                .map(served -> served.facilities().subList(0, served.newFacilities()))
                .orElse(List.of());
    }

    public Optional<Assignment> assignment() {
        return description.assignment();
    }

    /** Returns the space, if the problem has one. */
    public Optional<Space> space() {
        return spaceOf(problem);
    }

    /** Returns how distance is measured, in what unit, and which column is the weight. */
    public Map<String, Object> measures() {
        return space().map(space -> Facts.measures(space, files)).orElse(Map.of());
    }

    /** Returns a space and the unit, or nothing if that is not known. */
    public String unit() {
        return unitOf(problem, files).map(known -> " " + known).orElse("");
    }

    /** Returns whether coordinates are longitude and latitude. */
    public boolean inDegrees() {
        return files.map(read -> read.loaded().inDegrees).orElse(false)
                || space().flatMap(Space::measure).equals(Optional.of(Metric.GEO));
    }

    /** Returns the names of the coordinates; none in a space without a map. */
    public List<String> axisNames() {
        return inDegrees()
                ? List.of("lon", "lat")
                : CsvOutput.axisNames(Math.max(
                        space().map(space -> space.axes().size()).orElse(0),
                        description.marks().stream()
                                .mapToInt(at -> at.coordinates().length)
                                .max()
                                .orElse(0)));
    }

    /** Returns a node's name, or nothing. */
    public String name(int node) {
        return files.map(read -> read.names().ofNode().apply(node)).orElse("");
    }

    /** Returns the name of a facility's site, or nothing.  */
    public String name(Location facility) {
        return files.filter(read -> facility.site().isPresent())
                .map(read -> read.names().ofSite().apply(facility.site().getAsInt()))
                .orElse("");
    }

    /** Returns whether the input's places have names. */
    public boolean hasNames() {
        return files.flatMap(read -> read.loaded().attributes.names()).isPresent()
                || description.marks().stream().anyMatch(at -> !name(at).isEmpty());
    }

    /** Returns the warnings, and one for each solver that failed. */
    public List<String> allWarnings() {
        Optional<String> uncounted = files.flatMap(Assembled::streets)
                .flatMap(streets -> assignment()
                        .flatMap(plan -> streets.uncountedWays(plan, space().orElseThrow(), unit().equals(" min"))));
        return Stream.concat(
                        Stream.concat(warnings.stream(), uncounted.stream()),
                        result.failures().entrySet().stream()
                                .map(failure ->
                                        failure.getKey() + " failed and was passed over: " + failure.getValue()))
                .toList();
    }
}
