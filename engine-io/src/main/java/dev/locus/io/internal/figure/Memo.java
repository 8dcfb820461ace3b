package dev.locus.io.internal.figure;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first needed. */
public final class Memo<T> implements Supplier<T> {
    private final Supplier<T> work;
    private @Nullable T value;

    public Memo(Supplier<T> work) {
        this.work = work;
    }

    @Override
    public synchronized T get() {
        if (value == null) {
            value = work.get();
        }
        return value;
    }
}
