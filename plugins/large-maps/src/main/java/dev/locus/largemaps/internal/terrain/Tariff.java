package dev.locus.largemaps.internal.terrain;

/**
 * What a unit of demand pays for a trip: its length beyond a free radius or, in a maximal cover, nothing within the reach and 1 beyond it.
 *
 * @param reach NaN if trips are paid by length
 */
public record Tariff(double reach, double free) {
    public static Tariff byLength(double free) {
        return new Tariff(Double.NaN, free);
    }

    public static Tariff cover(double reach) {
        return new Tariff(reach, 0);
    }

    public boolean isByLength() {
        return Double.isNaN(reach);
    }

    public double cost(double distance) {
        return isByLength() ? (distance > free ? distance - free : 0) : distance <= reach ? 0 : 1;
    }

    /** Returns the longest trip that can cost less than a price. */
    public double longestTripBelow(double price) {
        return isByLength() ? (free == 0 ? price : Math.nextUp(price + free)) : reach;
    }
}
