package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CostTable;
import dev.locus.api.CoverProblem;
import dev.locus.api.Evaluation;
import dev.locus.api.Feature;
import dev.locus.api.Ids;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PathProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Plan;
import dev.locus.api.PointSet;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Status;
import dev.locus.api.cost.Decay;
import dev.locus.core.Configuration;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import dev.locus.testkit.Features;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every solver against every other, on instances too large to enumerate: no bound may pass any answer. With {@code
 * -Dlocus.soak=SECONDS} it goes on for so long, from a new seed.
 */
class DifferentialIT {
    private static final int QUICK_CASES = 70;
    private static final List<Feature> FEATURES = List.of(
            Feature.CAPACITIES,
            Feature.OPENING_COSTS,
            Feature.DISTANCE_LIMIT,
            Feature.FREE_RADIUS,
            Feature.MULTIPLE_COVER,
            Feature.DIRECTED_EDGES,
            Feature.SITE_RULES,
            Feature.TRIP_COST,
            Feature.SITE_COSTS,
            Feature.SPACING,
            Feature.CLOSURES,
            Feature.SHARE,
            Feature.RATE,
            Feature.LEAST_LOADS,
            Feature.DECAY,
            Feature.BUSY,
            Feature.BACKUP);

    private static final List<Values> VALUES = List.of(
            Values.unit(),
            Values.whole(0, 3),
            Values.whole(1, 1000),
            Values.fractional(50).withZeros(0.1),
            Values.wide(),
            Values.whole(0, 3).withHuge(0.3, 1e8));

    @Test
    void noSolverContradictsAnother() {
        long soak = Long.getLong("locus.soak", 0);
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(soak);
        long first = Long.getLong("locus.seed", soak == 0 ? 0 : System.currentTimeMillis());
        // The second engine goes straight to the MIP, and aggregates with leaves of several places.
        Configuration.Builder mip = Configuration.builder();
        Stream.of("median", "center", "cover", "max-cover", "compete", "capacities")
                .forEach(name -> mip.setting("discrete-location/" + name, "search-before-mip", 0)
                        .setting("large-maps/" + name, "places-per-leaf", 8));
        int compared = 0;
        try (Engine usual = Engine.create();
                Engine straightToMip =
                        Engine.builder().configuration(mip.build()).build()) {
            for (long seed = first; seed < first + QUICK_CASES || System.nanoTime() < end; seed++) {
                SplittableRandom random = new SplittableRandom(seed);
                Problem<?> problem = Features.added(problem(random), someFeatures(random), random);
                Duration limit = Duration.ofMillis(soak == 0 ? 150 : 1500);
                List<Result<?>> results = new ArrayList<>();
                for (Plan.Candidate candidate : usual.plan(problem).candidates()) {
                    SolveOptions options = SolveOptions.defaults()
                            .withSolver(candidate.solver())
                            .withTimeLimit(limit);
                    if (candidate.isApplicable()) {
                        for (Engine engine : candidate.solver().matches("(discrete|large).*")
                                ? List.of(usual, straightToMip)
                                : List.of(usual)) {
                            results.add(solve(engine, problem, options, seed));
                        }
                    }
                }
                assertConsistent(problem, results, "-Dlocus.seed=" + seed + " " + results);
                compared += results.size() > 1 ? 1 : 0;
            }
        }
        assertThat(compared).isGreaterThan(QUICK_CASES / 2);
    }

    @Test
    void existingFacilitiesMayBeNearerToEachOtherThanTheSpacing() {
        PointSet road = PointSet.of(
                Metric.L2, List.of(Column.wrap(new double[] {0, 1, 2, 50, 90})), Column.wrap(new double[] {1, 1, 1, 3, 2
                }));
        PlacementProblem problem = MaxCoverProblem.of(road, 1, 0.5)
                .withExisting(Sites.of(0, 1))
                .with(Capacities.of(5, 5, 5, 5, 5))
                .withSpacing(10);
        try (Engine engine = Engine.create()) {
            for (String solver : List.of("discrete-location/capacities", "large-maps/capacities")) {
                assertThat(engine.solve(problem, SolveOptions.defaults().withSolver(solver))
                                .objective())
                        .as(solver)
                        .hasValue(5);
            }
        }
    }

    private static Result<?> solve(Engine engine, Problem<?> problem, SolveOptions options, long seed) {
        try {
            return engine.solve(problem, options);
        } catch (RuntimeException e) {
            throw new AssertionError("-Dlocus.seed=" + seed, e);
        }
    }

