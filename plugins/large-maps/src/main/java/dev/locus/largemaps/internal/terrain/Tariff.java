package dev.locus.largemaps.internal.terrain;

/**
 * What a unit of demand pays for a trip: its length or, in a maximal cover, nothing within the reach and 1 beyond it.
 *
 * @param reach NaN if trips are paid by length
 */
public record Tariff(double reach) {
    public static final Tariff BY_LENGTH = new Tariff(Double.NaN);

    public boolean isByLength() {
        return Double.isNaN(reach);
    }

    public double cost(double distance) {
        return isByLength() ? distance : distance <= reach ? 0 : 1;
    }

    /** Returns the longest trip that can cost less than a price. */
    public double longestTripBelow(double price) {
        return isByLength() ? price : reach;
    }
}
