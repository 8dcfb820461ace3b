package dev.locus.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The new facilities of a solution. Existing ones belong to the problem and are not repeated here. */
public final class Placement {
    private final List<Location> facilities;

    private Placement(List<Location> facilities) {
        this.facilities = List.copyOf(facilities);
    }

    /** Returns these facilities, in this order. */
    public static Placement of(List<Location> facilities) {
        return new Placement(facilities);
    }

    /** Returns facilities at these sites, each once and in ascending order. */
    public static Placement atSites(Space space, int... sites) {
        return new Placement(
                Arrays.stream(sites).sorted().distinct().mapToObj(space::site).toList());
    }

    /** Returns the facilities. */
    public List<Location> facilities() {
        return facilities;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Placement that && facilities.equals(that.facilities);
    }

    @Override
    public int hashCode() {
        return facilities.hashCode();
    }

    @Override
    public String toString() {
        return facilities.toString();
    }
}
