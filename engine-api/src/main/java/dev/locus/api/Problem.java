package dev.locus.api;

import java.util.Optional;

/**
 * A question that solvers can answer. A host and its plugin may add their own kind: the engine only needs to name it
 * and to check a solution.
 *
 * @param <S> the type of a solution
 */
public interface Problem<S> {
    /** Returns the name that rules and output use for this kind of problem, such as {@code median}. */
    String kind();

    /** Evaluates a solution straight from the problem's definition. The engine calls this on every answer. */
    Evaluation evaluate(S solution);

    /** Returns whether a larger objective is better. */
    default boolean maximizes() {
        return false;
    }

    /**
     * Returns a solution that takes about as long to make as to evaluate, however poor. The engine falls back on it, if it is
     * valid, when a limit comes before any solver's first answer.
     */
    default Optional<S> guess() {
        return Optional.empty();
    }
}
