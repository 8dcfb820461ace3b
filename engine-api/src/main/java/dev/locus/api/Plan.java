package dev.locus.api;

import dev.locus.api.spi.Assessment;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** How a problem is routed. Only the engine implements this, and later releases may add methods. */
public interface Plan {
    /** Returns the detected properties by name. */
    Map<String, Object> properties();

    /**
     * Returns the solvers of this kind of problem: those that apply in the order they would be tried, then the rest. If a
     * forced solver does not apply, it stands for the rest alone.
     */
    List<Candidate> candidates();

    /** Returns the id of the solver that runs first, if any applies. */
    Optional<String> choice();

    /** Returns, for people, the rule or estimate that decided. */
    String reason();

    /** One solver's place in a plan. */
    interface Candidate {
        /** Returns the solver's id. */
        String solver();

        /** Returns what the solver said of itself. */
        Assessment assessment();

        /** Returns the estimate after the configured cost factor, if the solver made one. */
        OptionalDouble estimatedSeconds();

        /** Returns why the solver cannot run: its own reason, or that it is disabled or would not fit in memory. */
        Optional<String> reason();

        /** Returns whether the solver can run. */
        default boolean isApplicable() {
            return reason().isEmpty();
        }
    }
}
