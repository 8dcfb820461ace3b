package dev.locus.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Something about a problem that a solver must know of, or its answer would be wrong. The engine gives a solver only problems
 * whose features it supports. A plugin may name its own.
 */
public final class Feature {
    /** See {@link Capacities}. */
    public static final Feature CAPACITIES = named("capacities");

    /** See {@link OpeningCosts}. */
    public static final Feature OPENING_COSTS = named("opening costs");

    /** See {@link DistanceLimit}. */
    public static final Feature DISTANCE_LIMIT = named("a distance limit");

    /** See {@link FreeRadius}. */
    public static final Feature FREE_RADIUS = named("a free radius");

    /** See {@link MultipleCover}. */
    public static final Feature MULTIPLE_COVER = named("multiple cover");

    /** See {@link PlacementProblem#withRule}. */
    public static final Feature SITE_RULES = named("rules on sites");

    /** See {@link PlacementProblem#withTripCost}. */
    public static final Feature TRIP_COST = named("a trip cost");

    /** See {@link PlacementProblem#withSiteCosts}. */
    public static final Feature SITE_COSTS = named("site costs");

    /** See {@link PlacementProblem#withSpacing}. */
    public static final Feature SPACING = named("a spacing");

    /** See {@link PlacementProblem#withClosures}. */
    public static final Feature CLOSURES = named("closing facilities");

    /** See {@link PlacementProblem#withShare}. */
    public static final Feature SHARE = named("a share of the demand");

    /** See {@link MedianProblem#withRate}. */
    public static final Feature RATE = named("a rate");

    /** See {@link Capacities#withLeastLoads}. */
    public static final Feature LEAST_LOADS = named("least loads");

    /** See {@link MaxCoverProblem#withDecay}. */
    public static final Feature DECAY = named("a decay");

    /** See {@link MaxCoverProblem#withBusy}. */
    public static final Feature BUSY = named("busy facilities");

    /** See {@link MaxCoverProblem#withBackup}. */
    public static final Feature BACKUP = named("backup in a maximal cover");

    /** Every {@link CompetitionProblem} has it. */
    public static final Feature RIVALS = named("rivals");

    /** See {@link Network#directed}. A {@link Terrain} with slopes has it too. */
    public static final Feature DIRECTED_EDGES = named("directed edges");

    /** See {@link Network#withDepartures}. */
    public static final Feature DEPARTURES = named("turn restrictions");

    /** No new facility may open: the question is how well the existing ones do. */
    public static final Feature NO_NEW_FACILITY = named("p = 0");

    private final String name;

    private Feature(String name) {
        this.name = requireNonNull(name);
    }

    /** Returns the feature whose name completes "does not support". Features with one name are equal. */
    public static Feature named(String name) {
        return new Feature(name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Feature that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
