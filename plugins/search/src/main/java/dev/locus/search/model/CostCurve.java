package dev.locus.search.model;

import dev.locus.api.cost.TripCost;

/**
 * What a unit of weight pays for a trip, in the form that bounds need. The limit on trips is kept apart from the cost, so that a search
 * can relax it.
 *
 * @param corner for a length the free radius, and for a step the reach
 * @param rate for a length, what a unit of it costs
 * @param longest the longest trip that is allowed; infinity if demand may have no way to any facility
 */
public record CostCurve(Shape shape, double corner, double rate, double longest, TripCost law) {
    /** Stands for no limit, but still forbids a trip that cannot be made. */
    public static final double ANY_TRIP = Double.MAX_VALUE / 4;

    /** What a bound may assume of the cost. */
    public enum Shape {
        /** The length beyond a free radius. It is convex, so its tangents are lower bounds. */
        LENGTH,
        /** 0 within a reach, and 1 beyond. */
        STEP,
        /** Any cost that never falls. */
        RISING
    }

    public static CostCurve byLength(double free, double rate, double longest) {
        return new CostCurve(Shape.LENGTH, free, rate, longest, distance -> rate * Math.max(0, distance - free));
    }

    public static CostCurve byLength() {
        return byLength(0, 1, ANY_TRIP);
    }

    public static CostCurve step(double reach) {
        return new CostCurve(Shape.STEP, reach, 1, Double.POSITIVE_INFINITY, distance -> distance <= reach ? 0 : 1);
    }

    /** Where the law turns infinite, that is a limit too. */
    public static CostCurve rising(TripCost law, double limit) {
        double finite = lastWithin(law, Double.MAX_VALUE);
        // A cost that merely overflows at absurd distances forbids nothing.
        double longest = Math.min(limit, finite > 1e30 && Double.isFinite(finite) ? ANY_TRIP : finite);
        return new CostCurve(
                Shape.RISING,
                0,
                1,
                longest,
                longest < ANY_TRIP ? distance -> law.of(Math.min(distance, Math.max(0, longest))) : law);
    }

    public boolean isStep() {
        return shape == Shape.STEP;
    }

    public boolean hasLimit() {
        return longest < ANY_TRIP;
    }

    /** Returns the cost of a trip, whether or not it is allowed. */
    public double cost(double distance) {
        return shape == Shape.LENGTH
                ? (distance > corner ? rate * (distance - corner) : 0)
                : isStep() ? (distance <= corner ? 0 : 1) : law.of(distance);
    }

    /** Returns the cost of a trip, or infinity if it is not allowed. */
    public double costIfAllowed(double distance) {
        return distance > longest ? Double.POSITIVE_INFINITY : cost(distance);
    }

    /** Returns a distance beyond which no trip costs less than an amount. */
    public double longestTripBelow(double amount) {
        return switch (shape) {
            case LENGTH -> corner == 0 && rate == 1 ? amount : Math.nextUp(Math.nextUp(amount / rate) + corner);
            case STEP -> corner;
            case RISING -> Math.min(ANY_TRIP, lastWithin(law, Math.nextDown(Math.min(amount, law.of(ANY_TRIP)))));
        };
    }

    /** Returns the longest trip that is allowed and costs no more than an amount. */
    public double longestTripWithin(double amount) {
        return Math.min(longest, shape == Shape.LENGTH ? corner + amount / rate : lastWithin(law, amount));
    }

    /** Bisects on the bits of the doubles from 0 to infinity, which have the same order. Returns -1 if every trip costs more. */
    public static double lastWithin(TripCost law, double amount) {
        long within = -1;
        for (long beyond = Double.doubleToLongBits(Double.POSITIVE_INFINITY) + 1; beyond - within > 1; ) {
            long middle = within + (beyond - within) / 2;
            if (law.of(Double.longBitsToDouble(middle)) <= amount) {
                within = middle;
            } else {
                beyond = middle;
            }
        }
        return within < 0 ? -1 : Double.longBitsToDouble(within);
    }
}
