package dev.locus.core;

import static dev.locus.core.Scripted.PROBLEM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.DistanceLimit;
import dev.locus.api.FreeRadius;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Result;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import java.util.ServiceConfigurationError;
import org.junit.jupiter.api.Test;

class RoutingTest {
    @Test
    void aSolverIsNotAskedAboutAFeatureThatItHasNotHeardOf() {
        try (Engine engine = Scripted.engine(Configuration.builder(), Scripted.right("t/old", 0))) {
            MedianProblem limited = Scripted.PROBLEM.with(DistanceLimit.of(5)).with(FreeRadius.of(1));
            assertThatThrownBy(() -> engine.solve(limited))
                    .hasMessageContaining("t/old: does not support a distance limit or a free radius");
            assertThatThrownBy(
                            () -> engine.solve(limited, SolveOptions.defaults().withSolver("t/old")))
                    .isInstanceOf(NoSolverException.class);
        }
    }

    private static final Scripted REFUSING =
            new Scripted("t/no", Assessment.notApplicable("needs a moon"), context -> Scripted.RIGHT);

    private static Engine engine(Configuration.Builder configuration) {
        return Scripted.engine(configuration, Scripted.right("t/fast", 1), Scripted.right("t/slow", 2), REFUSING);
    }

    private static String choice(Configuration.Builder configuration) {
        try (Engine engine = engine(configuration)) {
            assertThat(engine.solve(PROBLEM).solver())
                    .isEqualTo(engine.plan(PROBLEM).choice());
            return engine.plan(PROBLEM).choice().orElseThrow();
        }
    }

    @Test
    void theLeastEstimateWinsUnlessScaledOrDisabled() {
        assertThat(choice(Configuration.builder())).isEqualTo("t/fast");
        assertThat(choice(Configuration.builder().costFactor("t/fast", 3))).isEqualTo("t/slow");
        assertThat(choice(Configuration.builder().setting("t/fast", "cost-factor", 3).build().toBuilder()))
                .isEqualTo("t/slow");
        assertThat(choice(Configuration.builder().disable("t/fast"))).isEqualTo("t/slow");
    }

    @Test
    void theFirstRuleThatMatchesAndAppliesWins() {
        Rule slow = Rule.use("t/slow");
        assertThat(choice(Configuration.builder()
                        .route(Rule.use("t/no"))
                        .route(slow.when("tree", true).when("leaves", "> 1, <= 2"))
                        .route(Rule.use("t/fast"))))
                .isEqualTo("t/slow");
        assertThat(choice(Configuration.builder()
                        .route(slow.when("leaves", "> 2"))
                        .route(slow.forProblem("center"))
                        .route(slow.when("dimension", 2))))
                .isEqualTo("t/fast");
    }

    @Test
    void unknownNamesAreRefusedWithTheKnownOnes() {
        Rule slow = Rule.use("t/slow");
        assertThatThrownBy(() -> engine(Configuration.builder().route(slow.when("leafs", 1))))
                .hasMessageContainingAll("leafs", "leaves");
        assertThatThrownBy(() -> engine(Configuration.builder().route(slow.when("metric", "manhattan"))))
                .hasMessageContainingAll("manhattan", "l1");
        assertThatThrownBy(() -> engine(Configuration.builder().route(slow.when("size", "few"))))
                .hasMessageContainingAll("few", "comparison");
        assertThatThrownBy(() -> engine(Configuration.builder().route(slow.forProblem("medain"))))
                .hasMessageContainingAll("medain", "median");
        assertThatThrownBy(() -> engine(Configuration.builder().disable("t/quick")))
                .hasMessageContainingAll("t/quick", "t/fast");
        assertThatThrownBy(() -> engine(Configuration.builder().setting("t/fast", "speed", 1)))
                .hasMessageContainingAll("speed", "cost-factor");
    }

    @Test
    void entriesForAnAbsentPluginOnlyWarn() {
        try (Engine engine = engine(Configuration.builder()
                .disable("gone")
                .route(Rule.use("gone/x").when("its-own", 1))
                .route(Rule.use("t/slow").when("gone/property", 1))
                .setting("gone/x", "key", 1))) {
            assertThat(engine.warnings()).hasSize(4).allMatch(warning -> warning.contains("not installed"));
        }
    }

    @Test
    void withNoSolverLeftEachReasonIsListed() {
        Scripted huge = new Scripted("t/huge", Assessment.estimate(0, 1e15), context -> Scripted.RIGHT);
        try (Engine engine =
                Scripted.engine(Configuration.builder().disable("u"), huge, REFUSING, Scripted.right("u/off", 1))) {
            assertThatThrownBy(() -> engine.solve(PROBLEM))
                    .isInstanceOf(NoSolverException.class)
                    .hasMessageContainingAll("needs a moon", "TB of memory", "disabled");
            assertThat(engine.solve(PROBLEM, SolveOptions.defaults().withSolver("u/off"))
                            .objective())
                    .hasValue(2);
        }
    }

    @Test
    void aSolverThatThrowsOrAnswersWronglyIsReplacedUnlessForced() {
        try (Engine engine = Scripted.engine(
                Configuration.builder(),
                Scripted.of("t/throws", 0, context -> {
                    throw new IllegalStateException("boom");
                }),
                Scripted.of("t/lies", 1, context -> Answer.optimal(Placement.atSites(PROBLEM.space(), 0), 2)),
                Scripted.of("t/cheats", 2, context -> Answer.optimal(Placement.atSites(PROBLEM.space(), 0, 1, 2), 0)),
                Scripted.of("t/starves", 3, context -> {
                    throw new OutOfMemoryError();
                }),
                Scripted.of("t/shrugs", 4, context -> Answer.unknown()),
                Scripted.of("t/errs", 4, context -> {
                    throw new ServiceConfigurationError("no provider");
                }),
                Scripted.of("t/recants", 4, context -> {
                    context.report(Scripted.SO_FAR);
                    return Answer.infeasible("on second thoughts");
                }),
                Scripted.of(
                        "t/strays",
                        4,
                        context -> Answer.optimal(
                                Placement.atSites(
                                        Network.builder().edge("x", "y", 1).build(), 1),
                                2)),
                Scripted.right("t/right", 5))) {
            Result<Placement> result = engine.solve(PROBLEM);
            assertThat(result.solver()).contains("t/right");
            assertThat(result.failures())
                    .containsOnlyKeys(
                            "t/throws",
                            "t/lies",
                            "t/cheats",
                            "t/starves",
                            "t/shrugs",
                            "t/errs",
                            "t/recants",
                            "t/strays");
            assertThatThrownBy(
                            () -> engine.solve(PROBLEM, SolveOptions.defaults().withSolver("t/lies")))
                    .isInstanceOf(SolverFailedException.class)
                    .hasMessageContaining("its answer has 3");
        }
    }
}
