package dev.locus.discrete;

import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.CoverProblem;
import dev.locus.api.Ids;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.Values;
import dev.locus.testkit.suite.SolverConformance;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** Costs and weights of any range, with the solvers' own search switched off so that OR-Tools has the last word. */
class StraightToTheMipTest {
    private static final Settings AT_ONCE = Settings.of(Map.of("search-before-mip", 0));

    /** Tables without geometry leave gaps that reach the back end. */
    private static CostTable table(SplittableRandom random) {
        Values costs = List.of(
                        Values.whole(0, 3).withHuge(0.5, 1e8),
                        Values.whole(0, 9).withHuge(0.8, 1e12),
                        Values.fractional(3).withHuge(0.6, 1e8),
                        Values.wide(),
                        Values.fractional(100),
                        r -> r.nextInt(1, 6) / 3.0)
                .get(random.nextInt(6));
        int demands = random.nextInt(10, 30);
        double[][] bySite = Stream.generate(() -> costs.column(demands, random).toArray())
                .limit(random.nextInt(7, 13))
                .toArray(double[][]::new);
        Values weights = List.of(Values.unit(), Values.unit(), Values.whole(1, 9), Values.wide())
                .get(random.nextInt(4));
        return CostTable.wrapBySite(
                Ids.numbered(1, demands), Ids.numbered(1, bySite.length), bySite, weights.column(demands, random));
    }

    /** A radius that about a third of the costs are within. */
    private static double radius(CostTable table) {
        return IntStream.range(0, table.size())
                .mapToDouble(i -> table.cost(i, 0))
                .sorted()
                .toArray()[table.size() / 3];
    }

    private abstract static class Few<P extends PlacementProblem> extends SolverConformance<P, Placement> {
        @Override
        protected int cases() {
            return Integer.getInteger("locus.cases", 120);
        }
    }

    @Nested
    class Median extends Few<MedianProblem> {
        @Override
        protected Solver<MedianProblem, Placement> solver() {
            return new MedianSolver(AT_ONCE);
        }

        @Override
        protected MedianProblem problem(SplittableRandom random) {
            return MedianProblem.of(table(random), random.nextInt(2, 5));
        }
    }

    @Nested
    class Center extends Few<CenterProblem> {
        @Override
        protected Solver<CenterProblem, Placement> solver() {
            return new CenterSolver(AT_ONCE);
        }

        @Override
        protected CenterProblem problem(SplittableRandom random) {
            return CenterProblem.of(table(random), random.nextInt(2, 5));
        }
    }

    @Nested
    class Cover extends Few<CoverProblem> {
        @Override
        protected Solver<CoverProblem, Placement> solver() {
            return new CoverSolver(AT_ONCE);
        }

        @Override
        protected CoverProblem problem(SplittableRandom random) {
            CostTable table = table(random);
            return CoverProblem.of(table, radius(table));
        }
    }

    @Nested
    class MaxCover extends Few<MaxCoverProblem> {
        @Override
        protected Solver<MaxCoverProblem, Placement> solver() {
            return new MaxCoverSolver(AT_ONCE);
        }

        @Override
        protected MaxCoverProblem problem(SplittableRandom random) {
            CostTable table = table(random);
            return MaxCoverProblem.of(table, random.nextInt(2, 4), radius(table));
        }
    }

    /** Whole loads and costs, since no others reach the MIP. */
    @Nested
    class Capacitated extends Few<PlacementProblem> {
        @Override
        protected Solver<PlacementProblem, Placement> solver() {
            return new CapacitySolver(AT_ONCE);
        }

        @Override
        protected PlacementProblem problem(SplittableRandom random) {
            double[][] bySite = Stream.generate(
                            () -> Values.whole(1, 99).column(7, random).toArray())
                    .limit(5)
                    .toArray(double[][]::new);
            CostTable table = CostTable.wrapBySite(
                    Ids.numbered(1, 7),
                    Ids.numbered(1, 5),
                    bySite,
                    Values.whole(2, 9).column(7, random));
            return MedianProblem.of(table, 3)
                    .with(Capacities.of(
                            Column.filled(5, Math.ceil(table.weights().sum() / 2.8))
                                    .toArray()));
        }
    }
}
