package dev.locus.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The new facilities of a solution. Existing ones belong to the problem and are not repeated here. */
public final class Placement {
    private final List<Location> facilities;

    private final Optional<Allocation> allocation;

    private Placement(List<Location> facilities, Optional<Allocation> allocation) {
        this.facilities = List.copyOf(facilities);
        this.allocation = allocation;
    }

    /** Returns these facilities, in this order. */
    public static Placement of(List<Location> facilities) {
        return new Placement(facilities, Optional.empty());
    }

    /** Returns facilities at these sites, each once and in ascending order. */
    public static Placement atSites(Space space, int... sites) {
        return of(Arrays.stream(sites).sorted().distinct().mapToObj(space::site).toList());
    }

    /** Returns the same facilities with whom they and the existing ones serve, as {@link Capacities} require. */
    public Placement withAllocation(Allocation allocation) {
        return new Placement(facilities, Optional.of(allocation));
    }

    /** Returns the allocation, if there is one. */
    public Optional<Allocation> allocation() {
        return allocation;
    }

    /** Returns the facilities. */
    public List<Location> facilities() {
        return facilities;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Placement that
                && facilities.equals(that.facilities)
                && allocation.equals(that.allocation);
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
