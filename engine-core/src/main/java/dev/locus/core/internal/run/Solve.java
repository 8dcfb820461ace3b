package dev.locus.core.internal.run;

import dev.locus.api.Limit;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.SpatialProblem;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Profile;
import dev.locus.core.Engine;
import dev.locus.core.NoSolverException;
import dev.locus.core.SolverFailedException;
import dev.locus.core.internal.routing.Registry;
import dev.locus.core.internal.routing.Request;
import dev.locus.core.internal.routing.RoutedPlan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call of {@link Engine#solve}: route, then let solvers take turns until the answer is good enough or a limit is reached. */
public final class Solve<S> {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);
    /** Quicker work stays on the caller's thread, because handing it over would cost more than doing it. */
    private static final double QUICK_SECONDS = 0.01;
    /** Detecting the properties of a space up to this size is quick work. */
    private static final int QUICK_SIZE = 100_000;

    private static final String ROUTING = "routing";

    /** A solver that goes ahead of an exact one leaves it the rest of the time. */
    private static final double SHARE_AHEAD = 1.0 / 3;

    private final Problem<S> problem;
    private final Request options;
    private final Registry registry;
    private final Workers workers;
    private final Profile profile;
    private final Watch watch;
    private final Ledger<S> ledger;
    private final Baseline baseline;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Throwable lastThrown;
    private Optional<S> hint = Optional.empty();

    public Solve(Problem<S> problem, Request options, Registry registry, Workers workers) {
        this.problem = problem;
        this.options = options;
        this.registry = registry;
        this.workers = workers;
        this.profile = Profile.of(problem);
        this.watch = new Watch(workers, options.timeLeft());
        this.ledger = new Ledger<>(problem);
        this.baseline = new Baseline(problem);
    }

    public Result<S> run(Optional<S> start) {
        hint = start;
        start.flatMap(ledger::offer)
                .ifPresent(
                        why -> warnings.add("the start is not valid here, as " + why + "; it served only as a hint"));
        Optional<RoutedPlan> routed = route();
        Duration routingTime = watch.elapsed();
        if (routed.isPresent()) {
            follow(routed.get());
        }
        if (watch.limit().isPresent()) {
            ledger.guess();
        }
        Answer<S> answer = ledger.answer();
        if (answer.status() == Status.UNKNOWN
                && watch.limit().isEmpty()
                && answer.message().isEmpty()) {
            throw new SolverFailedException(ledger.failures(), lastThrown);
        }
        Optional<Limit> limit = isFinal(answer)
                ? Optional.empty()
                : options.isCloseEnough(answer, baseline) ? Optional.of(Limit.GAP) : watch.limit();
        return new CheckedResult<>(
                answer,
                baseline,
                limit,
                ledger.solver(),
                routed.orElseGet(RoutedPlan::cutShort),
                ledger.failures(),
                List.copyOf(warnings),
                routingTime,
                watch.elapsed());
    }

    private Optional<RoutedPlan> route() {
        Optional<Space> space = problem instanceof SpatialProblem<?> spatial
                ? Optional.of(spatial.space()).filter(own -> own.size() > QUICK_SIZE)
                : Optional.empty();
        boolean large = space.isPresent();
        Supplier<RoutedPlan> work = () -> {
            space.ifPresent(own -> own.prepare(options.threadsOr(workers.processors())));
            return registry.router().route(profile, options);
        };
        if (!large && !watch.hasTimeLimit()) {
            return Optional.of(work.get());
        }
        if (!workers.stragglers().admit(ROUTING, watch)) {
            if (watch.limit().isPresent()) {
                return Optional.empty();
            }
            throw new SolverFailedException(Map.of(ROUTING, Stragglers.REFUSAL), null);
        }
        return supervise(ROUTING, work, watch);
    }

    private void follow(RoutedPlan plan) {
        if (plan.choice().isEmpty()) {
            throw new NoSolverException(plan);
        }
        for (RoutedPlan.Row row : plan.attempts()) {
            LOG.debug("trying {}, estimated at {} s", row.solver(), row.seconds());
            attempt(row, watch.turn(plan.goesAhead(row) ? SHARE_AHEAD : 1));
            String fault = ledger.failures().get(row.solver());
            if (fault != null) {
                LOG.warn("{} failed: {}", row.solver(), fault, lastThrown);
            }
            Answer<S> answer = ledger.answer();
            if (isFinal(answer)
                    || options.isCloseEnough(answer, baseline)
                    || watch.limit().isPresent()
                    || (fault == null
                            && !plan.goesAhead(row)
                            && answer.solution().isPresent())) {
                return;
            }
        }
    }

    /** Gives a solver its turn, and enters in the ledger what it claimed and how it failed. */
    private void attempt(RoutedPlan.Row row, Watch turn) {
        String id = row.solver();
        if (!workers.stragglers().admit(id, turn)) {
            ledger.blame(id, Stragglers.REFUSAL);
            return;
        }
        Attempt<S> attempt = new Attempt<>(
                registry.router().solver(id),
                problem,
                ledger.answer(),
                hint,
                baseline,
                profile,
                options,
                turn,
                workers);
        if (!turn.hasTimeLimit() && options.gap().isEmpty() && options.gainGap().isEmpty()) {
            attempt.endWhenStalled(row.assessment().seconds());
        }
        Throwable thrown = null;
        try {
            if (row.assessment().seconds() < QUICK_SECONDS && !turn.hasTimeLimit()) {
                attempt.run();
            } else {
                supervise(id, attempt::run, turn);
            }
        } catch (Throwable e) {
            thrown = e;
        }
        Claims<S> claims = attempt.end();
        ledger.enter(id, claims);
        lastThrown = thrown;
        if (thrown != null) {
            ledger.blame(id, thrown instanceof OutOfMemoryError ? "it ran out of memory" : "it threw " + thrown);
        } else if (claims.together(Answer.unknown()).status() == Status.UNKNOWN
                && turn.limit().isEmpty()
                && claims.excuse().isEmpty()) {
            ledger.blame(id, "it gave up without an answer");
        }
    }

    private <T> Optional<T> supervise(String name, Supplier<T> work, Watch turn) {
        Optional<T> outcome = turn.supervise(name, work, registry);
        if (outcome.isEmpty() && !workers.isClosed()) {
            String warning = name + " did not stop when it was told to, so its thread was left to end by itself";
            warnings.add(warning);
            LOG.warn(warning);
        }
        return outcome;
    }

    /** Whether nothing is left to find out: the answer is proven, or valid for a problem that has no objective. */
    private static boolean isFinal(Answer<?> answer) {
        return answer.status() == Status.FEASIBLE ? answer.objective().isEmpty() : answer.status() != Status.UNKNOWN;
    }
}
