package dev.locus.search.local;

/** What a {@link SwapSearch} minimises: what the clients pay for the sites that are open, and each open site's opening cost. */
public interface SwapObjective {
    double openingCost(int site);

    /** Returns the least gain that is not rounding. */
    default double leastGain() {
        return 0;
    }

    /** Returns the books of a new search. */
    OpenFacilities noneOpen();
}
