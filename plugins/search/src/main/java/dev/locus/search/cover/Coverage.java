package dev.locus.search.cover;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.table.Costs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which columns (sites) cover which rows (clients), and the reductions that keep an optimum.
 *
 * @param columns each column's rows
 * @param siteOf each column's site in the problem
 * @param weights each row's weight
 */
public record Coverage(List<BitSet> columns, int[] siteOf, double[] weights) {

    /** The clients that no existing facility may serve, and the sites that may. */
    public static Coverage of(Costs costs, SolveContext<?> context) {
        return within(costs, client -> Double.MAX_VALUE, costs::weight, context);
    }

    /** The same where each client has a most that its trip may cost, and a weight of its own. */
    public static Coverage within(
            Costs costs, IntToDoubleFunction most, IntToDoubleFunction weight, SolveContext<?> context) {
        double[] reach = IntStream.range(0, costs.clients()).mapToDouble(most).toArray();
        int[] rows = IntStream.range(0, costs.clients())
                .filter(i -> costs.fallback(i) > reach[i])
                .toArray();
        BitSet[] columns = new BitSet[costs.sites()];
        context.parallel(columns.length, site -> {
            context.checkpoint();
            double[] column = costs.column(site);
            columns[site] = new BitSet();
            for (int row = 0; row < rows.length; row++) {
                if (column[rows[row]] <= reach[rows[row]]) {
                    columns[site].set(row);
                }
            }
        });
        return new Coverage(
                List.of(columns),
                IntStream.range(0, columns.length).toArray(),
                Arrays.stream(rows).mapToDouble(weight).toArray());
    }

    /** Each row's columns. */
    public List<BitSet> rows() {
        return Bits.transpose(columns, weights.length);
    }

    public int[] sitesOf(int[] chosen) {
        return Arrays.stream(chosen).map(column -> siteOf[column]).toArray();
    }

    /** Drops each column whose rows another column covers too. */
    public Coverage withoutDominatedColumns(SolveContext<?> context) {
        List<BitSet> rows = rows();
        BitSet kept = new BitSet();
        kept.set(0, columns.size());
        for (int column = columns.size() - 1; column >= 0; column--) {
            context.checkpoint();
            kept.set(
                    column,
                    !columns.get(column).isEmpty()
                            && supersets(column, columns, rows, kept, 1).isEmpty());
        }
        return new Coverage(
                kept.stream().mapToObj(columns::get).toList(),
                sitesOf(kept.stream().toArray()),
                weights);
    }

    /** Drops each row that is covered whenever some other row is. Only for covering everything, where weights do not count. */
    public Coverage withoutImpliedRows(SolveContext<?> context) {
        List<BitSet> rows = rows();
        BitSet kept = new BitSet();
        kept.set(0, rows.size());
        for (int row = kept.nextSetBit(0); row >= 0; row = kept.nextSetBit(row + 1)) {
            context.checkpoint();
            kept.andNot(supersets(row, rows, columns, kept, rows.size()));
        }
        return ofRows(
                kept.stream().mapToObj(rows::get).toList(),
                Column.filled(kept.cardinality(), 1).toArray());
    }

    /** Merges the rows that have the same columns, adding their weights, and drops those that have none. */
    public Coverage withEqualRowsMerged() {
        Map<BitSet, Double> merged = new LinkedHashMap<>();
        List<BitSet> rows = rows();
        for (int row = 0; row < rows.size(); row++) {
            if (!rows.get(row).isEmpty()) {
                merged.merge(rows.get(row), weights[row], Double::sum);
            }
        }
        return ofRows(
                List.copyOf(merged.keySet()),
                merged.values().stream().mapToDouble(weight -> weight).toArray());
    }

    public Coverage ofRows(List<BitSet> rows, double[] rowWeights) {
        return new Coverage(Bits.transpose(rows, columns.size()), siteOf, rowWeights);
    }

    /** Up to {@code most} other sets, among some, that hold all the members of one. */
    private static BitSet supersets(int own, List<BitSet> sets, List<BitSet> holders, BitSet among, int most) {
        BitSet left = (BitSet) among.clone();
        left.clear(own);
        BitSet found = new BitSet();
        for (int other = left.nextSetBit(0), count = 0;
                other >= 0 && count < most;
                other = left.nextSetBit(other + 1)) {
            BitSet missing = (BitSet) sets.get(own).clone();
            missing.andNot(sets.get(other));
            if (missing.isEmpty()) {
                found.set(other);
                count++;
            } else {
                // What one set lacks, many lack, and they all go at once.
                left.and(holders.get(missing.nextSetBit(0)));
                left.and(holders.get(missing.length() - 1));
            }
        }
        return found;
    }

    public int clients() {
        return weights.length;
    }

    public int sites() {
        return columns.size();
    }
}
