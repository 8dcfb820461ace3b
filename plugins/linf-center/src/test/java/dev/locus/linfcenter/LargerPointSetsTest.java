package dev.locus.linfcenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PartitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's example, and instances past brute force, on which independent methods must agree. */
class LargerPointSetsTest {
    private static final ActiveSetSolver ACTIVE = new ActiveSetSolver(Settings.none());

    @Test
    void thePapersExampleHasTheExactRadius() {
        PointSet line = PointSet.of(
                Metric.L2, List.of(Column.of(1, 5, 10, 4, 8, 3, 6, 2, 7, 9)), Column.of(6, 3, 2, 2, 6, 1, 9, 3, 7, 4));
        CenterProblem problem = CenterProblem.of(line, 2).withSites(Sites.anywhere());
        assertThat(DirectContext.solve(ACTIVE, problem).objective()).hasValue(108.0 / 13);
        assertThat(DirectContext.solve(new PruneSolver(), problem).objective()).hasValue(108.0 / 13);
    }

    @ParameterizedTest
    @CsvSource({"1,LINF", "2,L1", "2,LINF", "5,LINF"})
    void pruningTheActiveSetItsFallbackAndBothPartitionsAgree(int dimension, Metric metric) {
        for (PointLayout layout : PointLayout.values()) {
            PointSet points = layout.generate(
                    5000,
                    dimension,
                    metric,
                    EnumSet.of(PointLayout.SCATTERED, PointLayout.GRID).contains(layout)
                            ? Values.spread(12).withZeros(0.1)
                            : Values.whole(1, 9),
                    dimension);
            CenterProblem problem = CenterProblem.of(points, 2);
            Answer<Placement> fast = ACTIVE.solve(problem, DirectContext.of(problem, 2));
            double radius = fast.objective().orElseThrow();
            assertThat(problem.evaluate(fast.solution().orElseThrow()).agreesWith(radius))
                    .isTrue();
            assertIsOddCycle(problem, (List<?>) fast.details().get("oddCycle"), radius);
            Answer<Placement> pruned =
                    DirectContext.solve(new ActiveSetSolver(Settings.of(Map.of("max-rounds", 1))), problem);
            assertThat(pruned.details()).containsKey("fallback");
            assertThat(pruned.objective().orElseThrow()).isCloseTo(radius, within(1e-12 * radius));
            for (Solver<PartitionProblem, Placement> solver :
                    List.of(new PartitionSatSolver(), new PartitionCornersSolver())) {
                assertThat(DirectContext.solve(solver, PartitionProblem.of(points, radius, radius))
                                .status())
                        .isEqualTo(Status.FEASIBLE);
                assertThat(DirectContext.solve(solver, PartitionProblem.of(points, radius * 0.999999, radius * 0.9))
                                .status())
                        .isEqualTo(Status.INFEASIBLE);
            }
        }
    }

    private static void assertIsOddCycle(CenterProblem problem, List<?> cycle, double radius) {
        Space points = problem.space();
        assertThat(cycle.size() % 2).isOne();
        double[] distances = new double[points.size()];
        for (int i = 0; i < cycle.size(); i++) {
            int one = points.ids().indexOf((String) cycle.get(i));
            int next = points.ids().indexOf((String) cycle.get((i + 1) % cycle.size()));
            points.distancesFrom(one, distances);
            assertThat(distances[next]
                            / (1 / points.weights().get(one)
                                    + 1 / points.weights().get(next)))
                    .isGreaterThanOrEqualTo(radius * (1 - 1e-12));
        }
    }
}
