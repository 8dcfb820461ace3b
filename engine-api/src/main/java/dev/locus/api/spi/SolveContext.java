package dev.locus.api.spi;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;

/**
 * What a solver may use while it runs; any thread may call it. Only the engine and the testkit implement this, and later
 * releases may add methods.
 *
 * @param <S> the type of a solution
 */
public interface SolveContext<S> {
    /** Returns the profile that the solver was assessed with, including the work already done for it. */
    Profile profile();

    /** Returns how many threads the solver may keep busy. Its answer must not depend on this. */
    int threads();

    /** Runs the tasks 0 until {@code tasks} on up to {@link #threads()} threads, and returns when all have ended. */
    void parallel(int tasks, IntConsumer task);

    /** Returns whether a limit has been reached. It is cheap enough for an inner loop. */
    boolean shouldStop();

    /** Returns the time left until the time limit, if there is one. */
    Optional<Duration> timeLeft();

    /**
     * Returns the gap that would do, if one was asked for. The engine stops a solver once its reports are that close, so only a
     * solver that chooses its own precision needs this.
     */
    default OptionalDouble gap() {
        return OptionalDouble.empty();
    }

    /** Returns the best solution that earlier solvers found, which has been checked, to start from. */
    default Optional<S> start() {
        return Optional.empty();
    }

    /** Returns the {@link #start()} or else the caller's own start, which is not valid here and may even be of another space, to be repaired. */
    default Optional<S> hint() {
        return start();
    }

    /** Offers an answer, a bound or both. The best of each is shown as progress, and returned if a limit is reached. */
    void report(Answer<S> bestSoFar);

    /** Leaves the solver, by throwing {@link SolveStoppedException}, if a limit has been reached. */
    default void checkpoint() {
        if (shouldStop()) {
            throw new SolveStoppedException();
        }
    }
}
