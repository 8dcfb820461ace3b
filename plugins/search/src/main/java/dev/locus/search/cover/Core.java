package dev.locus.search.cover;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What is left of a set system without the rows that are covered whenever another is, and the columns that cover nothing more than
 * another. Its covers are covers of the whole, and it has one as small as any.
 *
 * @param rows each row's number in the whole
 * @param columns each column's number in the whole
 */
public record Core(SetSystem system, int[] rows, int[] columns) {
    /** Each reduction allows more of the other. They go on while a round leaves less than this share of the entries. */
    private static final double WORTH_REPEATING = 0.9;

    /** Every row must have a column. */
    public static Core of(SetSystem whole, SolveContext<?> context) {
        Core core = new Core(
                whole,
                IntStream.range(0, whole.rows()).toArray(),
                IntStream.range(0, whole.columns()).toArray());
        for (long before = Long.MAX_VALUE; core.system.entries() < WORTH_REPEATING * (double) before; ) {
            SetSystem given = core.system;
            before = given.entries();
            int[] rows = neededRows(given, context);
            SetSystem fewer = SetSystem.ofRows(
                    Arrays.stream(rows).mapToObj(given::columnsOf).toArray(int[][]::new), given.columns());
            int[] columns = fewer.maximalColumns(context);
            core = new Core(fewer.only(columns), pick(core.rows, rows), pick(core.columns, columns));
        }
        return core;
    }

    /** Returns the numbers in the whole of some columns. */
    public int[] inWhole(int[] chosen) {
        return pick(columns, chosen);
    }

    static int[] pick(int[] all, int[] some) {
        return Arrays.stream(some).map(k -> all[k]).toArray();
    }

    private static int[] neededRows(SetSystem system, SolveContext<?> context) {
        BitSet needed = new BitSet();
        needed.set(0, system.rows());
        for (int row = needed.nextSetBit(0); row >= 0; row = needed.nextSetBit(row + 1)) {
            context.checkpoint();
            int[] own = system.columnsOf(row);
            int[] alsoLast = system.rowsOf(own[own.length - 1]);
            for (int other : system.rowsOf(own[0])) {
                if (other != row
                        && needed.get(other)
                        && Arrays.binarySearch(alsoLast, other) >= 0
                        && SetSystem.holds(system.columnsOf(other), own)) {
                    needed.clear(other);
                }
            }
        }
        return needed.stream().toArray();
    }
}
