package dev.locus.search.exact;

import dev.locus.search.cover.Coverage;
import dev.locus.search.table.Costs;
import java.util.Arrays;
import java.util.BitSet;

/** A maximal cover as a median problem: a row costs its weight unless a column covers it. */
public record MissedWeight(Coverage coverage) implements Costs {
    @Override
    public int clients() {
        return coverage.clients();
    }

    @Override
    public int sites() {
        return coverage.sites();
    }

    @Override
    public double weight(int client) {
        return coverage.weights()[client];
    }

    @Override
    public double fallback(int client) {
        return 1;
    }

    @Override
    public double[] column(int site) {
        double[] column = new double[clients()];
        Arrays.fill(column, 1);
        BitSet rows = coverage.columns().get(site);
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            column[row] = 0;
        }
        return column;
    }

    @Override
    public double[] row(int client) {
        double[] row = new double[sites()];
        Arrays.setAll(row, site -> coverage.columns().get(site).get(client) ? 0 : 1);
        return row;
    }

    @Override
    public boolean isWhole() {
        return Arrays.stream(coverage.weights()).allMatch(weight -> weight == Math.rint(weight));
    }
}
