package dev.locus.core;

import static dev.locus.core.Scripted.PROBLEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.Limit;
import dev.locus.api.Placement;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.core.internal.run.Stragglers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LimitsTest {
    private static Answer<Placement> untilStopped(SolveContext<Placement> context) {
        context.report(Scripted.SO_FAR);
        while (true) {
            context.checkpoint();
        }
    }

    @Test
    void aTimeLimitGivesTheBestAnswerAndBound() {
        try (Engine engine = Scripted.engine(
                Configuration.builder().timeLimit(Duration.ofMillis(300)),
                Scripted.of("t/long", 0, LimitsTest::untilStopped))) {
            Result<Placement> result = engine.solve(PROBLEM);
            assertThat(result.status()).isEqualTo(Status.FEASIBLE);
            assertThat(result.limit()).contains(Limit.TIME);
            assertThat(result.gap()).hasValue(0.5);
        }
    }

    @Test
    void theBestSolutionAndTheBestBoundOutliveLaterReportsAndAWrappedStop() {
        Scripted forgetful = Scripted.of("t/forgetful", 0, context -> {
            context.report(Scripted.SO_FAR);
            context.report(Answer.<Placement>unknown().withBound(1.8));
            context.report(Answer.<Placement>unknown().withBound(1));
            Thread.currentThread().interrupt();
            return CompletableFuture.supplyAsync(() -> untilStopped(context), Runnable::run)
                    .join();
        });
        try (Engine engine = Scripted.engine(Configuration.builder(), forgetful)) {
            Result<Placement> result = engine.solve(PROBLEM);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(result.objective()).hasValue(3);
            assertThat(result.bound()).hasValue(1.8);
            assertThat(result.failures()).isEmpty();
        }
    }

    @Test
    void aListenerThatThrowsIsNotTheSolversFault() {
        try (Engine engine = Scripted.engine(Configuration.builder(), Scripted.right("t/right", 0))) {
            SolveOptions options = SolveOptions.defaults().withProgress((solver, best) -> {
                throw new IllegalStateException("the window is closed");
            });
            assertThat(engine.solve(PROBLEM, options).status()).isEqualTo(Status.OPTIMAL);
        }
    }

    @Test
    void aSolverThatNeverChecksDoesNotHoldTheCaller() {
        CompletableFuture<Answer<Placement>> never = new CompletableFuture<>();
        try (Engine engine = Scripted.engine(
                Configuration.builder().timeLimit(Duration.ofMillis(20)),
                Scripted.of("t/deaf", 0, context -> never.join()))) {
            Result<Placement> result =
                    engine.solve(PROBLEM, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(300)));
            assertThat(result.status()).isEqualTo(Status.FEASIBLE);
            assertThat(result.warnings()).singleElement().asString().contains("t/deaf did not stop");
            never.complete(Scripted.RIGHT);
        }
    }

    @Test
    void aSolverThatKeepsIgnoringLimitsLeavesOnlyAFewThreads() {
        CompletableFuture<Answer<Placement>> never = new CompletableFuture<>();
        AtomicInteger started = new AtomicInteger();
        Scripted deaf = Scripted.of("t/deaf", 0, context -> {
            started.incrementAndGet();
            return never.join();
        });
        try (Engine engine = Scripted.engine(Configuration.builder().timeLimit(Duration.ofMillis(30)), deaf)) {
            for (int solve = 0; solve < 3 * Stragglers.MOST_EACH; solve++) {
                assertThat(engine.solve(PROBLEM).solution()).isPresent();
            }
            assertThat(started).hasValueBetween(1, Stragglers.MOST_EACH);
            never.complete(Scripted.RIGHT);
        }
    }

    @Test
    void aGapStopsASolverThatWouldGoOn() {
        try (Engine engine =
                Scripted.engine(Configuration.builder().gap(0.5), Scripted.of("t/long", 0, LimitsTest::untilStopped))) {
            Result<Placement> result = engine.solve(PROBLEM);
            assertThat(result.status()).isEqualTo(Status.FEASIBLE);
            assertThat(result.limit()).contains(Limit.GAP);
        }
    }

    @Test
    void timeThatWasSpentReadingCounts() {
        try (Engine engine =
                Scripted.engine(Configuration.builder(), Scripted.of("t/long", 0, LimitsTest::untilStopped))) {
            Result<Placement> result = engine.solve(
                    PROBLEM,
                    SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(2)).withTimeSpent(Duration.ofHours(2)));
            assertThat(result.limit()).contains(Limit.TIME);
            assertThat(result.solution()).isPresent();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 100})
    void anInterruptStopsQuickAndLongSolversAndIsKept(double estimate) {
        Thread caller = Thread.currentThread();
        try (Engine engine =
                Scripted.engine(Configuration.builder(), Scripted.of("t/long", estimate, LimitsTest::untilStopped))) {
            Result<Placement> result = engine.solve(
                    PROBLEM,
                    SolveOptions.defaults()
                            .withProgress((solver, best) -> best.objective().ifPresent(found -> caller.interrupt())));
            assertThat(Thread.interrupted()).isTrue();
            assertThat(result.limit()).contains(Limit.INTERRUPT);
            assertThat(result.objective()).hasValue(3);
        }
    }

    @Test
    void closingStopsASolveUnderWayAndRefusesMore() {
        Engine engine = Scripted.engine(Configuration.builder(), Scripted.of("t/long", 100, LimitsTest::untilStopped));
        CompletableFuture<Boolean> started = new CompletableFuture<>();
        CompletableFuture<Result<Placement>> result = CompletableFuture.supplyAsync(() ->
                engine.solve(PROBLEM, SolveOptions.defaults().withProgress((solver, best) -> started.complete(true))));
        started.join();
        engine.close();
        assertThat(result.join().limit()).contains(Limit.INTERRUPT);
        assertThatThrownBy(() -> engine.solve(PROBLEM)).hasMessageContaining("closed");
    }
}
