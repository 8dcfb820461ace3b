package dev.locus.mesh2median;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Instances past brute force, on which six independent methods must agree. */
class LargerMeshesTest {
    private static final BoundSolver BOUND = new BoundSolver(Settings.of(Map.of("leaf-size", 2)));

    private static void assertAllGive(MedianProblem problem, double optimum) {
        for (Solver<MedianProblem, Placement> solver :
                List.of(BOUND, new EnumerateSolver(), new RangeSolver(), new TableSolver(), new IntervalSolver())) {
            Assessment assessment = solver.assess(problem, Profile.of(problem));
            if (assessment.seconds() < 5 && assessment.bytes() < 1e8) {
                assertThat(DirectContext.solve(solver, problem).objective().orElseThrow())
                        .as(solver.id())
                        .isCloseTo(optimum, within(1e-9 * optimum));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(PointLayout.class)
    void allSolversAgree(PointLayout layout) {
        for (long seed = 0; seed < 4; seed++) {
            Values weights =
                    seed % 2 == 0 ? Values.whole(0, 3) : Values.spread(6).withZeros(0.4);
            MedianProblem problem = MedianProblem.of(layout.generate(90, 2, Metric.L1, weights, seed), 2);
            assertAllGive(
                    problem,
                    DirectContext.solve(new EnumerateSolver(), problem)
                            .objective()
                            .orElseThrow());
        }
    }

    @Test
    void smallDifferencesBetweenHugeCoordinatesDecide() {
        PointSet.Builder points = PointSet.builder(Metric.L1);
        for (double origin : new double[] {5e5, 9e6}) {
            points.point(origin, origin)
                    .point(origin + 0x1p-20, origin)
                    .weighing(3)
                    .point(origin, origin + 0x1p-19);
        }
        assertAllGive(MedianProblem.of(points.build(), 2), 2 * (0x1p-20 + 3 * 0x1p-20));
    }

    @Test
    void aSharedSearchGivesTheSameFacilitiesAndAStoppedOneATrueBound() {
        MedianProblem problem = MedianProblem.of(PointLayout.TOWNS.generate(3000, 2, Metric.L1, Values.unit(), 1), 2);
        DirectContext<Placement> shared = DirectContext.of(problem, 3);
        Answer<Placement> optimum = BOUND.solve(problem, shared);
        assertThat(optimum.solution())
                .isEqualTo(DirectContext.solve(BOUND, problem).solution());
        assertThat(shared.reports().stream().map(report -> report.bound().orElseThrow()))
                .anyMatch(bound -> bound > 0)
                .allMatch(bound -> bound <= optimum.objective().orElseThrow());
    }
}
