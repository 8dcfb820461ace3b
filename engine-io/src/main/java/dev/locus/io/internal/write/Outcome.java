package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.Description;
import dev.locus.api.Feature;
import dev.locus.api.Location;
import dev.locus.api.Metric;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Memo;
import dev.locus.io.internal.figure.Presentation;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.intake.Facts;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Everything that the writers show of one result.
 *
 * @param followUps what further solves have added
 */
public record Outcome(
        Problem<?> problem,
        Result<?> result,
        Optional<Assembled> files,
        Duration readTime,
        List<String> warnings,
        boolean explained,
        Presentation presentation,
        Companions followUps,
        Memo<Described> described) {
    /** What takes time to work out, and is shared by the copies that differ only in their warnings. */
    public record Described(
            Description description, Wording wording, Optional<Figures> figures, Optional<String> uncountedWays) {}

    public static Outcome of(
            Problem<?> problem,
            Result<?> result,
            Optional<Assembled> files,
            Duration readTime,
            Presentation presentation) {
        return new Outcome(
                problem,
                result,
                files,
                readTime,
                List.of(),
                false,
                presentation,
                Companions.NONE,
                new Memo<>(() -> describe(problem, result, files, presentation)));
    }

    @SuppressWarnings("unchecked") // A report is only made of a problem and its own result.
    private static <S> Described describe(
            Problem<S> problem, Result<?> result, Optional<Assembled> files, Presentation presentation) {
        Optional<Space> space = spaceOf(problem);
        Wording wording = space.map(own -> Wording.of(own, files, presentation))
                .orElseGet(() -> new Wording("facility", "", "", 1));
        Description description = problem.describe(((Result<S>) result).solution(), wording::threshold);
        Optional<Assignment> plan = description.assignment().filter(any -> space.isPresent());
        return new Described(
                description,
                wording,
                plan.map(served -> new Figures(problem, result, space.orElseThrow(), served, files, presentation)),
                files.flatMap(Assembled::streets)
                        .flatMap(streets -> plan.flatMap(served -> streets.uncountedWays(
                                served, space.orElseThrow(), wording.unit().equals("min")))));
    }

    private static Optional<Space> spaceOf(Problem<?> problem) {
        return problem instanceof SpatialProblem<?> spatial ? Optional.of(spatial.space()) : Optional.empty();
    }

    public Outcome with(List<String> otherWarnings, boolean explanation) {
        return new Outcome(
                problem, result, files, readTime, otherWarnings, explanation, presentation, followUps, described);
    }

    public Outcome with(Companions others) {
        return new Outcome(problem, result, files, readTime, warnings, explained, presentation, others, described);
    }

    /** Returns the same from other files, or under other settings. Its figures are then worked out anew. */
    public Outcome with(Optional<Assembled> otherFiles, Duration otherReadTime, Presentation other) {
        return of(problem, result, otherFiles, otherReadTime, other)
                .with(warnings, explained)
                .with(followUps.map(companion -> companion.with(otherFiles, Duration.ZERO, other)));
    }

    public Description description() {
        return followUps.addTo(described.get().description(), this);
    }

    /** Returns the description without what the follow-ups add. */
    public Description ownDescription() {
        return described.get().description();
    }

    public Wording wording() {
        return described.get().wording();
    }

    /** Returns the figures, if there are facilities. */
    public Optional<Figures> figures() {
        return described.get().figures();
    }

    /** Returns, in a roll-out, the stage of each new facility, counted from 1. */
    public List<Integer> stages() {
        return followUps.stageOf(opened());
    }

    /** Returns whether the question was only how well the existing facilities do. */
    public boolean choosesNothing() {
        return problem.features().contains(Feature.NO_NEW_FACILITY);
    }

    /** Returns whether the figures are simply today's. Under capacities they may rest on an allocation that is not proven to be the best. */
    public boolean isExactlyToday() {
        return choosesNothing() && result.status() == Status.OPTIMAL;
    }

    /** Returns why there is no solution, if the solver said so. */
    public Optional<String> message() {
        return result.message().map(presentation.spelling());
    }

    /** Returns a facility's name, or else its id or place. */
    public String label(Location facility) {
        return name(facility).isEmpty()
                ? facility.edge()
                        .map(edge ->
                                Numbers.rounded(edge.offset(), 9) + " from " + edge.from() + " towards " + edge.to())
                        .orElse(facility.toString())
                : name(facility);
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
        return ownDescription().assignment();
    }

    /** Returns the space, if the problem has one. */
    public Optional<Space> space() {
        return spaceOf(problem);
    }

    /** Returns how distance is measured, in what unit, and which column is the weight. */
    public Map<String, Object> measures() {
        return space().map(space -> Facts.measures(space, files)).orElse(Map.of());
    }

    /** Returns a space and the unit of the files, or nothing if that is not known. */
    public String unit() {
        return measures().containsKey("unit") ? " " + measures().get("unit") : "";
    }

    /** Returns whether coordinates are longitude and latitude. */
    public boolean inDegrees() {
        return files.map(read -> read.loaded().inDegrees).orElse(false)
                || space().flatMap(Space::measure).equals(Optional.of(Metric.GEO));
    }

    /** Returns the way from the space's coordinates to WGS 84 if their system is known, for one thread. It changes them in place. */
    public Consumer<double[]> toDegrees() {
        return files.flatMap(read -> read.loaded().system)
                .map(system -> system.to(CoordinateSystem.WGS84))
                .orElse(unchanged -> {});
    }

    /** Returns whether {@link #toDegrees} gives longitude and latitude. */
    public boolean isOnTheGlobe() {
        return inDegrees() || files.flatMap(read -> read.loaded().system).isPresent();
    }

    /** Returns the names of the coordinates; none in a space without a map. */
    public List<String> axisNames() {
        return inDegrees()
                ? List.of("lon", "lat")
                : CsvOutput.axisNames(Math.max(
                        space().map(space -> space.axes().size()).orElse(0),
                        ownDescription().marks().stream()
                                .mapToInt(at -> at.coordinates().length)
                                .max()
                                .orElse(0)));
    }

    /** Returns a node's name, or nothing. */
    public String name(int node) {
        return files.map(read -> read.names().ofNode().apply(node)).orElse("");
    }

    /** Returns the name of a facility's site, or nothing. */
    public String name(Location facility) {
        return files.filter(read -> facility.site().isPresent())
                .map(read -> read.names().ofSite().apply(facility.site().getAsInt()))
                .orElse("");
    }

    /** Returns whether the input's places have names. */
    public boolean hasNames() {
        return files.flatMap(read -> read.loaded().attributes.names()).isPresent()
                || ownDescription().marks().stream().anyMatch(at -> !name(at).isEmpty());
    }

    /** Returns the warnings: those of the files, one if the ways to the streets matter, and one for each solver that failed. */
    public List<String> allWarnings() {
        return Stream.of(
                        warnings.stream(),
                        described.get().uncountedWays().stream().map(presentation.spelling()),
                        result.failures().entrySet().stream()
                                .map(failure ->
                                        failure.getKey() + " failed and was passed over: " + failure.getValue()))
                .flatMap(some -> some)
                .distinct()
                .toList();
    }
}
