package dev.locus.io.internal.table;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.locus.api.Ids;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** One id per row, in the rows' order. Ids may repeat, as towns' names do. */
public final class RowIds implements RepeatingIds {
    private final IdTable table;
    private final int[] codes;
    private @Nullable IntIntHashMap firstRows;
    private final BitSet repeated = new BitSet();

    /** Takes the code of each row's id. */
    public RowIds(IdTable table, int[] codes) {
        this.table = table;
        this.codes = codes;
    }

    /** Returns the ids of some rows. */
    public static Ids pick(Ids all, int[] rows) {
        IdTable table = new IdTable();
        return new RowIds(
                table,
                Arrays.stream(rows).mapToObj(all::get).mapToInt(table::add).toArray());
    }

    @Override
    public int size() {
        return codes.length;
    }

    @Override
    public String get(int row) {
        return table.text(codes[row]);
    }

    @Override
    public synchronized int indexOf(String id) {
        if (firstRows == null) {
            firstRows = new IntIntHashMap(codes.length);
            for (int row = 0; row < codes.length; row++) {
                if (!firstRows.putIfAbsent(codes[row], row)) {
                    repeated.set(firstRows.get(codes[row]));
                }
            }
        }
        return firstRows.getOrDefault(table.find(id), -1);
    }

    @Override
    public synchronized boolean isRepeated(int row) {
        return repeated.get(row);
    }
}
