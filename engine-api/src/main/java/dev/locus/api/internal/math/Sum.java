package dev.locus.api.internal.math;

import java.util.function.IntToDoubleFunction;

/** A sum whose error does not grow with the number of terms (Kahan's compensation). Whole sums below 2^53 are exact. */
public final class Sum {
    private static final int RUN = 256;

    private double total;
    private double excess;

    /** Adds a term for each index in short plain runs, so that the compensation costs next to nothing. */
    public void addAll(int count, IntToDoubleFunction term) {
        for (int first = 0; first < count; first += RUN) {
            double run = 0;
            for (int i = first; i < Math.min(count, first + RUN); i++) {
                run += term.applyAsDouble(i);
            }
            double corrected = run - excess;
            double next = total + corrected;
            excess = Double.isFinite(next) ? (next - total) - corrected : 0;
            total = next;
        }
    }

    public double value() {
        return total;
    }
}
