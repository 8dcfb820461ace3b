package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.Metric;
import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.io.Instance;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Everything that the writers show. */
public record Outcome(
        Problem<?> problem,
        Result<?> result,
        Optional<Instance> instance,
        Duration readTime,
        List<String> warnings,
        boolean explained) {

    /** Returns who serves whom, if the solution is a placement. */
    public Optional<Assignment> assignment() {
        return problem instanceof PlacementProblem placing
                ? result.solution().map(solution -> placing.assign((Placement) solution))
                : Optional.empty();
    }

    /** Returns how many of the assignment's facilities are new. */
    public int newFacilities() {
        return result.solution().orElse(null) instanceof Placement placement
                ? placement.facilities().size()
                : 0;
    }

    /** Returns the ends, if the solution is a path. */
    public Optional<PathEnds> path() {
        return result.solution().filter(PathEnds.class::isInstance).map(PathEnds.class::cast);
    }

    /** Returns the space, if the problem has one. */
    public Optional<Space> space() {
        return problem instanceof SpatialProblem<?> spatial ? Optional.of(spatial.space()) : Optional.empty();
    }

    /** Returns whether coordinates are longitude and latitude. */
    public boolean inDegrees() {
        return instance.map(Instance::isInDegrees).orElse(false)
                || (space().orElse(null) instanceof PointSet points && points.metric() == Metric.GEO);
    }

    /** Returns the names of the coordinates; none outside a point set. */
    public List<String> axisNames() {
        return inDegrees()
                ? List.of("lon", "lat")
                : CsvOutput.axisNames(space().orElse(null) instanceof PointSet points ? points.dimension() : 0);
    }

    /** Returns the solution of a host's own kind of problem, as it spells itself. */
    public Optional<String> otherSolution() {
        return isStandard() ? Optional.empty() : result.solution().map(String::valueOf);
    }

    /** Returns whether the solution's form is known, so that it has rows and features. */
    public boolean isStandard() {
        return problem instanceof PlacementProblem || problem instanceof PathProblem;
    }

    /** Returns the warnings, and one for each solver that failed. */
    public List<String> allWarnings() {
        return Stream.concat(warnings.stream(), failuresOf(result).stream()).toList();
    }

    /** Returns a warning for each solver that failed. */
    public static List<String> failuresOf(Result<?> result) {
        return result.failures().entrySet().stream()
                .map(failure -> failure.getKey() + " failed and was passed over: " + failure.getValue())
                .toList();
    }
}
