package dev.locus.spark.internal;

import dev.locus.api.Assignment;
import dev.locus.api.Description;
import dev.locus.api.Location;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One group's rows of the three tables. */
record Outcome(@Nullable Object group, Row status, List<Row> facilities, List<Row> assignments)
        implements Serializable {
    /** Solves one group. Whatever goes wrong with it becomes its status, so that Spark neither retries it nor gives up. */
    static Outcome of(@Nullable Object group, Brief brief, List<Place> places) {
        long start = System.nanoTime();
        try {
            RowStudy study = new RowStudy(brief, places);
            return solve(group, brief, study, brief.question().pose(study), places, start);
        } catch (RuntimeException | OutOfMemoryError e) {
            String message = e instanceof OutOfMemoryError
                    ? "the executor is out of memory; raise spark.executor.memory, or make the groups smaller"
                    : Objects.requireNonNullElse(e.getMessage(), e.toString());
            return without(
                    group,
                    "error",
                    places.stream()
                            .filter(place -> place.role() == Place.Role.DEMAND)
                            .count(),
                    message);
        }
    }

    /** A group that has no answer. */
    static Outcome without(@Nullable Object group, String status, long points, String message) {
        return new Outcome(
                group,
                Shapes.row(status, null, null, null, null, points, null, null, null, null, message),
                List.of(),
                List.of());
    }

    private static <S> Outcome solve(
            @Nullable Object group, Brief brief, RowStudy study, Problem<S> problem, List<Place> places, long start) {
        int threads = (int) Math.max(1, SparkEnv.get().conf().getDouble("spark.task.cpus", 1));
        Result<S> result = brief.setup().engine().solve(problem, brief.limits(threads));
        Description description = problem.describe(result.solution(), Numbers::text);
        Optional<Assignment> served = description.assignment();
        List<Location> marks = description.marks();
        int opened = served.map(Assignment::newFacilities).orElse(marks.size());
        List<Location> all = Stream.concat(
                        marks.stream(), served.stream().flatMap(assignment -> assignment.closed().stream()))
                .toList();
        List<Row> facilities = IntStream.range(0, all.size())
                .mapToObj(k -> Shapes.row(
                        k < marks.size() ? k + 1 : null,
                        all.get(k).site().isPresent()
                                ? study.place(all.get(k).site().getAsInt()).id()
                                : null,
                        all.get(k).coordinates()[0],
                        all.get(k).coordinates()[1],
                        k >= opened,
                        served.map(assignment -> k < marks.size() ? assignment.served(k) : 0.0)
                                .orElse(null),
                        k >= marks.size()))
                .toList();
        List<Row> assignments = served.stream()
                .flatMap(Assignment::trips)
                .map(trip ->
                        Shapes.assignment(study.place(trip.node()), trip.facility(), trip.share(), trip.distance()))
                .toList();
        Row status = Shapes.row(
                Optional.of(result.status()),
                result.objective(),
                result.bound(),
                result.gap(),
                opened,
                places.stream()
                        .filter(place -> place.role() == Place.Role.DEMAND)
                        .count(),
                study.space().weights().sum(),
                result.solver(),
                result.limit(),
                (System.nanoTime() - start) / 1e9,
                result.message());
        return new Outcome(group, status, facilities, assignments);
    }
}
