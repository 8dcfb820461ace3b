package dev.locus.largemaps.parts;

import dev.locus.search.model.CompensatedSum;
import java.io.Serializable;

/** Numbered sums that each keep the digits which addition rounds away, so that a billion terms lose no more than two. */
final class Sums implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each sum, and after it what it has lost. */
    private final double[] pairs;

    Sums(int count) {
        pairs = new double[2 * count];
    }

    void add(int index, double term) {
        pairs[2 * index + 1] += CompensatedSum.roundingError(pairs[2 * index], term);
        pairs[2 * index] += term;
    }

    void addAll(Sums other) {
        for (int at = 0; at < pairs.length; at += 2) {
            add(at / 2, other.pairs[at]);
            pairs[at + 1] += other.pairs[at + 1];
        }
    }

    double get(int index) {
        return pairs[2 * index] + pairs[2 * index + 1];
    }
}
