package dev.locus.support;

/** Selection and sorting by three-way partitions around pseudo-random pivots, so ties and sorted input cost nothing extra. */
public final class Selection {
    private static final int SMALL = 12;

    private Selection() {}

    /** Returns the value of a rank, counted from 0, among the first {@code count} keys, which it reorders. */
    public static double select(double[] keys, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = pivot(keys, low, high + 1);
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    swap(keys, i++, j--);
                }
            }
            if (rank > j && rank < i) {
                return pivot;
            }
            high = rank <= j ? j : high;
            low = rank >= i ? i : low;
        }
        return keys[rank];
    }

    /** Returns the least key at or below which the weights add up to the target. It reorders both arrays alike. */
    public static double weighted(double[] keys, double[] weights, int count, double target) {
        int low = 0;
        int high = count;
        double missing = target;
        while (true) {
            double pivot = pivot(keys, low, high);
            int less = low;
            int greater = high;
            double below = 0;
            double equal = 0;
            for (int i = low; i < greater; ) {
                if (keys[i] < pivot) {
                    below += weights[i];
                    swap(weights, i, less);
                    swap(keys, i++, less++);
                } else if (keys[i] > pivot) {
                    swap(weights, i, --greater);
                    swap(keys, i, greater);
                } else {
                    equal += weights[i++];
                }
            }
            if (below >= missing && less > low) {
                high = less;
            } else if (below + equal >= missing || greater == high) {
                return pivot;
            } else {
                missing -= below + equal;
                low = greater;
            }
        }
    }

    /** Sorts a range of keys, and moves each key's payload with it. It recurses to a depth of log n at most. */
    public static void sort(double[] keys, int[] payload, int from, int to) {
        int low = from;
        int high = to;
        while (high - low > SMALL) {
            double pivot = pivot(keys, low, high);
            int middle = partition(keys, payload, low, high, pivot);
            if (middle == low) {
                // The pivot is the least key, and all its equals are in place after this.
                low = pivot == Double.POSITIVE_INFINITY
                        ? high
                        : partition(keys, payload, low, high, Math.nextUp(pivot));
            } else if (middle - low < high - middle) {
                sort(keys, payload, low, middle);
                low = middle;
            } else {
                sort(keys, payload, middle, high);
                high = middle;
            }
        }
        insertionSort(keys, payload, low, high);
    }

    /** Returns the end of the keys below a pivot. It swaps every key, because a branch here could not be predicted. */
    private static int partition(double[] keys, int[] payload, int from, int to, double pivot) {
        int lower = from;
        for (int i = from; i < to; i++) {
            double key = keys[i];
            int carried = payload[i];
            keys[i] = keys[lower];
            payload[i] = payload[lower];
            keys[lower] = key;
            payload[lower] = carried;
            lower += key < pivot ? 1 : 0;
        }
        return lower;
    }

    private static void insertionSort(double[] keys, int[] payload, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            double key = keys[i];
            int carried = payload[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                payload[at] = payload[at - 1];
            }
            keys[at] = key;
            payload[at] = carried;
        }
    }

    /** The median of three keys whose places are a hash of the range, so that runs are repeatable. */
    private static double pivot(double[] keys, int from, int to) {
        long hash = (from * 0x9E3779B97F4A7C15L + to) * 0xBF58476D1CE4E5B9L;
        long size = (long) to - from;
        double a = keys[from + (int) (((hash >>> 43) * size) >>> 21)];
        double b = keys[from + (int) ((((hash >>> 22) & 0x1FFFFF) * size) >>> 21)];
        double c = keys[from + (int) ((((hash >>> 1) & 0x1FFFFF) * size) >>> 21)];
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
