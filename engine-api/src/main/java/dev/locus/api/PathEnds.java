package dev.locus.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A path, given by its two ends. */
public final class PathEnds {
    private final Location from;
    private final Location to;

    private PathEnds(Location from, Location to) {
        this.from = from;
        this.to = to;
    }

    /** Returns the path between two nodes, the lower-numbered first. */
    public static PathEnds of(Network network, int one, int other) {
        return new PathEnds(network.site(Math.min(one, other)), network.site(Math.max(one, other)));
    }

    /** Returns the first end. */
    public Location from() {
        return from;
    }

    /** Returns the second end. */
    public Location to() {
        return to;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PathEnds that && from.equals(that.from) && to.equals(that.to);
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to);
    }

    @Override
    public String toString() {
        return from + " to " + to;
    }
}
