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

    boolean isEmpty() {
        return from == to;
    }

    /** Where x is the distance from the top down to a facility: moves the top up an edge. */
    void lengthen(double length) {
        for (int i = from; i < to; i++) {
            x[i] += length;
        }
    }

    /** Where x is the weight that leaves through the top: carries it up an edge. */
    void carry(double length) {
        for (int i = from; i < to; i++) {
            cost[i] += x[i] * length;
        }
        while (to - from > 1 && cost[to - 1] >= cost[to - 2]) {
            to--;
        }
    }

    /** Drops the points that are best only if each unit of x costs more than this. */
    void limitPrice(double most) {
        while (to - from > 1 && cost[from] - cost[from + 1] >= most * (x[from + 1] - x[from])) {
            from++;
        }
    }
}
