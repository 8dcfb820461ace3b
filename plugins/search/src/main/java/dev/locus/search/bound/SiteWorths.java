package dev.locus.search.bound;

/** The objective's half of a {@link LagrangianBound}: what each site is worth when each client has a multiplier. */
public interface SiteWorths {
    /** Returns each client's largest useful multiplier, which is what it pays when no site serves it. */
    double[] caps();

    /** Writes at least the most that each site can gain, as the sum of multiplier - cost over clients that it could serve together. */
    void measure(double[] multipliers, double[] worth);

    /** Writes for each client 1, less the times that the chosen sites serve it in the sets of the last {@link #measure}. */
    void findExcess(double[] multipliers, byte[] chosen, double[] excess);

    /** Returns how far rounding may have put one site's worth off, beyond the error of adding it up. */
    default double rounding() {
        return 0;
    }

    /** Hears that the last choice enters the running average with a weight. */
    default void average(double weight, byte[] chosen, double[] share) {}

    /** Returns the steps through lists since this was last asked. */
    long takeWork();
}
