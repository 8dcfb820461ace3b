package dev.locus.treepmedian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Sites;
import dev.locus.api.spi.Answer;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Chains that are long enough for most points to be set aside, which no tree that brute force can take is. */
class AscentTest {
    /** Equal, with zeros, with ties that rounding breaks, fractional, rarely huge, and twelve orders of magnitude apart. */
    private static final List<ToDoubleFunction<Random>> VALUES = List.of(
            random -> 1,
            random -> random.nextInt(4),
            random -> random.nextInt(1, 4) / 10.0,
            Random::nextDouble,
            random -> random.nextInt(40) == 0 ? 100 : 1,
            random -> Math.pow(10, random.nextDouble(-6, 6)));

    @Test
    void longChainsHaveTamirsCurve() {
        for (int seed = 0; seed < Integer.getInteger("locus.cases", 120); seed++) {
            MedianProblem problem = chains(new Random(seed));
            Answer<Placement> answer = DirectContext.solve(new HullSolver(), problem);
            double[] expected = curveOf(DirectContext.solve(new TamirSolver(), problem));
            double[] found = curveOf(answer);
            assertThat(found).hasSameSizeAs(expected);
            for (int i = 0; i < found.length; i++) {
                assertThat(found[i])
                        .as("seed %d, %d facilities", seed, i + 1)
                        .isCloseTo(expected[i], withinPercentage(1e-9));
            }
            assertThat(problem.evaluate(answer.solution().orElseThrow())
                            .objective()
                            .orElseThrow())
                    .isCloseTo(answer.objective().orElseThrow(), withinPercentage(1e-9));
        }
    }

    @Test
    void equalNodesOnALongPathSplitEvenly() {
        Network path = TreeShape.PATH.generate(5 * 4001, Values.unit(), Values.unit(), 1);
        // Each facility serves 2000 nodes on either side, at the distances 1 to 2000.
        assertThat(DirectContext.solve(new HullSolver(), MedianProblem.of(path, 5))
                        .objective())
                .hasValue(5.0 * 2000 * 2001);
    }

    private static MedianProblem chains(Random random) {
        int size = random.nextInt(60, 300);
        ToDoubleFunction<Random> length = VALUES.get(random.nextInt(VALUES.size()));
        ToDoubleFunction<Random> weight = VALUES.get(random.nextInt(VALUES.size()));
        int back = random.nextInt(1, 5);
        Network.Builder tree = Network.builder();
        for (int v = 1; v < size; v++) {
            int parent = random.nextInt(100) == 0 ? random.nextInt(v) : Math.max(0, v - 1 - random.nextInt(back));
            tree.edge("n" + parent, "n" + v, length.applyAsDouble(random))
                    .weight("n" + v, weight.applyAsDouble(random));
        }
        int rarity = random.nextInt(1, 4);
        int[] sites = IntStream.range(0, size)
                .filter(v -> v == 0 || random.nextInt(rarity) == 0)
                .toArray();
        MedianProblem problem =
                MedianProblem.of(tree.build(), random.nextInt(1, 9)).withSites(Sites.of(sites));
        return random.nextInt(3) > 0 ? problem : problem.withExisting(Sites.of(random.nextInt(size)));
    }

    private static double[] curveOf(Answer<Placement> answer) {
        return ((List<?>) answer.details().get("curve"))
                .stream()
                        .mapToDouble(row -> (Double) ((Map<?, ?>) row).get("objective"))
                        .toArray();
    }
}
