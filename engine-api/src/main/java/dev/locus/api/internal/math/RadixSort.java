package dev.locus.api.internal.math;

/** A stable least-significant-digit sort. Whole values take one pass per log n bits of their range. */
public final class RadixSort {
    private static final int MOST_DIGIT_BITS = 12;

    private RadixSort() {}

    /** Returns the indices in order. If {@code whole}, the values are whole and less than 2^53 above the least. */
    public static int[] order(double[] values, boolean whole, double least) {
        int size = values.length;
        long[] keys = new long[size];
        int[] order = new int[size];
        long varying = 0;
        for (int i = 0; i < size; i++) {
            keys[i] = whole ? (long) (values[i] - least) : sortableBits(values[i]);
            varying |= keys[i] ^ keys[0];
            order[i] = i;
        }
        int digitBits = Math.max(4, Math.min(MOST_DIGIT_BITS, 32 - Integer.numberOfLeadingZeros(size)));
        int mask = (1 << digitBits) - 1;
        long[] movedKeys = new long[size];
        int[] movedOrder = new int[size];
        for (int shift = 0; shift < Long.SIZE; shift += digitBits) {
            if (((varying >>> shift) & mask) != 0) {
                distribute(keys, order, movedKeys, movedOrder, shift, mask);
                long[] spareKeys = keys;
                keys = movedKeys;
                movedKeys = spareKeys;
                int[] spareOrder = order;
                order = movedOrder;
                movedOrder = spareOrder;
            }
        }
        return order;
    }

    /** Bits whose unsigned order is the numbers' order. Adding 0.0 turns -0.0 into 0.0. */
    private static long sortableBits(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ ((bits >> 63) | Long.MIN_VALUE);
    }

    private static void distribute(long[] keys, int[] order, long[] toKeys, int[] toOrder, int shift, int mask) {
        int[] next = new int[mask + 2];
        for (long key : keys) {
            next[((int) (key >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = 0; i < keys.length; i++) {
            int at = next[(int) (keys[i] >>> shift) & mask]++;
            toKeys[at] = keys[i];
            toOrder[at] = order[i];
        }
    }
}
