package dev.locus.search.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Matrices of bits, a word at a time: the covers are dense, and setting their bits one by one would take most of a solve. */
public final class Bits {
    private Bits() {}

    /** The places, among the first {@code count}, whose cost is within a reach. */
    public static BitSet within(double[] costs, int count, double reach) {
        long[] words = new long[wordsFor(count)];
        for (int i = 0; i < count; i++) {
            words[i / Long.SIZE] |= (costs[i] <= reach ? 1L : 0L) << i;
        }
        return BitSet.valueOf(words);
    }

    /** For each member, the sets that hold it. */
    public static List<BitSet> transpose(List<BitSet> sets, int members) {
        long[][] given = sets.stream().map(BitSet::toLongArray).toArray(long[][]::new);
        long[][] turned = new long[Long.SIZE][wordsFor(given.length)];
        long[] block = new long[Long.SIZE];
        List<BitSet> holders = new ArrayList<>(members);
        for (int across = 0; across < wordsFor(members); across++) {
            for (int down = 0; down < turned[0].length; down++) {
                Arrays.fill(block, 0);
                for (int i = 0; i < Math.min(Long.SIZE, given.length - down * Long.SIZE); i++) {
                    long[] set = given[down * Long.SIZE + i];
                    block[i] = across < set.length ? set[across] : 0;
                }
                transposeBlock(block);
                for (int i = 0; i < Long.SIZE; i++) {
                    turned[i][down] = block[i];
                }
            }
            for (int i = 0; i < Long.SIZE && holders.size() < members; i++) {
                holders.add(BitSet.valueOf(turned[i]));
            }
        }
        return holders;
    }

    /** Swaps the two off-diagonal quarters of the 64 × 64 bits, then those of each quarter, and so on. */
    private static void transposeBlock(long[] block) {
        long lower = 0xFFFF_FFFFL;
        for (int half = Long.SIZE / 2; half > 0; half /= 2, lower ^= lower << half) {
            for (int i = 0; i < Long.SIZE; i = (i + half + 1) & ~half) {
                long differing = ((block[i] >>> half) ^ block[i + half]) & lower;
                block[i] ^= differing << half;
                block[i + half] ^= differing;
            }
        }
    }

    private static int wordsFor(int bits) {
        return (bits + Long.SIZE - 1) / Long.SIZE;
    }
}
