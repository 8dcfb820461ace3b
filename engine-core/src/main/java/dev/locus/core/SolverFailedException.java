package dev.locus.core;

import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Every solver that was tried threw or answered wrongly. The cause is what the last one threw, if it did. */
public final class SolverFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Map<String, String> failures;

    /** Creates the error for each solver's fault by its id. */
    public SolverFailedException(Map<String, String> failures, @Nullable Throwable cause) {
        super(
                failures.entrySet().stream()
                        .map(failure -> failure.getKey() + " failed: " + failure.getValue())
                        .collect(Collectors.joining("\n")),
                cause);
        this.failures = Collections.unmodifiableMap(failures);
    }

    /** Returns each solver's fault by its id, in the order they were tried. */
    public Map<String, String> failures() {
        return failures;
    }
}
