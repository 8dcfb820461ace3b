package dev.locus.search.assign;

/** The most profit that fits in one site, by Horowitz and Sahni's search or, for split clients, greedily. It is used again and again. */
final class Knapsack {
    /** After this many steps the search gives way to the greedy bound. */
    private static final int MOST_STEPS = 3000;

    private final int[] client;
    private final double[] profit;
    private final double[] load;
    private final double[] taken;
    private final boolean[] trial;
    private int size;
    private int steps;
    private double best;

    /** The profit of a unit of load at the margin of the greedy filling, and that filling's profit. */
    double margin;

    double relaxed;

    Knapsack(int clients) {
        client = new int[clients];
        profit = new double[clients];
        load = new double[clients];
        taken = new double[clients];
        trial = new boolean[clients];
    }

    void clear() {
        size = 0;
    }

    void add(int item, double gain, double weight) {
        client[size] = item;
        profit[size] = gain;
        load[size++] = weight;
    }

    int size() {
        return size;
    }

    int client(int item) {
        return client[item];
    }

    double taken(int item) {
        return taken[item];
    }

    /** Returns a profit that no filling passes. */
    double solve(double room, boolean split) {
        double all = 0;
        for (int k = 0; k < size; k++) {
            all += load[k];
        }
        if (all > room) {
            sort();
        }
        double left = room;
        relaxed = 0;
        margin = 0;
        for (int k = 0; k < size; k++) {
            taken[k] = load[k] <= left ? 1 : left / load[k];
            margin = margin == 0 && taken[k] < 1 ? profit[k] / load[k] : margin;
            relaxed += taken[k] * profit[k];
            left = Math.max(0, left - load[k]);
        }
        if (split || margin == 0 || size > 200) {
            return relaxed;
        }
        steps = 0;
        best = -1;
        search(0, room, 0);
        return steps > MOST_STEPS ? relaxed : best;
    }

    /** Returns the most profit of a split filling that has exactly a load, whatever the sign of the profits; minus infinity if there is too little. */
    double fill(double wanted) {
        sort();
        double left = wanted;
        double gained = 0;
        for (int k = 0; k < size; k++) {
            taken[k] = load[k] <= left ? 1 : left / load[k];
            gained += taken[k] * profit[k];
            left = Math.max(0, left - load[k]);
        }
        return left > 0 ? Double.NEGATIVE_INFINITY : gained;
    }

    /** By falling profit for a unit of load, with Shell's gaps. */
    private void sort() {
        for (int gap = size > 40 ? size / 3 : 1; gap > 0; gap = gap == 1 ? 0 : gap / 3 + 1) {
            for (int k = gap; k < size; k++) {
                int item = client[k];
                double gain = profit[k];
                double weight = load[k];
                int at = k;
                for (; at >= gap && profit[at - gap] * weight < gain * load[at - gap]; at -= gap) {
                    client[at] = client[at - gap];
                    profit[at] = profit[at - gap];
                    load[at] = load[at - gap];
                }
                client[at] = item;
                profit[at] = gain;
                load[at] = weight;
            }
        }
    }

    private void search(int from, double room, double gained) {
        double most = gained;
        double left = room;
        int k = from;
        for (; k < size && load[k] <= left; k++) {
            most += profit[k];
            left -= load[k];
        }
        if (++steps > MOST_STEPS || (k < size ? most + profit[k] * left / load[k] : most) <= best) {
            return;
        }
        if (k == size) {
            best = most;
            for (int item = 0; item < size; item++) {
                taken[item] = item >= from || trial[item] ? 1 : 0;
            }
            return;
        }
        trial[from] = true;
        if (load[from] <= room) {
            search(from + 1, room - load[from], gained + profit[from]);
        }
        trial[from] = false;
        search(from + 1, room, gained);
    }
}
