package dev.locus.search.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class LinesBelowTest {
    private static final List<DoubleUnaryOperator> FUNCTIONS = List.of(
            distance -> distance * distance,
            Math::sqrt,
            distance -> Math.min(distance, 30),
            distance -> distance <= 20 ? 0 : distance <= 21 ? 5 : 6,
            distance -> -Math.exp(-distance * distance / 50));

    @Test
    void noLineIsAboveItsFunction() {
        SplittableRandom random = new SplittableRandom(1);
        for (DoubleUnaryOperator function : FUNCTIONS) {
            LinesBelow lines = new LinesBelow(function, 100, 1 << random.nextInt(14));
            for (int trial = 0; trial < 20_000; trial++) {
                double nearest = trial % 50 == 0 ? 0 : random.nextDouble(110);
                double furthest = nearest + Math.pow(10, random.nextDouble(-3, 2));
                LinesBelow.Line line = lines.between(nearest, furthest);
                double distance =
                        trial % 3 == 0 ? nearest : trial % 3 == 1 ? furthest : random.nextDouble(nearest, furthest);
                assertTrue(
                        line.slope() >= 0 && line.at(distance) <= function.applyAsDouble(distance),
                        () -> line + " at " + distance);
            }
        }
    }

    @Test
    void aSmoothFunctionIsMissedByAboutTheSquareOfTheWidth() {
        LinesBelow lines = new LinesBelow(FUNCTIONS.get(0), 100, 1 << 20);
        assertEquals(50 * 50, lines.between(49, 51).at(50), 4);
    }
}
