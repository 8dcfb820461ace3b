package dev.locus.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.locus.api.terrain.FrictionSurface;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TerrainTest {
    private static final double CLOSED = Double.POSITIVE_INFINITY;

    private static double[] minutesFrom(int cell, FrictionSurface surface) {
        return Terrain.wrap(surface, Ids.numbered(1, 1), new int[] {cell}, Column.of(1))
                .minutesByCell(0);
    }

    @Test
    void aStepTakesItsLengthTimesTheMeanFrictionOfItsCells() {
        double[] friction = {1, 1, 1, 1, 3, 1, 1, 1, 5};
        assertThat(minutesFrom(4, FrictionSurface.onAMap(3, friction, 3, 4)))
                .containsExactly(10, 8, 10, 6, 0, 6, 10, 8, 17);
    }

    @Test
    void aDiagonalBetweenTwoClosedCellsIsClosedInTheInteriorAndAtTheEdge() {
        double[] friction = {1, CLOSED, 1, CLOSED, 1, 1, 1, 1, 1};
        FrictionSurface surface = FrictionSurface.onAMap(3, friction, 3, 4);
        assertThat(minutesFrom(4, surface)).containsExactly(CLOSED, CLOSED, 5, CLOSED, 0, 3, 5, 4, 5);
        assertThat(minutesFrom(0, surface)[4]).isEqualTo(CLOSED);
        Terrain terrain =
                Terrain.wrap(surface, Ids.numbered(1, 4), new int[] {0, 4, Terrain.OFF, 8}, Column.filled(4, 1));
        assertThat(IntStream.range(0, 4).map(terrain::pieceOf)).containsExactly(0, 1, 2, 1);
    }

    @Test
    void aDegreeOfLongitudeIsHalfAsLongAtSixtyDegreesAndTheGlobeWrapsAround() {
        double[] friction = Column.filled(720, 0.001).toArray();
        double[] minutes = minutesFrom(0, FrictionSurface.onTheGlobe(360, friction, 1, 1, 60));
        assertThat(minutes[1]).isCloseTo(55.597, within(0.001)).isEqualTo(minutes[359]);
        assertThat(minutes[360]).isCloseTo(111.195, within(0.001));
    }

    @Test
    void walkingUpATenthTakesLongerAndDownAsLongAsOnTheFlatButDrivingDoesNotChange() {
        BitSet walked = new BitSet();
        walked.set(0, 2);
        FrictionSurface slope = FrictionSurface.onAMap(2, new double[] {0.012, 0.012}, 1000, 1000)
                .withElevation(new float[] {0, 100}, walked);
        Terrain terrain = Terrain.wrap(slope, Ids.numbered(1, 2), new int[] {0, 1}, Column.of(1, 1));
        // Tobler's speeds on the flat and up a tenth are 5.037 and 3.549 km/h.
        assertThat(terrain.minutesByCell(1)[0]).isCloseTo(12 * 5.0367 / 3.5493, within(0.001));
        assertThat(terrain.withTravel(Travel.FROM_FACILITY).minutesByCell(1)[0]).isCloseTo(12, within(1e-9));
        assertThat(minutesFrom(1, slope.withElevation(new float[] {0, 100}, new BitSet()))[0])
                .isEqualTo(12);
    }

    @Test
    void aPlaceOnAClosedCellAndFrictionOfZeroAreRefused() {
        FrictionSurface surface = FrictionSurface.onAMap(1, new double[] {1, CLOSED}, 1, 1);
        assertThatThrownBy(() -> minutesFrom(1, surface)).hasMessageContaining("Terrain.OFF");
        assertThatThrownBy(() -> FrictionSurface.onAMap(1, new double[] {0}, 1, 1))
                .hasMessageContaining("above 0");
    }
}
