package dev.locus.api.spi;

import dev.locus.api.Feature;
import dev.locus.api.Problem;
import java.util.List;
import java.util.Set;

/**
 * One algorithm. Mark the class with PF4J's {@code @Extension}, and give it a public constructor that takes nothing or,
 * marked {@code @Inject}, its {@link Settings}. One instance serves many threads at once, so it keeps no state between calls.
 * The engine first constructs it without settings, to learn its id, so every setting needs a default.
 *
 * @param <P> the kind of problem that it takes
 * @param <S> the type of a solution
 */
public interface Solver<P extends Problem<S>, S> {
    /** Returns {@code plugin/name}, where {@code plugin} is the id in the jar's manifest. */
    String id();

    /** Returns one line on the method and its source. */
    String description();

    /** Returns the kind of problem that it takes. */
    Class<P> problemType();

    /** Says what solving would cost, or why this solver does not apply. Ask for costly properties last. */
    Assessment assess(P problem, Profile profile);

    /** Solves a problem that {@link #assess} accepted, calling {@link SolveContext#checkpoint()} every few milliseconds. */
    Answer<S> solve(P problem, SolveContext<S> context);

    /** Returns properties of the plugin's own, each named {@code plugin/name}, so that routing rules can name them. */
    default List<Property<?>> properties() {
        return List.of();
    }

    /** Returns the features that it honours. It is not asked to assess a problem that has any other. */
    default Set<Feature> supports() {
        return Set.of();
    }
}
