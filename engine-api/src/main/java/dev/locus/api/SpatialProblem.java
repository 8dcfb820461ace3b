package dev.locus.api;

/**
 * A problem on a {@link Space}, whose properties the engine can detect and route by.
 *
 * @param <S> the type of a solution
 */
public interface SpatialProblem<S> extends Problem<S> {
    /** Returns the space. */
    Space space();
}
