package dev.locus.search.rule;

import dev.locus.api.Column;
import dev.locus.api.rule.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One side of a rule's row: the sum of factor x y over its sites is at most a limit, where y is 1 for a site that opens.
 *
 * @param unit the size of a typical factor, in which a breach is measured
 */
public record Inequality(String name, int[] sites, double[] factors, double most, double unit) {
    /** Whole factors give whole sums, so their limit is rounded down. */
    public static Inequality of(String name, int[] sites, double[] factors, double most) {
        double unit = Arrays.stream(factors)
                .map(Math::abs)
                .filter(size -> size > 0)
                .average()
                .orElse(1);
        return new Inequality(name, sites, factors, Column.wrap(factors).isWhole() ? Math.floor(most) : most, unit);
    }

    /** Returns the row's sides that have a limit, on those of its sites that are candidates. */
    static Stream<Inequality> sidesOf(Row row, BitSet candidates) {
        int[] all = row.sites();
        int[] kept = IntStream.range(0, all.length)
                .filter(k -> candidates.get(all[k]) && row.amounts().get(k) != 0)
                .toArray();
        return IntStream.of(1, -1)
                .filter(sign -> Double.isFinite(sign > 0 ? row.most() : row.least()))
                .mapToObj(sign -> {
                    double limit = sign > 0 ? row.most() : -row.least();
                    return of(
                            row.name(),
                            Arrays.stream(kept).map(k -> all[k]).toArray(),
                            Arrays.stream(kept)
                                    .mapToDouble(k -> sign * row.amounts().get(k))
                                    .toArray(),
                            limit + Row.TOLERANCE * Math.abs(limit));
                });
    }

    /** Returns it on other numbers for the sites; -1 leaves a site out. */
    Inequality renumbered(int[] numberOf) {
        int[] kept = IntStream.range(0, sites.length)
                .filter(k -> numberOf[sites[k]] >= 0)
                .toArray();
        return new Inequality(
                name,
                Arrays.stream(kept).map(k -> numberOf[sites[k]]).toArray(),
                Arrays.stream(kept).mapToDouble(k -> factors[k]).toArray(),
                most,
                unit);
    }

    /** Whether it asks for sites to open, rather than limiting them. */
    public boolean isDemanding() {
        return most < 0;
    }

    /**
     * What its factors are divided by in a dual. A row that k facilities share has a subgradient k times that of one facility's, and the
     * square root of k makes the dual about equally curved along every row.
     */
    double dualScale() {
        return unit * Math.sqrt(Math.max(1, Math.abs(most) / unit));
    }

    /** Returns by how many units a sum breaks it. */
    double breach(double sum) {
        return sum > most + 1e-14 * unit ? (sum - most) / unit : 0;
    }
}
