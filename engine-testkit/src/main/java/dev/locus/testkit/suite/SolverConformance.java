package dev.locus.testkit.suite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.PathProblem;
import dev.locus.api.Problem;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.AnswerCheck;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.BruteForce;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.Features;
import dev.locus.testkit.SmallProblems;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Seeded property tests for one solver. Extend this and return the solver: the suite draws small problems of its kind,
 * keeps those that it accepts and compares its answers with brute force: an exact solver must prove the optimum, and an
 * inexact one must hold it between its objective and its bound. The system properties {@code locus.seed} and
 * {@code locus.cases} draw other or more problems.
 *
 * @param <P> the kind of problem that the solver takes
 * @param <S> the type of a solution
 */
public abstract class SolverConformance<P extends Problem<S>, S> {
    private static final int MOST_DRAWS_PER_CASE = 300;
    private static final double QUICK_SECONDS = 1;
    private static final int DEEP_INPUT = 100_000;

    /** Creates the suite. */
    protected SolverConformance() {}

    /** Returns the solver under test. */
    protected abstract Solver<P, S> solver();

    /** Returns a small problem. Override this for a kind of your own, or if the solver accepts few of the standard ones. */
    protected P problem(SplittableRandom random) {
        return Features.added(SmallProblems.next(solver().problemType(), random), solver().supports(), random);
    }

    /** Returns the optimum as {@link BruteForce#optimum} does. Override this for a kind of problem of your own. */
    protected OptionalDouble optimum(P problem) {
        return BruteForce.optimum(problem);
    }

    /** Returns how many problems to compare with brute force. */
    protected int cases() {
        return Integer.getInteger("locus.cases", 400);
    }

    @Test
    final void namesAndDescribesItself() {
        assertTrue(solver().id().matches("[\\w.-]+/[\\w.-]+"), "the id must be plugin/name: " + solver().id());
        assertEquals(1, solver().description().lines().count(), "the description must be one line");
    }

    @Test
    final void findsTheOptimumOfBruteForce() {
        int compared = forEachCase(cases(), (solver, problem) -> {
            Answer<S> answer = DirectContext.solve(solver, problem);
            assertEquals(Optional.empty(), AnswerCheck.fault(problem, answer));
            OptionalDouble optimum = optimum(problem);
            if (optimum.isPresent()
                    && solver.assess(problem, Profile.of(problem)).isExact()) {
                assertProven(optimum.getAsDouble(), answer);
            } else if (optimum.isPresent()) {
                assertBracketed(problem, optimum.getAsDouble(), answer);
            }
            return optimum.isPresent();
        });
        assertEquals(cases(), compared, "too few problems that the solver accepts; override problem(random)");
    }

    @Test
    final void givesTheSameAnswerOnAnyNumberOfThreads() {
        forEachCase(cases() / 8, (solver, problem) -> {
            Answer<S> alone = DirectContext.solve(solver, problem);
            Answer<S> shared = solver.solve(problem, DirectContext.of(problem, 3));
            assertEquals(alone.solution(), shared.solution());
            assertEquals(alone.objective(), shared.objective());
            return true;
        });
    }

    @Test
    final void reportsOnlyValidAnswersAndTrueBoundsWhenStopped() {
        SplittableRandom patience = new SplittableRandom(1);
        forEachCase(cases() / 4, (solver, problem) -> {
            DirectContext<S> context = DirectContext.stoppingAfter(problem, patience.nextInt(12));
            List<Answer<S>> answers = new ArrayList<>();
            try {
                answers.add(solver.solve(problem, context));
            } catch (SolveStoppedException stopped) {
                assertTrue(context.shouldStop(), "the solver stopped without being told to");
            }
            answers.addAll(context.reports());
            optimum(problem).ifPresent(optimum -> answers.forEach(answer -> assertHonest(problem, optimum, answer)));
            return true;
        });
    }

    @Test
    final void doesNotRecurseToTheDepthOfAPath() {
        Network path = TreeShape.PATH.generate(DEEP_INPUT, Values.whole(1, 3), Values.unit(), 1);
        Solver<P, S> solver = solver();
        Stream.of(
                        MedianProblem.of(path, 1),
                        MedianProblem.of(path, 2),
                        CenterProblem.of(path, 2),
                        CoverProblem.of(path, 50),
                        PathProblem.of(path, DEEP_INPUT))
                .filter(solver.problemType()::isInstance)
                .map(solver.problemType()::cast)
                .filter(problem -> isQuick(solver, problem))
                .forEach(problem -> assertEquals(
                        Optional.empty(), AnswerCheck.fault(problem, DirectContext.solve(solver, problem))));
    }

    private boolean isQuick(Solver<P, S> solver, P problem) {
        if (!solver.supports().containsAll(problem.features())) {
            return false;
        }
        Assessment assessment = solver.assess(problem, Profile.of(problem));
        assessment.reason().ifPresent(reason -> assertTrue(!reason.isBlank(), "a refusal needs a reason"));
        return assessment.seconds() < QUICK_SECONDS;
    }

    /** Runs a check on accepted problems until it has counted so many, and returns the count that it reached. */
    private int forEachCase(int wanted, BiPredicate<Solver<P, S>, P> check) {
        Solver<P, S> solver = solver();
        long first = Long.getLong("locus.seed", 1);
        int counted = 0;
        for (long seed = first; counted < wanted && seed - first < (long) wanted * MOST_DRAWS_PER_CASE; seed++) {
            P problem = problem(new SplittableRandom(seed));
            try {
                counted += isQuick(solver, problem) && check.test(solver, problem) ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        solver.id() + " fails with -Dlocus.seed=" + seed + " and " + problem.features() + ": " + e, e);
            }
        }
        return counted;
    }

    private static void assertProven(double optimum, Answer<?> answer) {
        if (optimum == Double.POSITIVE_INFINITY) {
            assertEquals(Status.INFEASIBLE, answer.status());
        } else if (answer.objective().isEmpty()) {
            assertEquals(
                    Status.FEASIBLE,
                    answer.status(),
                    () -> "the optimum is " + optimum + ", but "
                            + answer.message().orElse("there is no solution"));
        } else {
            assertEquals(Status.OPTIMAL, answer.status());
            assertEquals(optimum, answer.objective().getAsDouble(), tolerance(optimum));
        }
    }

    /** An inexact solver owes a solution and a bound, with the optimum between them. */
    private void assertBracketed(P problem, double optimum, Answer<S> answer) {
        assertHonest(problem, optimum, answer);
        if (optimum == Double.POSITIVE_INFINITY) {
            assertEquals(Status.INFEASIBLE, answer.status());
        } else {
            assertTrue(answer.gap().isPresent(), "the answer needs an objective and a bound");
            double objective = answer.objective().orElseThrow();
            assertTrue(
                    (problem.maximizes() ? objective - optimum : optimum - objective) <= tolerance(optimum),
                    "the objective " + objective + " beats the optimum " + optimum);
        }
    }

    private void assertHonest(P problem, double optimum, Answer<S> answer) {
        assertEquals(Optional.empty(), AnswerCheck.fault(problem, answer));
        if (answer.status() == Status.OPTIMAL || answer.status() == Status.INFEASIBLE) {
            assertProven(optimum, answer);
        }
        answer.bound()
                .ifPresent(bound -> assertTrue(
                        (problem.maximizes() ? optimum - bound : bound - optimum) <= tolerance(optimum),
                        "the optimum " + optimum + " beats the bound " + bound));
    }

    private static double tolerance(double optimum) {
        return 1e-9 * Math.abs(optimum);
    }
}
