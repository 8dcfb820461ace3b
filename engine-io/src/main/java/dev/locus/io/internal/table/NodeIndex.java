package dev.locus.io.internal.table;

import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.locus.api.Ids;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * Numbers the distinct ids in some columns: whole numbers in ascending order, then texts in order of first mention.
 * Numbers that are dense, as they usually are, need only a bit each and no hashing.
 */
public final class NodeIndex implements Ids {
    private final IdTable table;
    private final int first;
    private final int numbers;
    /** The numbers in order, and where each is; both empty if the numbers are consecutive. */
    private final int[] listed;

    private final IntIntHashMap places;

    private NodeIndex(IdTable table, int first, int numbers, int[] listed) {
        this.table = table;
        this.first = first;
        this.numbers = numbers;
        this.listed = listed;
        places = new IntIntHashMap(listed.length);
        for (int i = 0; i < listed.length; i++) {
            places.put(listed[i], i);
        }
    }

    /** Returns the index of a table's ids, all of which are in these columns, and replaces each code by its node. */
    public static NodeIndex renumber(IdTable table, int[]... columns) {
        int largest = -1;
        long count = 0;
        for (int[] codes : columns) {
            for (int code : codes) {
                largest = Math.max(largest, code);
            }
            count += codes.length;
        }
        NodeIndex index = largest / 64 <= count ? dense(table, largest, columns) : sparse(table, columns);
        if (index.first != 0 || index.listed.length > 0 || table.texts() > 0) {
            for (int[] codes : columns) {
                for (int i = 0; i < codes.length; i++) {
                    codes[i] = index.node(codes[i]);
                }
            }
        }
        return index;
    }

    private static NodeIndex dense(IdTable table, int largest, int[][] columns) {
        long[] words = new long[largest / 64 + 1];
        for (int[] codes : columns) {
            for (int code : codes) {
                if (code >= 0) {
                    words[code >> 6] |= 1L << code;
                }
            }
        }
        BitSet seen = BitSet.valueOf(words);
        int first = Math.max(0, seen.nextSetBit(0));
        int numbers = seen.cardinality();
        return new NodeIndex(
                table,
                first,
                numbers,
                first + numbers == largest + 1 ? new int[0] : seen.stream().toArray());
    }

    private static NodeIndex sparse(IdTable table, int[][] columns) {
        IntHashSet seen = new IntHashSet();
        Arrays.stream(columns)
                .flatMapToInt(Arrays::stream)
                .filter(code -> code >= 0)
                .forEach(seen::add);
        int[] listed = seen.toArray();
        Arrays.sort(listed);
        return new NodeIndex(table, 0, listed.length, listed);
    }

    /** Returns the node, among any ids, of an id that has a code in some table; -1 if there is none. */
    public static int find(Ids ids, IdTable table, int code) {
        return ids instanceof NodeIndex index
                ? index.node(index.table.translate(code, table))
                : ids.indexOf(table.text(code));
    }

    private int node(int code) {
        if (code < 0) {
            return code == IdTable.ABSENT ? -1 : numbers + ~code;
        }
        if (listed.length > 0) {
            return places.getOrDefault(code, -1);
        }
        return code >= first && code - first < numbers ? code - first : -1;
    }

    @Override
    public int size() {
        return numbers + table.texts();
    }

    @Override
    public String get(int node) {
        if (Objects.checkIndex(node, size()) >= numbers) {
            return table.text(~(node - numbers));
        }
        return table.text(listed.length > 0 ? listed[node] : first + node);
    }

    @Override
    public int indexOf(String id) {
        return node(table.find(id));
    }
}
