package dev.locus.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.CenterProblem;
import dev.locus.api.Demand;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.PathProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorsTest {
    @ParameterizedTest
    @CsvSource({"PATH,2", "STAR,40", "SPIDER,3", "CATERPILLAR,21", "BINARY,21", "WORST_CASE,20"})
    void eachShapeIsATreeWithItsNumberOfLeaves(TreeShape shape, int leaves) {
        assertThat(shape.generate(41, Values.unit(), Values.unit(), 1)
                        .tree()
                        .orElseThrow()
                        .leafCount())
                .isEqualTo(leaves);
    }

    @Test
    void theWorstCaseHasExponentialWeightsGrowingLengthsAndATrunkToEachEnd() {
        Profile profile =
                Profile.of(MedianProblem.of(TreeShape.WORST_CASE.generate(41, Values.unit(), Values.unit(), 1), 2));
        assertThat(profile.get(Detected.MAX_WEIGHT)).isEqualTo(1024);
        assertThat(profile.get(Detected.MAX_LENGTH)).isEqualTo(10);
        assertThat(profile.get(Detected.TRUNK)).isGreaterThanOrEqualTo(19);
    }

    @Test
    void smallProblemsReallyHaveTiesZerosAndDegenerateShapes() {
        List<MedianProblem> problems = LongStream.range(0, 1000)
                .mapToObj(seed -> SmallProblems.next(MedianProblem.class, new SplittableRandom(seed)))
                .toList();
        assertThat(problems)
                .anyMatch(problem -> problem.space().size() == 1)
                .anyMatch(problem -> problem.p() > problem.space().size())
                .anyMatch(problem -> problem.space().weights().positives() == 0)
                .anyMatch(problem -> problem.space().weights().max() > 1e10)
                .anyMatch(problem -> problem.space() instanceof Network network
                        && network.edgeCount() > 2
                        && network.lengths().min() == 0)
                .anyMatch(problem -> problem.space() instanceof Network network
                        && network.edgeCount() > 2
                        && network.lengths().hasEqualPositives())
                .anyMatch(problem -> problem.space() instanceof PointSet points
                        && points.mesh().distinctPoints() < points.weights().positives())
                .anyMatch(problem -> BruteForce.optimum(problem).orElse(0) == Double.POSITIVE_INFINITY);
    }

    @Test
    void bruteForceAgreesWithHandCalculation() {
        Network path = Network.builder().edge("a", "b", 1).edge("b", "c", 5).build();
        assertThat(BruteForce.optimum(MedianProblem.of(path, 2))).hasValue(1);
        assertThat(BruteForce.optimum(CenterProblem.of(path, 1).withSites(Sites.anywhere())))
                .hasValue(3);
        assertThat(BruteForce.optimum(
                        CenterProblem.of(path, 2).withSites(Sites.anywhere()).withDemand(Demand.EDGES)))
                .hasValue(1.5);
        assertThat(BruteForce.optimum(PathProblem.of(path, 2))).hasValue(5);
    }
}
