package dev.locus.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;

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

    /**
     * Returns a figure that counts before the objective, if the problem has one: of two valid solutions, that of lower level is the better
     * whatever their objectives. A bound speaks only of the solutions of least level.
     */
    default double level(S solution) {
        return 0;
    }

    /** Returns the objective of doing nothing, if that means something. A gap on the gain is measured from it. */
    default OptionalDouble baseline() {
        return OptionalDouble.empty();
    }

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

    /** Returns what a solver must support to take this problem. */
    default Set<Feature> features() {
        return this instanceof SpatialProblem<?> spatial ? spatial.space().features() : Set.of();
    }

    /**
     * Describes a solution, or the lack of one.
     *
     * @param distance spells a distance, with its unit if that is known
     */
    default Description describe(Optional<S> solution, DoubleFunction<String> distance) {
        Description plain = Description.of("Objective");
        return solution.map(
                        found -> plain.withFigure("solution", found.toString()).withLine("Solution: " + found))
                .orElse(plain);
    }

    /** Returns the objective of two separate problems of this kind together, if that means anything. */
    default OptionalDouble together(double one, double other) {
        return OptionalDouble.empty();
    }
}
