package dev.locus.search.local;

/** What a {@link SwapSearch} minimises: each client pays its cheapest open site or its fallback, and each open site its opening cost. */
public interface SwapCosts {
    /** Returns what each client pays with no site open. It is finite, and the caller must not change it. */
    double[] fallback();

    double openingCost(int site);

    /** Lists the clients that a site would serve for less than their ceilings, and those costs. Returns how many they are. */
    int listBelow(int site, double[] ceilings, int[] clients, double[] costs);

    /** Returns the least gain that is not rounding. */
    default double leastGain() {
        return 0;
    }
}
