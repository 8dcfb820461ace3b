package dev.locus.tree2median;

/** A binary heap of cuts by weight. */
final class CutQueue {
    private final int[] cuts;
    private final double[] weights;
    private int size;

    CutQueue(int capacity) {
        cuts = new int[capacity];
        weights = new double[capacity];
    }

    int lightest() {
        return cuts[0];
    }

    void add(int cut, double weight) {
        int at = size++;
        for (; at > 0 && weights[(at - 1) / 2] > weight; at = (at - 1) / 2) {
            put(at, cuts[(at - 1) / 2], weights[(at - 1) / 2]);
        }
        put(at, cut, weight);
    }

    void removeLightest() {
        size--;
        replaceLightest(cuts[size], weights[size]);
    }

    void replaceLightest(int cut, double weight) {
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            int lighter = child + 1 < size && weights[child + 1] < weights[child] ? child + 1 : child;
            if (weights[lighter] >= weight) {
                break;
            }
            put(at, cuts[lighter], weights[lighter]);
            at = lighter;
        }
        put(at, cut, weight);
    }

    private void put(int at, int cut, double weight) {
        cuts[at] = cut;
        weights[at] = weight;
    }
}
