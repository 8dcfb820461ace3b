package dev.locus.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.spi.Numbers;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemsTest {
    private final Network path = Network.builder()
            .edge("a", "b", 0.1)
            .edge("b", "c", 0.2)
            .edge("c", "d", 4)
            .build();

    @Test
    void aSumOfLengthsIsWithinTheRadiusThatItSpells() {
        CoverProblem cover = CoverProblem.of(path, 0.3).withExisting(Sites.named("d"));
        assertThat(cover.evaluate(Placement.atSites(path, 0)).objective()).hasValue(1);
        assertThat(CoverProblem.of(path, 0.3)
                        .evaluate(Placement.atSites(path, 0))
                        .violation())
                .isPresent();
    }

    @Test
    void tooManyFacilitiesOrAForbiddenSiteIsAViolation() {
        assertThat(MedianProblem.of(path, 1)
                        .evaluate(Placement.atSites(path, 0, 1))
                        .violation())
                .isPresent();
        assertThat(MedianProblem.of(path, 1)
                        .withSites(Sites.leaves())
                        .evaluate(Placement.atSites(path, 1))
                        .violation())
                .contains("b is not a candidate site");
    }

    @Test
    void theWorstPointOfAnEdgeLiesHalfwayBetweenItsFacilities() {
        CenterProblem center =
                CenterProblem.of(path, 2).withSites(Sites.anywhere()).withDemand(Demand.EDGES);
        assertThat(center.evaluate(Placement.of(List.of(path.site(2), path.onEdge(3, 2, 1))))
                        .objective())
                .hasValue(1.5);
    }

    @Test
    void weightsWithEdgeDemandAndARankBeyondThePairsAreRefused() {
        assertThatThrownBy(() -> CenterProblem.of(path.withWeights(Column.of(1, 2, 1, 1)), 1)
                        .withDemand(Demand.EDGES))
                .hasMessageContaining("unweighted");
        assertThatThrownBy(() -> PathProblem.of(path, 7)).hasMessageContainingAll("7", "6");
    }

    @Test
    void aLocationOfAnotherSpaceIsRefusedEvenIfItsNumberFits() {
        Network other = Network.builder().edge("b", "a", 1).build();
        Placement stray = Placement.atSites(other, 0);
        assertThat(MedianProblem.of(path, 1).evaluate(stray).violation()).isPresent();
        assertThat(PathProblem.of(path, 1).evaluate(PathEnds.of(other, 0, 1)).violation())
                .isPresent();
        assertThatThrownBy(() -> MedianProblem.of(path, 1).assign(stray)).hasMessageContaining("not a site");
    }

    @Test
    void anObjectiveThatIsNotFiniteAgreesWithNoClaim() {
        assertThat(Evaluation.of(Double.POSITIVE_INFINITY).agreesWith(5)).isFalse();
    }

    @Test
    void anAssignmentCountsExistingFacilitiesAfterTheNew() {
        Assignment assignment =
                MedianProblem.of(path, 1).withExisting(Sites.named("d")).assign(Placement.atSites(path, 1));
        assertThat(assignment.served(0)).isEqualTo(3);
        assertThat(assignment.facility(3)).isEqualTo(1);
        assertThat(assignment.worstDistance()).isEqualTo(0.2);
    }

    @ParameterizedTest
    @CsvSource({"55,55", "1e21,1000000000000000000000", "0.1,0.1", "-0.0,0", "1e-7,1E-7", "12345678.5,12345678.5"})
    void numbersPrintWithoutNeedlessFractionOrExponent(double value, String text) {
        assertThat(Numbers.text(value)).isEqualTo(text);
    }
}
