package dev.locus.largemaps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.CenterProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Sites;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.SmallProblems;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Facilities between the places under l2 and geo, which enumeration cannot check. */
class AnywhereTest {
    private static final MedianSolver MEDIAN = new MedianSolver(Settings.none());

    private static void assertNear(Answer<Placement> answer, double optimum) {
        assertThat(answer.bound().orElseThrow()).isBetween(optimum * 0.995, optimum * (1 + 1e-9));
        assertThat(answer.objective().orElseThrow()).isBetween(optimum * (1 - 1e-9), optimum * 1.0001);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 5e6})
    void twoTrianglesAreServedFromTheirMiddles(double origin) {
        PointSet.Builder corners = PointSet.builder(Metric.L2);
        for (int k = 0; k < 6; k++) {
            corners.point(
                    origin + 100 * (k % 2) + Math.cos(2 * Math.PI * k / 3), origin + Math.sin(2 * Math.PI * k / 3));
        }
        PointSet points = corners.build();
        assertNear(DirectContext.solve(MEDIAN, MedianProblem.of(points, 2).withSites(Sites.anywhere())), 6);
        assertNear(
                DirectContext.solve(
                        new CenterSolver(), CenterProblem.of(points, 2).withSites(Sites.anywhere())),
                1);
    }

    @ParameterizedTest
    @CsvSource({"179, 0, -179, 0, 180, 1, 180, -1", "0, 89, 180, 89, 90, 89, -90, 89"})
    void aCrossOnTheDateLineOrAPoleIsServedFromItsMiddle(ArgumentsAccessor degrees) {
        PointSet.Builder cross = PointSet.builder(Metric.GEO);
        IntStream.range(0, 4).forEach(k -> cross.point(degrees.getDouble(2 * k), degrees.getDouble(2 * k + 1)));
        PointSet points = cross.build();
        double[] across = new double[4];
        points.distancesFrom(0, across);
        assertNear(DirectContext.solve(MEDIAN, MedianProblem.of(points, 1).withSites(Sites.anywhere())), 2 * across[1]);
        assertNear(
                DirectContext.solve(
                        new CenterSolver(), CenterProblem.of(points, 1).withSites(Sites.anywhere())),
                across[1] / 2);
    }

    @Test
    void noAnswerAtThePointsBeatsABoundForAnywhere() {
        SplittableRandom random = new SplittableRandom(1);
        Stream.generate(() -> SmallProblems.next(MedianProblem.class, random))
                .filter(problem -> problem.space() instanceof PointSet points
                        && points.rounding() == Rounding.NONE
                        && (points.metric() == Metric.GEO || (points.metric() == Metric.L2 && points.dimension() == 2)))
                .limit(40)
                .forEach(problem -> {
                    double atPoints =
                            BruteForce.optimum(problem.withSites(Sites.nodes())).orElseThrow() * (1 + 1e-9);
                    assertThat(DirectContext.solve(MEDIAN, problem.withSites(Sites.anywhere()))
                                    .bound()
                                    .orElseThrow())
                            .isLessThanOrEqualTo(atPoints);
                });
    }
}
