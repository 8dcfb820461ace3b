package dev.locus.core;

import dev.locus.api.Limit;
import dev.locus.api.Plan;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.SpatialProblem;
import dev.locus.api.Status;
import dev.locus.api.internal.AnswerCheck;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call of {@link Engine#solve}: route, then try solvers in turn until an answer passes its check. */
final class Solve<S> {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);
    /** Quicker work stays on the caller's thread, because handing it over would cost more than doing it. */
    private static final double QUICK_SECONDS = 0.01;
    /** Detecting the properties of a space up to this size is quick work. */
    private static final int QUICK_SIZE = 100_000;

    private final Problem<S> problem;
    private final SolveOptions options;
    private final Registry registry;
    private final Workers workers;
    private final Profile profile;
    private final Watch watch;
    private final Map<String, String> failures = new LinkedHashMap<>();
    private @Nullable Throwable lastThrown;

    Solve(Problem<S> problem, SolveOptions options, Registry registry, Workers workers) {
        this.problem = problem;
        this.options = options;
        this.registry = registry;
        this.workers = workers;
        this.profile = Profile.of(problem);
        this.watch = new Watch(workers, options.timeLimit());
    }

    Result<S> run() {
        Optional<RoutedPlan> routed = route();
        Duration routingTime = watch.elapsed();
        if (routed.isEmpty()) {
            return result(Answer.unknown(), Optional.empty(), RoutedPlan.cutShort(), routingTime);
        }
        RoutedPlan plan = routed.get();
        if (plan.choice().isEmpty()) {
            throw new NoSolverException(plan);
        }
        for (RoutedPlan.Row row : plan.attempts()) {
            LOG.debug("trying {}, estimated at {} s", row.solver(), row.seconds());
            Optional<Answer<S>> answer = attempt(row);
            if (answer.isPresent() || watch.limit().isPresent()) {
                return result(answer.orElseGet(Answer::unknown), Optional.of(row.solver()), plan, routingTime);
            }
        }
        throw new SolverFailedException(failures, lastThrown);
    }

    private Optional<RoutedPlan> route() {
        Supplier<RoutedPlan> work = () -> registry.router().route(profile, options);
        boolean large =
                problem instanceof SpatialProblem<?> spatial && spatial.space().size() > QUICK_SIZE;
        return large || watch.hasTimeLimit() ? watch.supervise(work, registry) : Optional.of(work.get());
    }

    /** Returns the solver's checked answer, or nothing after recording its failure. */
    private Optional<Answer<S>> attempt(RoutedPlan.Row row) {
        Attempt<S> attempt =
                new Attempt<>(registry.router().solver(row.solver()), problem, profile, options, watch, workers);
        Optional<String> fault;
        try {
            Answer<S> answer = row.assessment().seconds() < QUICK_SECONDS && !watch.hasTimeLimit()
                    ? attempt.run()
                    : watch.supervise(attempt::run, registry).orElseGet(attempt::end);
            lastThrown = null;
            fault = answer.status() == Status.UNKNOWN && watch.limit().isEmpty()
                    ? Optional.of("it gave up without an answer")
                    : AnswerCheck.fault(problem, answer);
            if (fault.isEmpty()) {
                return Optional.of(answer);
            }
        } catch (Throwable thrown) {
            lastThrown = thrown;
            fault = Optional.of(thrown instanceof OutOfMemoryError ? "it ran out of memory" : "it threw " + thrown);
        } finally {
            attempt.end();
        }
        failures.put(row.solver(), fault.get());
        LOG.warn("{} failed: {}", row.solver(), fault.get(), lastThrown);
        return Optional.empty();
    }

    private Result<S> result(Answer<S> answer, Optional<String> solver, Plan plan, Duration routingTime) {
        boolean unfinished = answer.status() == Status.UNKNOWN
                || (answer.status() == Status.FEASIBLE && answer.objective().isPresent());
        Optional<Limit> limit = unfinished ? watch.limit() : Optional.empty();
        return new CheckedResult<>(
                answer, limit, solver, plan, Collections.unmodifiableMap(failures), routingTime, watch.elapsed());
    }
}
