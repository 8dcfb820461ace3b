package dev.locus.largemaps.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Sites;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.SmallProblems;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartedMedianTest {
    private static double[] at(PointSet points, int node) {
        return points.site(node).coordinates();
    }

    /** Deals the points out to some parts, each of which has a sum of its own. */
    private static Parts dealt(PointSet points, int count) {
        List<PointSet> blocks = IntStream.range(0, Math.min(count, points.size()))
                .mapToObj(part -> {
                    UnaryOperator<Column> share =
                            all -> Column.wrap(IntStream.iterate(part, i -> i < all.size(), i -> i + count)
                                    .mapToDouble(all::get)
                                    .toArray());
                    return PointSet.of(
                            points.metric(), points.axes().stream().map(share).toList(), share.apply(points.weights()));
                })
                .toList();
        return new Parts() {
            @Override
            public <T extends java.io.Serializable> T sum(Pass<T> pass) {
                T total = pass.empty();
                for (PointSet block : blocks) {
                    T own = pass.empty();
                    pass.add(own, block);
                    pass.merge(total, own);
                }
                return total;
            }
        };
    }

    private static PartedMedian.Solution solve(MedianProblem problem, boolean listed, int atoms, double gap) {
        PointSet points = (PointSet) problem.space();
        Function<int[], List<double[]>> places =
                nodes -> Arrays.stream(nodes).mapToObj(node -> at(points, node)).toList();
        return new PartedMedian(
                        points.metric(),
                        problem.p(),
                        listed ? Optional.of(places.apply(problem.sites())) : Optional.empty(),
                        false,
                        places.apply(problem.existing()),
                        atoms)
                .solve(dealt(points, 3), 1, OptionalDouble.of(gap), Optional.empty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 1000})
    void theBoundAndTheCostEncloseTheOptimumHoweverCoarseTheCopy(int atoms) {
        SplittableRandom random = new SplittableRandom(atoms);
        List<MedianProblem> problems = Stream.generate(() -> SmallProblems.next(MedianProblem.class, random))
                .filter(problem -> problem.space() instanceof PointSet points
                        && points.dimension() == 2
                        && points.rounding() == Rounding.NONE
                        && !points.isTorus()
                        && problem.features().isEmpty()
                        && problem.p() > 0
                        && !problem.allowsAnywhere()
                        && problem.siteCount() > 0)
                .limit(120)
                .toList();
        assertThat(problems).anyMatch(problem -> problem.existing().length > 0);
        for (MedianProblem given : problems) {
            boolean listed = random.nextBoolean();
            MedianProblem problem = listed ? given : given.withSites(Sites.nodes());
            double optimum = BruteForce.optimum(problem).orElseThrow();
            PartedMedian.Solution found = solve(problem, listed, atoms, 0);
            assertThat(found.bound()).isLessThanOrEqualTo(optimum * (1 + 1e-9));
            assertThat(found.service().cost()).isGreaterThanOrEqualTo(optimum * (1 - 1e-9));
            assertThat(found.opened()).hasSizeLessThanOrEqualTo(problem.p());
        }
    }

    @ParameterizedTest
    @EnumSource(Metric.class)
    void aCopyOfATenthTheSizeStillProvesASmallGapDespiteAFarOutlier(Metric metric) {
        PointSet towns = PointLayout.TOWNS.generate(30_000, 2, Metric.L2, Values.whole(0, 9), 1);
        double[] x = Arrays.stream(towns.axis(0).toArray())
                .map(value -> 179.5 + value / 1e7)
                .toArray();
        double[] y =
                Arrays.stream(towns.axis(1).toArray()).map(value -> value / 1e7).toArray();
        x[7] = 0;
        PointSet points = PointSet.of(metric, List.of(Column.wrap(x), Column.wrap(y)), towns.weights());
        MedianProblem problem =
                MedianProblem.of(points, 3).withSites(Sites.nodes()).withExisting(Sites.of(1));
        PartedMedian.Solution found = solve(problem, false, 3000, 0.03);
        Placement placement = Placement.atSites(
                points,
                found.opened().stream()
                        .mapToInt(place -> IntStream.range(0, x.length)
                                .filter(i -> x[i] == place[0] && y[i] == place[1])
                                .findFirst()
                                .orElseThrow())
                        .toArray());
        double cost = problem.evaluate(placement).objective().orElseThrow();
        assertThat(found.service().cost()).isCloseTo(cost, withinPercentage(1e-8));
        assertThat(found.bound()).isBetween(0.97 * cost, cost);
    }
}
