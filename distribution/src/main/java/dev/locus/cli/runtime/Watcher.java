package dev.locus.cli.runtime;

import dev.locus.api.spi.Answer;
import dev.locus.core.ProgressListener;

/** Follows the work on a question: what is being done, and then the solver's best answer so far. */
public interface Watcher extends ProgressListener {
    /** Hears of an activity, such as "reading homes.csv". */
    void show(String activity);

    /** Hears that something else is about to be told to the user. */
    void clear();

    /** Returns one that shows nothing, and tells a listener of the solver's progress. */
    static Watcher of(ProgressListener listener) {
        return new Watcher() {
            @Override
            public void show(String activity) {}

            @Override
            public void clear() {}

            @Override
            public void onProgress(String solver, Answer<?> bestSoFar) {
                listener.onProgress(solver, bestSoFar);
            }
        };
    }
}
