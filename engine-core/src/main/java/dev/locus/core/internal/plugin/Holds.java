package dev.locus.core.internal.plugin;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the users of something that must be closed when the last has gone. Whoever creates it is the first. */
public final class Holds {
    private final AtomicInteger count = new AtomicInteger(1);
    private final Runnable close;

    public Holds(Runnable close) {
        this.close = close;
    }

    /** Returns false if it is too late. */
    public boolean tryHold() {
        return count.getAndUpdate(users -> users == 0 ? 0 : users + 1) > 0;
    }

    public void release() {
        if (count.decrementAndGet() == 0) {
            close.run();
        }
    }
}