    private static void assertConsistent(Problem<?> problem, List<Result<?>> results, String where) {
        int sign = problem.maximizes() ? -1 : 1;
        assertThat(results)
                .as(where)
                .allSatisfy(result -> assertThat(result.failures()).isEmpty());
        for (Result<?> answer :
                results.stream().filter(result -> result.solution().isPresent()).toList()) {
            for (Result<?> other : results) {
                assertThat(other.status()).as(where).isNotEqualTo(Status.INFEASIBLE);
                other.bound().stream()
                        .filter(bound ->
                                sign * bound > sign * answer.objective().orElseThrow())
                        .forEach(bound -> assertThat(evaluation(problem, answer).agreesWith(bound))
                                .as(where)
                                .isTrue());
            }
        }
    }

    @SuppressWarnings("unchecked") // The result is this problem's.
    private static <S> Evaluation evaluation(Problem<S> problem, Result<?> result) {
        return problem.evaluate((S) result.solution().orElseThrow());
    }

    /** Each is then used in half of the cases, so there are plain problems, single features, pairs and more. */
    private static Set<Feature> someFeatures(SplittableRandom random) {
        return Stream.generate(() -> pick(random, FEATURES)).limit(7).collect(Collectors.toSet());
    }

    private static <T> T pick(SplittableRandom random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static Problem<?> problem(SplittableRandom random) {
        Space space = space(random, random.nextInt(20, pick(random, List.of(80, 80, 80, 500, 500, 3000))));
        Sites sites = random.nextInt(4) == 0
                ? some(random, space, space.size() / 4)
                : random.nextInt(4) == 0 && !(space instanceof CostTable) ? Sites.anywhere() : Sites.nodes();
        Sites existing = some(random, space, random.nextInt(4) == 0 ? 2 : 0);
        int p = pick(random, List.of(1, 2, 2, 3, 5, 12, 30));
        double[] distances = new double[space.size()];
        space.distancesFrom(0, distances);
        Arrays.sort(distances);
        double radius = Math.min(1e13, distances[random.nextInt(space.size() / 3)]);
        if (random.nextInt(8) == 0) {
            int count = space.siteIds().size();
            return CompetitionProblem.of(
                            space,
                            p,
                            pick(
                                    random,
                                    List.of(
                                            Decay.half(1e-9 + radius),
                                            Decay.gauss(1e-9 + radius),
                                            Decay.linear(1e-9 + radius))))
                    .withRivals(
                            random.ints(4, 0, count).toArray(),
                            Values.whole(1, 3).column(4, random))
                    .withAttraction(pick(random, List.of(Values.unit(), Values.whole(0, 3)))
                            .column(count, random))
                    .withExisting(existing);
        }
        return switch (random.nextInt(13) / 3) {
            case 0 -> MedianProblem.of(space, p).withSites(sites).withExisting(existing);
            case 1 -> CenterProblem.of(space, p).withSites(sites).withExisting(existing);
            case 2 -> CoverProblem.of(space, radius).withSites(sites).withExisting(existing);
            case 3 -> MaxCoverProblem.of(space, p, radius).withSites(sites).withExisting(existing);
            default ->
                random.nextBoolean()
                        ? PathProblem.of(
                                pick(random, List.of(TreeShape.values()))
                                        .generate(300, pick(random, VALUES), Values.unit(), random.nextLong()),
                                random.nextInt(1, 40_000))
                        : PartitionProblem.of(
                                PointLayout.SCATTERED.generate(
                                        300, random.nextInt(1, 5), Metric.LINF, Values.whole(1, 3), random.nextLong()),
                                random.nextDouble(1e7, 1.6e7),
                                random.nextDouble(5e6, 1.6e7));
        };
    }

    private static Sites some(SplittableRandom random, Space space, int count) {
        return Sites.of(random.ints(count, 0, space.siteIds().size()).toArray());
    }

    private static Space space(SplittableRandom random, int size) {
        Values weights = pick(random, VALUES);
        Values lengths = pick(random, VALUES);
        return switch (random.nextInt(6)) {
            case 0, 1 -> pick(random, List.of(TreeShape.values())).generate(size, lengths, weights, random.nextLong());
            case 2 ->
                Network.wrap(
                        Ids.numbered(0, size),
                        random.ints(2L * size, 0, size).toArray(),
                        random.ints(2L * size, 0, size).toArray(),
                        lengths.column(2 * size, random),
                        weights.column(size, random));
            case 3 ->
                CostTable.wrapBySite(
                        Ids.numbered(0, size),
                        Ids.numbered(0, 30),
                        Stream.generate(() -> lengths.column(size, random).toArray())
                                .limit(30)
                                .toArray(double[][]::new),
                        weights.column(size, random));
            default ->
                random.nextInt(4) == 0
                        ? PointSet.of(
                                Metric.GEO,
                                List.of(
                                        Values.whole(-180, 180).column(size, random),
                                        Values.whole(-90, 90).column(size, random)),
                                weights.column(size, random))
                        : pick(random, List.of(PointLayout.values()))
                                .generate(
                                        size,
                                        2,
                                        pick(random, List.of(Metric.L1, Metric.L2, Metric.LINF)),
                                        weights,
                                        random.nextLong());
        };
    }
}
