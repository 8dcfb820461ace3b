package dev.locus.core;

import static dev.locus.core.Scripted.PROBLEM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Status;
import dev.locus.api.spi.Assessment;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice between a proof and a quick answer with a gap. */
@Timeout(60)
class LineupTest {
    @ParameterizedTest
    @CsvSource({
        "0.5,   , ,    t/exact",
        "0.5,   , 0.9, t/exact",
        "100,   , ,    t/quick t/exact",
        "100,   , 0.1, t/quick t/exact",
        "100,   , 0.9, t/quick",
        "100, 60, ,    t/quick t/exact",
        "100, 20, ,    t/quick",
        "1e5,   , ,    t/quick"
    })
    void theExactSolverRunsWhereItCanFinishAndIsNeeded(double estimate, Long limit, Double gap, String expected) {
        List<String> ran = new CopyOnWriteArrayList<>();
        Scripted quick = new Scripted("t/quick", Assessment.estimate(0.01, 0).inexact(), context -> {
            ran.add("t/quick");
            return Scripted.SO_FAR;
        });
        Scripted exact = Scripted.of("t/exact", estimate, context -> {
            ran.add("t/exact");
            return Scripted.RIGHT;
        });
        Configuration.Builder limits = Configuration.builder();
        Optional.ofNullable(limit).map(Duration::ofSeconds).ifPresent(limits::timeLimit);
        Optional.ofNullable(gap).ifPresent(limits::gap);
        try (Engine engine = Scripted.engine(limits, quick, exact)) {
            assertThat(engine.solve(PROBLEM).status())
                    .isEqualTo(expected.endsWith("exact") ? Status.OPTIMAL : Status.FEASIBLE);
            assertThat(String.join(" ", ran)).isEqualTo(expected);
        }
    }
}
