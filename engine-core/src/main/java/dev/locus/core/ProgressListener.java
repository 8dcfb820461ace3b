package dev.locus.core;

import dev.locus.api.spi.Answer;

/** Follows a solve. It is called on the solver's threads, so it should return quickly. What it throws is logged. */
@FunctionalInterface
public interface ProgressListener {
    /** Receives an unknown answer when a solver starts, and then each best answer so far, before any check. */
    void onProgress(String solver, Answer<?> bestSoFar);
}
