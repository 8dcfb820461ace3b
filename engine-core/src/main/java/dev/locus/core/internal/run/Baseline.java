package dev.locus.core.internal.run;

import dev.locus.api.Problem;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A problem's baseline, which takes a pass over all demand, and so is worked out only when it is first asked for. */
final class Baseline implements Supplier<OptionalDouble> {
    private final Problem<?> problem;
    private @Nullable OptionalDouble known;

    Baseline(Problem<?> problem) {
        this.problem = problem;
    }

    @Override
    public synchronized OptionalDouble get() {
        if (known == null) {
            known = problem.baseline();
        }
        return known;
    }
}
