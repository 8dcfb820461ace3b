package dev.locus.tree2median;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The worked examples of Oudjit and Stallmann, and instances too large for brute force. */
class PaperExamplesTest {
    private static final List<TwoMedianSolver> SOLVERS =
            List.of(new TrunkSolver(), new SortedSolver(), new HeapSolver(), new DistanceSolver());

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Node i + 1 hangs from parent i. */
    private static Network tree(String parents, String lengths, String weights) {
        int[] to =
                Arrays.stream(numbers(parents)).mapToInt(parent -> (int) parent).toArray();
        Column length = lengths == null ? Column.filled(to.length, 1) : Column.of(numbers(lengths));
        return Network.wrap(
                Ids.numbered(0, to.length + 1),
                IntStream.rangeClosed(1, to.length).toArray(),
                to,
                length,
                Column.of(numbers(weights)));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "A, 0 0 2 3 4 1 1 7 8 8 0 11, , 1 5 1 4 7 15 14 3 3 2 1 1 1, 153, 55",
        "B, 0 0 1 3 2 5 6 7 8 9 10 11, , 3 11 1 12 1 2 1 1 1 1 1 1 15, 211, 44",
        "C, 0 0 6 1 6 7 1 2 2, 4 1 6 5 4 2 3 3 2, 2 1 4 1 4 5 2 9 8 9, 264, 121",
        "figure 6 (printed as 13), 0 1 1 3 4, , 5 1 5 1 1 2, 19, 12",
        "weightless branch beside the trunk, 0 1 2 3, , 2 2 0 0 0, 2, 0"
    })
    void everySolverFindsThePapersCosts(
            String name, String parents, String lengths, String weights, double one, double two) {
        Network tree = tree(parents, lengths, weights);
        assertThat(DirectContext.solve(new OneMedianSolver(), MedianProblem.of(tree, 1))
                        .objective())
                .hasValue(one);
        SOLVERS.forEach(solver -> assertThat(
                        DirectContext.solve(solver, MedianProblem.of(tree, 2)).objective())
                .as(solver.id())
                .hasValue(two));
    }

    @Test
    void tightClustersFarApartKeepTheirSmallCost() {
        MedianProblem problem = MedianProblem.of(tree("0 1 2", "0.001 1e15 0.002", "1 2 2 1"), 2);
        assertThat(DirectContext.solve(new TrunkSolver(), problem).objective().orElseThrow())
                .isCloseTo(0.003, within(1e-15));
    }

    @ParameterizedTest
    @EnumSource(TreeShape.class)
    void everySolverMatchesAllPairsOnLargerTreesWithZeros(TreeShape shape) {
        for (long seed = 0; seed < 15; seed++) {
            MedianProblem problem = MedianProblem.of(
                    shape.generate(60, Values.whole(0, 3), Values.whole(1, 4).withZeros(0.5), seed), 2);
            double optimum = BruteForce.optimum(problem).orElseThrow();
            SOLVERS.forEach(
                    solver -> assertThat(DirectContext.solve(solver, problem).objective())
                            .as(solver.id())
                            .hasValue(optimum));
        }
    }
}
