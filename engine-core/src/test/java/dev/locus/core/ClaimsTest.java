package dev.locus.core;

import static dev.locus.core.Scripted.PROBLEM;
import static dev.locus.core.Scripted.RIGHT;
import static dev.locus.core.Scripted.SO_FAR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Placement;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The engine holds each claim of a solver against all that it knows. */
@Timeout(60)
class ClaimsTest {
    private static final Placement END = SO_FAR.solution().orElseThrow();
    private static final Answer<Placement> BEST =
            Answer.feasible(RIGHT.solution().orElseThrow(), 2);

    private static Result<Placement> solve(Scripted... solvers) {
        try (Engine engine = Scripted.engine(Configuration.builder(), solvers)) {
            return engine.solve(PROBLEM);
        }
    }

    static Stream<Answer<Placement>> contradictions() {
        return Stream.of(Answer.optimal(END, 3), Answer.feasible(END, 3).withBound(2.5), Answer.infeasible("no way"));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void aClaimThatItsOwnAnswerContradictsIsAFaultAndTheNextSolverRuns(Answer<Placement> claim) {
        Scripted liar = Scripted.of("t/liar", 0, context -> {
            context.report(BEST);
            return claim;
        });
        Result<Placement> alone = solve(liar);
        assertThat(alone.failures()).containsOnlyKeys("t/liar");
        assertThat(alone.status()).isEqualTo(Status.FEASIBLE);
        assertThat(alone.objective()).hasValue(2);
        assertThat(alone.bound()).isEmpty();
        assertThat(solve(liar, Scripted.right("t/next", 1)).solver()).contains("t/next");
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void aClaimThatAnEarlierSolversAnswerContradictsIsAFault(Answer<Placement> claim) {
        Result<Placement> result = solve(
                Scripted.of("t/first", 0, context -> {
                    context.report(BEST);
                    throw new IllegalStateException("broken");
                }),
                Scripted.of("t/liar", 1, context -> claim));
        assertThat(result.failures()).containsOnlyKeys("t/first", "t/liar");
        assertThat(result.objective()).hasValue(2);
    }

    @Test
    void theBestAnswerOfASolverThatRanOutOfMemoryStartsTheNext() {
        List<Placement> starts = new ArrayList<>();
        Result<Placement> result = solve(
                Scripted.of("t/greedy", 0, context -> {
                    context.report(SO_FAR);
                    throw new OutOfMemoryError();
                }),
                Scripted.of("t/next", 1, context -> {
                    context.start().ifPresent(starts::add);
                    return RIGHT;
                }));
        assertThat(starts).containsExactly(END);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    }
}
