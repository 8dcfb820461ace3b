package dev.locus.largemaps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Ids;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.testkit.Values;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Maps that are large enough for shaped multipliers and for branching, and small enough to try every plan. */
class MiddlingMapsTest {
    private static double bestOfThree(Space space, int[] sites) {
        double[][] distance = new double[sites.length][space.size()];
        IntStream.range(0, sites.length).forEach(k -> space.distancesFrom(sites[k], distance[k]));
        double best = Double.POSITIVE_INFINITY;
        for (int a = 0; a < sites.length; a++) {
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    double cost = 0;
                    for (int node = 0; node < space.size(); node++) {
                        cost += space.weights().get(node)
                                * Math.min(distance[a][node], Math.min(distance[b][node], distance[c][node]));
                    }
                    best = Math.min(best, cost);
                }
            }
        }
        return best;
    }

    private static Answer<Placement> solve(Space space, int[] sites, int cellsPerFacility) {
        MedianProblem problem = MedianProblem.of(space, 3).withSites(Sites.of(sites));
        return new MedianSolver(Settings.of(Map.of("cells-per-facility", cellsPerFacility)))
                .solve(problem, new AskingForAProof(Profile.of(problem)));
    }

    private record AskingForAProof(Profile profile) implements SolveContext<Placement> {
        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void parallel(int tasks, IntConsumer task) {
            IntStream.range(0, tasks).forEach(task);
        }

        @Override
        public boolean shouldStop() {
            return false;
        }

        @Override
        public Optional<Duration> timeLeft() {
            return Optional.empty();
        }

        @Override
        public OptionalDouble gap() {
            return OptionalDouble.of(0.002);
        }

        @Override
        public void report(Answer<Placement> bestSoFar) {}
    }

    @Test
    void offTheRoadsFewCellsStillGiveATrueAndCloseBound() {
        for (int seed = 0; seed < 6; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[] friction = new double[24 * 24];
            Arrays.setAll(friction, cell -> cell % 6 == 2 || cell / 24 == 11 ? 0.01 : random.nextDouble(0.5, 2));
            Terrain terrain = Terrain.wrap(
                    FrictionSurface.onAMap(24, friction, 1, 1),
                    Ids.numbered(1, 576),
                    IntStream.range(0, 576).toArray(),
                    Values.whole(0, 9).column(576, random));
            int[] sites = random.ints(0, 576).distinct().limit(40).toArray();
            double optimum = bestOfThree(terrain, sites);
            assertThat(solve(terrain, sites, 6).bound().orElseThrow()).isBetween(0.9 * optimum, optimum * (1 + 1e-9));
        }
    }

    @Test
    void branchingOnTheCountOfATownNeverPassesTheOptimum() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            PointSet.Builder builder = PointSet.builder(Metric.L2);
            for (int k = 0; k < 600; k++) {
                double angle = 2 * Math.PI * (k % 7) / 7;
                builder.point(
                        10 * Math.cos(angle) + random.nextGaussian(), 10 * Math.sin(angle) + random.nextGaussian());
            }
            PointSet points = builder.build();
            int[] sites = IntStream.range(0, 35).toArray();
            double optimum = bestOfThree(points, sites);
            assertThat(solve(points, sites, 60).bound().orElseThrow()).isBetween(0.97 * optimum, optimum * (1 + 1e-9));
        }
    }
}
