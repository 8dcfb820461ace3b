package dev.locus.core.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatienceTest {
    private final Patience patience = new Patience(1);

    private Optional<Long> report(double gap, long seconds) {
        return patience.after(OptionalDouble.of(gap), Duration.ofSeconds(seconds))
                .map(Duration::toSeconds);
    }

    @Test
    void waitsAsLongAgainAsProgressTookAndAtLeastHalfAMinute() {
        assertEquals(
                List.of(),
                Stream.of(report(1, 0), report(0.9, 0), report(0.8, 1))
                        .flatMap(Optional::stream)
                        .toList());
        assertEquals(Optional.of(32L), report(0.5, 2));
        assertEquals(Optional.empty(), report(0.48, 20));
        assertEquals(Optional.of(200L), report(0.4, 100));
    }
}
