package dev.locus.treeselection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.Network;
import dev.locus.api.PathProblem;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Instances past brute force, on which independent methods must agree. */
class LargerTreesTest {
    @Test
    void aRankPastTwoToTheThirtyOneAmongEqualLengths() {
        // A path of n unit edges has n + 1 - d paths of length d, so the 100000 shortest have length 1.
        PathProblem all = PathProblem.of(TreeShape.PATH.generate(100_001, Values.unit(), Values.unit(), 1), 1);
        PathCountingSolver solver = new PathCountingSolver(Settings.none());
        assertThat(DirectContext.solve(solver, PathProblem.of(all.space(), all.pairs() - 99_999))
                        .objective())
                .hasValue(1);
        assertThat(DirectContext.solve(solver, PathProblem.of(all.space(), all.pairs() - 100_000))
                        .objective())
                .hasValue(2);
    }

    @ParameterizedTest
    @EnumSource(TreeShape.class)
    void thePathSolversAgreeWithSortingAllPairs(TreeShape shape) {
        Network tree = shape.generate(200, Values.whole(0, 4), Values.whole(0, 3), 1);
        for (long k : new long[] {1, 77, 4000, PathProblem.of(tree, 1).pairs()}) {
            PathProblem problem = PathProblem.of(tree, k);
            OptionalDouble length = BruteForce.optimum(problem);
            for (PathSolver solver : List.of(
                    new PathTrimmingSolver(), new PathSplittingSolver(), new PathCountingSolver(Settings.none()))) {
                assertThat(DirectContext.solve(solver, problem).objective())
                        .as(solver.id())
                        .isEqualTo(length);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = TreeShape.class, names = "WORST_CASE", mode = EnumSource.Mode.EXCLUDE)
    void selectionAndBisectionAgreeInEveryModel(TreeShape shape) {
        for (int p : new int[] {1, 3, 8, 90}) {
            Network plain =
                    shape.generate(150, p % 2 == 0 ? Values.fractional(9) : Values.whole(0, 9), Values.unit(), p);
            CenterProblem nodes = CenterProblem.of(plain, p);
            CenterProblem weighted = CenterProblem.of(
                    plain.withWeights(Values.spread(4).withZeros(0.2).column(150, new SplittableRandom(p))), p);
            for (CenterProblem problem : List.of(
                    nodes,
                    nodes.withSites(Sites.anywhere()),
                    nodes.withDemand(Demand.EDGES),
                    nodes.withSites(Sites.anywhere()).withDemand(Demand.EDGES),
                    weighted,
                    weighted.withSites(Sites.leaves()).withExisting(Sites.of(3, 4)))) {
                Answer<Placement> fast = DirectContext.solve(new CenterBisectionSolver(), problem);
                double radius = DirectContext.solve(new CenterSelectionSolver(), problem)
                        .objective()
                        .orElseThrow();
                assertThat(fast.objective().orElseThrow()).isCloseTo(radius, within(1e-12 * radius));
                assertThat(problem.evaluate(fast.solution().orElseThrow()).agreesWith(radius))
                        .isTrue();
            }
        }
    }

    @Test
    void demandThatNoSiteReachesIsNamed() {
        Network tree = Network.builder()
                .edge("depot", "near", 1)
                .edge("near", "quarry", 9)
                .build();
        assertThat(DirectContext.solve(
                                new CoverSolver(), CoverProblem.of(tree, 2).withSites(Sites.named("depot")))
                        .message())
                .contains("no site is within 2 of quarry");
    }

    @Test
    void aWeightOfMinusZeroIsNoDemand() {
        Network path = Network.builder()
                .edge("a", "b", 3)
                .edge("b", "c", 50)
                .edge("c", "d", 4)
                .edge("d", "e", 90)
                .edge("e", "f", 7)
                .weight("a", 5)
                .weight("d", 2)
                .weight("e", 3)
                .weight("f", -0.0)
                .build();
        CenterProblem problem = CenterProblem.of(path, 2);
        Answer<Placement> answer = DirectContext.solve(new CenterBisectionSolver(), problem);
        assertThat(problem.evaluate(answer.solution().orElseThrow()).objective())
                .isEqualTo(BruteForce.optimum(problem));
    }
}
