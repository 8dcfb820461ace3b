package dev.locus.largemaps.internal.terrain;

/** A sum that keeps the digits which each addition rounds away, so that its error does not grow with the terms. */
public final class Total {
    private double sum;
    private double lost;

    public void add(double term) {
        double next = sum + term;
        double kept = next - sum;
        lost += (sum - (next - kept)) + (term - kept);
        sum = next;
    }

    public double value() {
        return Double.isFinite(sum) ? sum + lost : sum;
    }
}
