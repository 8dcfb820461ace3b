package dev.locus.search.local;

/** The objective in which each client pays its cheapest open site or its fallback. */
public interface SwapCosts extends SwapObjective {
    /** Returns what each client pays with no site open. It is finite, and the caller must not change it. */
    double[] fallback();

    /** Lists the clients that a site would serve for less than their ceilings, and those costs. Returns how many they are. */
    int listBelow(int site, double[] ceilings, int[] clients, double[] costs);

    @Override
    default OpenFacilities noneOpen() {
        return new RankedFacilities(this);
    }
}
