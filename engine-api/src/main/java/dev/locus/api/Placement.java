package dev.locus.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The new facilities of a solution. Existing ones belong to the problem and are not repeated here. */
public final class Placement {
    private final List<Location> facilities;

    private final Optional<Allocation> allocation;

    private final Optional<Column> multipliers;
    private final int[] closed;

    private Placement(
            List<Location> facilities, Optional<Allocation> allocation, Optional<Column> multipliers, int[] closed) {
        this.multipliers = multipliers;
        this.closed = closed;
        this.facilities = List.copyOf(facilities);
        this.allocation = allocation;
    }

    /** Returns these facilities, in this order. */
    public static Placement of(List<Location> facilities) {
        return new Placement(facilities, Optional.empty(), Optional.empty(), new int[0]);
    }

    /** Returns facilities at these sites, each once and in ascending order. */
    public static Placement atSites(Space space, int... sites) {
        return of(Arrays.stream(sites).sorted().distinct().mapToObj(space::site).toList());
    }

    /** Returns the same facilities with whom they and the existing ones serve, as {@link Capacities} require. */
    public Placement withAllocation(Allocation allocation) {
        return new Placement(facilities, Optional.of(allocation), multipliers, closed);
    }

    /**
     * Returns the same solution with the Lagrangian multiplier of each node, for a unit of its weight, from which a solve that starts
     * here can start its bound. They are a hint: no result rests on them, and they do not count in {@link #equals}.
     */
    public Placement withMultipliers(Column byNode) {
        return new Placement(facilities, allocation, Optional.of(byNode), closed);
    }

    /** Returns the same solution with the existing facilities at some sites closed, as {@link PlacementProblem#withClosures} allows. */
    public Placement withClosed(int... sites) {
        return new Placement(
                facilities,
                allocation,
                multipliers,
                Arrays.stream(sites).sorted().distinct().toArray());
    }

    /** Returns the sites of the existing facilities that close, ascending. */
    public int[] closed() {
        return closed.clone();
    }

    boolean closes(int site) {
        return Arrays.binarySearch(closed, site) >= 0;
    }

    /** Returns the multipliers, if a solver left any. */
    public Optional<Column> multipliers() {
        return multipliers;
    }

    /** Returns the site of each facility that stands at one. */
    public int[] sites() {
        return facilities.stream()
                .mapToInt(at -> at.site().orElse(-1))
                .filter(site -> site >= 0)
                .toArray();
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
                && allocation.equals(that.allocation)
                && Arrays.equals(closed, that.closed);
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
