package dev.locus.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CostTable;
import dev.locus.api.CoverProblem;
import dev.locus.api.Ids;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.exact.ExactCenterSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Model;
import dev.locus.search.table.SpaceCosts;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.Features;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.SmallProblems;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Instances with real gaps, proven once by the solvers' own search and once with OR-Tools called at once. */
class ProofsTest {
    private static final Settings AT_ONCE = Settings.of(Map.of("search-before-mip", 0));
    private static final Settings NEVER = Settings.of(Map.of("search-before-mip", Integer.MAX_VALUE));

    /** Costs without geometry give weak relaxations. */
    private static CostTable table(long seed) {
        return table(seed, 40, 22);
    }

    private static CostTable table(long seed, int demands, int sites) {
        SplittableRandom random = new SplittableRandom(seed);
        Values costs = seed % 2 == 0 ? Values.whole(1, 100) : Values.fractional(100);
        double[][] bySite = Stream.generate(() -> costs.column(demands, random).toArray())
                .limit(sites)
                .toArray(double[][]::new);
        return CostTable.wrapBySite(
                Ids.numbered(1, demands),
                Ids.numbered(1, sites),
                bySite,
                Values.whole(1, 3).column(demands, random));
    }

    private static <P extends PlacementProblem> void assertProven(
            Function<Settings, Solver<P, Placement>> solver, P problem) {
        double optimum = BruteForce.optimum(problem).orElseThrow();
        for (Settings settings : List.of(AT_ONCE, NEVER)) {
            Answer<Placement> answer = DirectContext.solve(solver.apply(settings), problem);
            assertThat(answer.objective().orElseThrow()).isCloseTo(optimum, within(1e-9 * optimum));
            assertThat(problem.evaluate(answer.solution().orElseThrow()).agreesWith(optimum))
                    .isTrue();
            assertThat(answer.details()).doesNotContainKey("warning");
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void bothProofsMatchBruteForce(long seed) {
        assertProven(MedianSolver::new, MedianProblem.of(table(seed), 4));
        assertProven(CenterSolver::new, CenterProblem.of(table(seed), 4));
        assertProven(MaxCoverSolver::new, MaxCoverProblem.of(table(seed), 4, 25));
        assertProven(CoverSolver::new, CoverProblem.of(table(seed), 42));
    }

    /** After so short a search the solver anneals, and searches among the sites of its chains. What it proves there must stay there. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void annealingKeepsTheOptimumWithinReach(long seed) {
        Settings soon = Settings.of(Map.of("search-before-mip", 1));
        MedianProblem median = MedianProblem.of(table(seed, 45, 35), 5);
        MaxCoverProblem cover = MaxCoverProblem.of(table(seed, 45, 35), 5, 15);

        assertThat(DirectContext.solve(new MedianSolver(soon), median).objective())
                .isEqualTo(DirectContext.solve(new MedianSolver(NEVER), median).objective());
        assertThat(DirectContext.solve(new MaxCoverSolver(soon), cover).objective())
                .isEqualTo(DirectContext.solve(new MaxCoverSolver(NEVER), cover).objective());
    }

    /** The weights span 17 powers of ten, so the rounding of a heavy demand's share is more than a light one's weight. */
    @Test
    void roundingAmongHugeWeightsProvesNothing() {
        CompeteSolver solver = new CompeteSolver(Settings.none());
        SplittableRandom random = new SplittableRandom(10_861);
        CompetitionProblem problem =
                Features.added(SmallProblems.next(solver.problemType(), random), solver.supports(), random);

        assertThat(problem.space().weights().max()).isGreaterThan(1e11);
        assertProven(CompeteSolver::new, problem);
    }

    @Test
    void aSharedSearchGivesTheSameFacilities() {
        MedianProblem problem = MedianProblem.of(PointLayout.TOWNS.generate(1000, 2, Metric.L2, Values.unit(), 1), 3);
        MedianSolver solver = new MedianSolver(Settings.none());
        assertThat(solver.solve(problem, DirectContext.of(problem, 3)).solution())
                .isEqualTo(DirectContext.solve(solver, problem).solution());
    }

    @Test
    void twoHugeWeightsAndRepeatedPlacesLeaveTheBoundStrong() {
        PointSet towns = PointLayout.SCATTERED.generate(100, 2, Metric.L2, Values.unit(), 1);
        double[] weights = towns.weights().toArray();
        Arrays.fill(weights, 0, 2, 1e9);
        PointSet.Builder crowd = PointSet.builder(Metric.L2);
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, 600).forEach(i -> crowd.point(random.nextInt(7), random.nextInt(7)));
        for (PointSet points : List.of(towns.withWeights(Column.wrap(weights)), crowd.build())) {
            MedianProblem problem = MedianProblem.of(points, 10);
            // The budget counts checkpoints, so it is the same on every machine.
            Answer<Placement> own =
                    new MedianSolver(NEVER).solve(problem, DirectContext.stoppingAfter(problem, 500_000));
            double optimum = DirectContext.solve(new MedianSolver(AT_ONCE), problem)
                    .objective()
                    .orElseThrow();
            assertThat(own.objective().orElseThrow()).isCloseTo(optimum, within(1e-9 * optimum));
        }
    }

    @Test
    void aCenterSearchEndsThoughUnstoredDistancesDifferByDirection() {
        Network whole = TreeShape.DEEP.generate(300, Values.whole(1, 999), Values.unit(), 1);
        Network.Builder tenths = Network.builder();
        for (int e = 0; e < whole.edgeCount(); e++) {
            tenths.edge("n" + whole.from(e), "n" + whole.to(e), whole.lengths().get(e) / 10);
        }
        for (int p = 2; p <= 6; p++) {
            CenterProblem problem = CenterProblem.of(tenths.build(), p);
            DirectContext<Placement> context = DirectContext.stoppingAfter(problem, 500_000);
            Answer<Placement> answer = new ExactCenterSearch(
                            new SpaceCosts(Model.of(problem), false, context),
                            p,
                            new Effort(1L << 40, Optional.empty()),
                            context)
                    .run(new int[0], new int[0]);
            double exact = DirectContext.solve(new CenterSolver(NEVER), CenterProblem.of(whole, p))
                    .objective()
                    .orElseThrow();
            assertThat(answer.objective().orElseThrow()).isCloseTo(exact / 10, within(1e-9 * exact));
        }
    }

    @Test
    void theLargestRadiusDoesNotReachAnotherIsland() {
        Network islands =
                Network.builder().edge("a", "b", 1).edge("isle", "islet", 1).build();
        assertThat(DirectContext.solve(new CoverSolver(NEVER), CoverProblem.of(islands, Double.MAX_VALUE))
                        .objective())
                .hasValue(2);
    }

    @Test
    void demandOutOfReachIsNamed() {
        Network islands =
                Network.builder().edge("a", "b", 1).edge("isle", "islet", 1).build();
        Answer<Placement> answer = DirectContext.solve(
                new MedianSolver(Settings.none()), MedianProblem.of(islands, 2).withSites(Sites.named("a", "b")));
        assertThat(answer.message()).contains("no site can reach isle, islet");
    }
}
