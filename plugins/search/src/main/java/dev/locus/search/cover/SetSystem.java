package dev.locus.search.cover;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.BitSet;

/** Which columns (sites) cover which rows (demand), as sorted lists in both directions. Nobody may change the lists. */
public final class SetSystem {
    private final int[][] rowsOf;
    private final int[][] columnsOf;
    private final long entries;

    private SetSystem(int[][] rowsOf, int[][] columnsOf) {
        this.rowsOf = rowsOf;
        this.columnsOf = columnsOf;
        entries = Arrays.stream(rowsOf).mapToLong(rows -> rows.length).sum();
    }

    /** Takes each column's rows, ascending. */
    public static SetSystem ofColumns(int[][] rowsOf, int rows) {
        return new SetSystem(rowsOf, transpose(rowsOf, rows));
    }

    /** Takes each row's columns, in any order. */
    public static SetSystem ofRows(int[][] columnsOf, int columns) {
        return ofColumns(transpose(columnsOf, columns), columnsOf.length);
    }

    /** Returns, for each member, the sets that hold it, ascending. */
    public static int[][] transpose(int[][] sets, int members) {
        int[] count = new int[members];
        for (int[] set : sets) {
            for (int member : set) {
                count[member]++;
            }
        }
        int[][] holders = new int[members][];
        Arrays.setAll(holders, member -> new int[count[member]]);
        for (int set = sets.length - 1; set >= 0; set--) {
            for (int member : sets[set]) {
                holders[member][--count[member]] = set;
            }
        }
        return holders;
    }

    /** Returns the number of rows. */
    public int rows() {
        return columnsOf.length;
    }

    /** Returns the number of columns. */
    public int columns() {
        return rowsOf.length;
    }

    /** Returns the number of pairs of a column and a row that it covers. */
    public long entries() {
        return entries;
    }

    /** Returns the rows that a column covers. */
    public int[] rowsOf(int column) {
        return rowsOf[column];
    }

    /** Returns the columns that cover a row. */
    public int[] columnsOf(int row) {
        return columnsOf[row];
    }

    /** Returns whether all columns together are a cover. */
    public boolean isCoverable() {
        return Arrays.stream(columnsOf).allMatch(columns -> columns.length > 0);
    }

    /** Returns the system of some columns alone, numbered as listed. */
    public SetSystem only(int[] columns) {
        return ofColumns(Arrays.stream(columns).mapToObj(this::rowsOf).toArray(int[][]::new), rows());
    }

    /** Returns the columns whose rows no other column covers too; of equal ones, the first. */
    public int[] maximalColumns(SolveContext<?> context) {
        long[] sketch = new long[columns()];
        for (int column = 0; column < sketch.length; column++) {
            for (int row : rowsOf[column]) {
                sketch[column] |= 1L << row;
            }
        }
        IntArrayList[] keptOf = new IntArrayList[rows()];
        Arrays.setAll(keptOf, row -> new IntArrayList());
        BitSet kept = new BitSet();
        double[] size = Arrays.stream(rowsOf).mapToDouble(rows -> -rows.length).toArray();
        // Largest first, so that whatever holds a column has been kept before it.
        for (int column : Column.wrap(size).ascendingOrder()) {
            context.checkpoint();
            if (rowsOf[column].length > 0 && !isHeld(column, keptOf, sketch)) {
                kept.set(column);
                for (int row : rowsOf[column]) {
                    keptOf[row].add(column);
                }
            }
        }
        return kept.stream().toArray();
    }

    private boolean isHeld(int column, IntArrayList[] keptOf, long[] sketch) {
        IntArrayList rivals = keptOf[rowsOf[column][0]];
        for (int row : rowsOf[column]) {
            rivals = keptOf[row].size() < rivals.size() ? keptOf[row] : rivals;
        }
        for (int k = rivals.size() - 1; k >= 0; k--) {
            int rival = rivals.get(k);
            if ((sketch[column] & ~sketch[rival]) == 0 && holds(rowsOf[rival], rowsOf[column])) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether one ascending list has all members of another. */
    public static boolean holds(int[] all, int[] some) {
        int at = 0;
        for (int k = 0; k < some.length; k++, at++) {
            while (at < all.length && all[at] < some[k]) {
                at++;
            }
            if (all.length - at < some.length - k || all[at] != some[k]) {
                return false;
            }
        }
        return true;
    }
}
