package dev.locus.api;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A checked answer, with how it was reached. Only the engine implements this, and later releases may add methods.
 *
 * @param <S> the type of a solution
 */
public interface Result<S> {
    /** Returns how much is known. */
    Status status();

    /** Returns the limit that stopped the solver, if one did. */
    Optional<Limit> limit();

    /** Returns the solution, if the status is optimal or feasible. */
    Optional<S> solution();

    /** Returns the solution's objective, if there is a solution and the problem has an objective. */
    OptionalDouble objective();

    /** Returns a proven bound that no solution can beat. It equals the objective when that is optimal. */
    OptionalDouble bound();

    /** Returns the distance between objective and bound, relative to the larger of them, if both are known. */
    OptionalDouble gap();

    /**
     * Returns the distance between objective and bound, relative to what the bound gains over the problem's {@link Problem#baseline()}, if all
     * three are known.
     */
    default OptionalDouble gainGap() {
        return OptionalDouble.empty();
    }

    /** Returns the solver's explanation, such as the demand that makes the problem infeasible. */
    Optional<String> message();

    /** Returns what the solver added by name: numbers, strings, booleans, and lists and maps of those. */
    Map<String, Object> details();

    /** Returns the id of the solver that answered; empty only if a limit was reached before one was chosen. */
    Optional<String> solver();

    /** Returns what was detected, each solver's estimate or reason, and what decided. */
    Plan plan();

    /** Returns the solvers that were tried first and failed, each with its fault. */
    Map<String, String> failures();

    /** Returns the time taken to detect properties and to route. */
    Duration routingTime();

    /** Returns the whole time taken, routing and checking included. */
    Duration totalTime();

    /** Returns what the host should know of how the solve ended, such as a thread that was left running. */
    default List<String> warnings() {
        return List.of();
    }
}
