package dev.locus.api.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed once, on first use, by whichever thread comes first. */
public final class Lazy<T> {
    private final Supplier<T> compute;
    private volatile @Nullable T value;

    public Lazy(Supplier<T> compute) {
        this.compute = compute;
    }

    public T get() {
        return get(compute);
    }

    /** Returns the same, by another way to the same value if it is not yet known. */
    public T get(Supplier<T> way) {
        T known = value;
        return known != null ? known : computeOnce(way);
    }

    private synchronized T computeOnce(Supplier<T> way) {
        T known = value;
        if (known == null) {
            known = way.get();
            value = known;
        }
        return known;
    }
}
