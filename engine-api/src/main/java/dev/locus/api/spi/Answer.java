package dev.locus.api.spi;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Status;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a solver found. The engine checks it and turns it into a result.
 *
 * @param <S> the type of a solution
 */
public final class Answer<S> {
    private final Status status;
    private final @Nullable S solution;
    private final double objective;
    private final double bound;
    private final @Nullable String message;
    private final Map<String, Object> details;

    private Answer(
            Status status,
            @Nullable S solution,
            double objective,
            double bound,
            @Nullable String message,
            Map<String, Object> details) {
        this.status = status;
        this.solution = solution;
        this.objective = objective + 0.0;
        this.bound = bound + 0.0;
        this.message = message;
        this.details = details;
    }

    /** Returns a solution that is proven to be the best. */
    public static <S> Answer<S> optimal(S solution, double objective) {
        return new Answer<>(Status.OPTIMAL, requireNonNull(solution), objective, objective, null, Map.of());
    }

    /** Returns a valid solution. Add what is proven with {@link #withBound}. */
    public static <S> Answer<S> feasible(S solution, double objective) {
        return new Answer<>(Status.FEASIBLE, requireNonNull(solution), objective, Double.NaN, null, Map.of());
    }

    /** Returns a valid solution to a problem that has no objective. */
    public static <S> Answer<S> feasible(S solution) {
        return feasible(solution, Double.NaN);
    }

    /** Returns the proof that there is no solution, with a message that names the cause. */
    public static <S> Answer<S> infeasible(String message) {
        return new Answer<>(Status.INFEASIBLE, null, Double.NaN, Double.NaN, message, Map.of());
    }

    /** Returns the answer of a solver that has no solution yet. */
    public static <S> Answer<S> unknown() {
        return new Answer<>(Status.UNKNOWN, null, Double.NaN, Double.NaN, null, Map.of());
    }

    /** Returns the last word of an inexact solver that found no solution and no proof that there is none, with advice for the user. */
    public static <S> Answer<S> unknown(String message) {
        return new Answer<>(Status.UNKNOWN, null, Double.NaN, Double.NaN, requireNonNull(message), Map.of());
    }

    /** Returns the same feasible or unknown answer with a bound that no solution can beat. */
    public Answer<S> withBound(double bound) {
        if (status == Status.OPTIMAL || status == Status.INFEASIBLE) {
            throw new IllegalStateException("an " + status + " answer takes no bound");
        }
        return new Answer<>(status, solution, objective, bound, message, details);
    }

    /**
     * Returns the same answer with a named detail, such as a certificate: a number, string or boolean, or a list or a
     * map with string keys of those. Writers print a list of maps as a table.
     */
    public Answer<S> withDetail(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(details);
        more.put(name, plain(value));
        return new Answer<>(status, solution, objective, bound, message, Collections.unmodifiableMap(more));
    }

    /** Copies a detail into JDK types, so that a result that is kept does not keep its plugin loaded. */
    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Answer::plain).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((key, entry) -> copy.put(String.valueOf(key), plain(entry)));
            return Collections.unmodifiableMap(copy);
        }
        if (value instanceof String || value instanceof Boolean || value instanceof Integer || value instanceof Long) {
            return value;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("a detail must be a number, string, boolean, list or map; found "
                + value.getClass().getName());
    }

    /** Returns how much is known. */
    public Status status() {
        return status;
    }

    /** Returns the solution, if there is one. */
    public Optional<S> solution() {
        return Optional.ofNullable(solution);
    }

    /** Returns the objective that the solver claims for it. */
    public OptionalDouble objective() {
        return Double.isNaN(objective) ? OptionalDouble.empty() : OptionalDouble.of(objective);
    }

    /** Returns the proven bound, if there is one. */
    public OptionalDouble bound() {
        return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
    }

    /** Returns the distance between objective and bound, relative to the larger of them, if both are known. */
    public OptionalDouble gap() {
        if (objective().isEmpty() || bound().isEmpty()) {
            return OptionalDouble.empty();
        }
        double larger = Math.max(Math.abs(objective), Math.abs(bound));
        return OptionalDouble.of(larger == 0 ? 0 : Math.abs(objective - bound) / larger);
    }

    /** Returns the same distance relative to the larger change from a baseline, which for a gain is the bound's, if both are known. */
    public OptionalDouble gapFrom(double baseline) {
        double change = Math.max(Math.abs(objective - baseline), Math.abs(bound - baseline));
        return gap().isEmpty()
                ? OptionalDouble.empty()
                : OptionalDouble.of(change == 0 ? 0 : Math.abs(objective - bound) / change);
    }

    /** Returns the message, if there is one. */
    public Optional<String> message() {
        return Optional.ofNullable(message);
    }

    /** Returns the details, in the order they were added. */
    public Map<String, Object> details() {
        return details;
    }
}
