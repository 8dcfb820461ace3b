package dev.locus.search.model;

/** A sum that keeps the digits which each addition rounds away, so that its error does not grow with the terms. */
public final class CompensatedSum {
    private double sum;
    private double lost;

    public void add(double term) {
        lost += roundingError(sum, term);
        sum += term;
    }

    /** Returns exactly what the floating-point sum of two numbers lacks (Knuth's two-sum). */
    public static double roundingError(double one, double other) {
        double next = one + other;
        double kept = next - one;
        return (one - (next - kept)) + (other - kept);
    }

    public double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
