package dev.locus.treepmedian;

/**
 * Ways to serve a subtree, as points (x, cost) with x rising and cost falling convexly. Whatever happens outside adds to a
 * point's cost something concave and rising in its x, so no point above this hull can be best.
 */
final class Hull {
    static final Hull EMPTY = new Hull(0);

    final double[] x;
    final double[] cost;
    final Opened[] opened;
    /** The points that are still of use. */
    int from;

    int to;

    Hull(int size) {
        x = new double[size];
        cost = new double[size];
        opened = new Opened[size];
        to = size;
    }

    static Hull of(double x, Opened opened) {
        Hull hull = new Hull(1);
        hull.x[0] = x;
        hull.opened[0] = opened;
        return hull;
    }

    /** A facility at the top itself. */
    static Hull paid(double fee, Opened opened) {
        Hull hull = of(0, opened);
        hull.cost[0] = fee;
        return hull;
    }

    boolean isEmpty() {
        return from == to;
    }

    int size() {
        return to - from;
    }

    /**
     * Returns where a point goes that has the largest x so far, if the chain before it is to stay convex and falling; or -1 if
     * it is of no use.
     */
    static int placeFor(double[] x, double[] cost, int from, int to, double newX, double newCost) {
        if (to > from && newCost >= cost[to - 1]) {
            return -1;
        }
        int last = to - 1;
        while (last >= from && (x[last] >= newX || (last > from && isAboveChord(x, cost, last, newX, newCost)))) {
            last--;
        }
        return last + 1;
    }

    private static boolean isAboveChord(double[] x, double[] cost, int point, double endX, double endCost) {
        return (cost[point - 1] - cost[point]) * (endX - x[point])
                <= (cost[point] - endCost) * (x[point] - x[point - 1]);
    }

    /**
     * Charges each point a price for each unit of its x and a fee, and then shifts its x. That keeps a hull convex, but rounding
     * can tilt a very short edge any way, and the scans rely on the slopes' order. So the chain is laid again.
     */
    void move(double price, double fee, double shift) {
        int end = from;
        for (int i = from; i < to; i++) {
            double newX = x[i] + shift;
            double newCost = cost[i] + price * x[i] + fee;
            int place = placeFor(x, cost, from, end, newX, newCost);
            if (place >= 0) {
                x[place] = newX;
                cost[place] = newCost;
                opened[place] = opened[i];
                end = place + 1;
            }
        }
        to = end;
    }

    /** Drops the points that are best only if each unit of x costs more than this. */
    void limitPrice(double most) {
        from = firstWorthIt(most);
    }

    private int firstWorthIt(double price) {
        int i = from;
        while (i < to - 1 && cost[i] - cost[i + 1] >= price * (x[i + 1] - x[i])) {
            i++;
        }
        return i;
    }

    /** Returns a copy with only the points that have a small x, or that are best at some price up to a limit. */
    Hull ends(double smallX, double mostPrice) {
        int back = firstWorthIt(mostPrice);
        int front = from;
        while (front < back && x[front] <= smallX) {
            front++;
        }
        Hull ends = new Hull(front - from + to - back);
        copy(from, front, ends, 0);
        copy(back, to, ends, front - from);
        return ends;
    }

    private void copy(int start, int end, Hull target, int at) {
        System.arraycopy(x, start, target.x, at, end - start);
        System.arraycopy(cost, start, target.cost, at, end - start);
        System.arraycopy(opened, start, target.opened, at, end - start);
    }
}
