package dev.locus.treepmedian;

import java.util.ArrayList;
import java.util.List;

/** Collects the lower hull of candidates that come in sorted batches. Facility sets are joined only for the survivors. */
final class HullBuilder {
    private Points hull = new Points();
    private Points merged = new Points();
    private final Points batch = new Points();
    /** Two hulls for each batch so far. */
    private final List<Hull> sources = new ArrayList<>();

    /** Each point remembers its batch and its places in that batch's two hulls. */
    private static final class Points {
        double[] x = new double[16];
        double[] cost = new double[16];
        int[] origin = new int[48];
        int size;

        void reset(int capacity) {
            size = 0;
            if (x.length < capacity) {
                x = new double[2 * capacity];
                cost = new double[2 * capacity];
                origin = new int[6 * capacity];
            }
        }

        /** Adds a point whose x is the largest so far, and keeps the chain convex and falling. */
        void add(double newX, double newCost, int source, int one, int other) {
            int at = Hull.placeFor(x, cost, 0, size, newX, newCost);
            if (at < 0) {
                return;
            }
            x[at] = newX;
            cost[at] = newCost;
            origin[3 * at] = source;
            origin[3 * at + 1] = one;
            origin[3 * at + 2] = other;
            size = at + 1;
        }

        void addFrom(Points points, int i) {
            add(points.x[i], points.cost[i], points.origin[3 * i], points.origin[3 * i + 1], points.origin[3 * i + 2]);
        }
    }

    /** Adds both parts served from outside: the Minkowski sum, which takes the steeper edge first. */
    void addBothOutside(Hull one, Hull other) {
        Points points = begin(one, other);
        int i = one.from;
        int j = other.from;
        while (true) {
            points.add(one.x[i] + other.x[j], one.cost[i] + other.cost[j], sources.size() - 2, i, j);
            if (i == one.to - 1 && j == other.to - 1) {
                break;
            }
            boolean advanceOne = j == other.to - 1
                    || (i < one.to - 1
                            && (one.cost[i] - one.cost[i + 1]) * (other.x[j + 1] - other.x[j])
                                    >= (other.cost[j] - other.cost[j + 1]) * (one.x[i + 1] - one.x[i]));
            i += advanceOne ? 1 : 0;
            j += advanceOne ? 0 : 1;
        }
        mergeBatch();
    }

    /** Adds one part served from inside, whose facility is the outside for the other. The farther that is, the less weight goes to it. */
    void addInsideServing(Hull inside, Hull outside) {
        if (inside.isEmpty()) {
            return;
        }
        Points points = begin(inside, outside);
        int j = outside.to - 1;
        for (int i = inside.from; i < inside.to; i++) {
            double distance = inside.x[i];
            while (j > outside.from
                    && outside.cost[j - 1] - outside.cost[j] <= distance * (outside.x[j] - outside.x[j - 1])) {
                j--;
            }
            points.add(distance, inside.cost[i] + outside.cost[j] + distance * outside.x[j], sources.size() - 2, i, j);
        }
        mergeBatch();
    }

    /** Adds the cheapest way of a hull that is served from inside, as one that sends no weight out. */
    void addSelfServed(Hull inside) {
        if (!inside.isEmpty()) {
            begin(inside, Hull.EMPTY).add(0, inside.cost[inside.to - 1], sources.size() - 2, inside.to - 1, -1);
            mergeBatch();
        }
    }

    /** Returns the hull of the points of two. */
    Hull union(Hull one, Hull other) {
        for (Hull whole : List.of(one, other)) {
            Points points = begin(whole, Hull.EMPTY);
            for (int i = whole.from; i < whole.to; i++) {
                points.add(whole.x[i], whole.cost[i], sources.size() - 2, i, -1);
            }
            mergeBatch();
        }
        return build();
    }

    /** The first batch is the hull so far, and needs no merge. */
    private Points begin(Hull one, Hull other) {
        sources.add(one);
        sources.add(other);
        batch.size = 0;
        Points points = hull.size == 0 ? hull : batch;
        points.reset(one.size() + other.size());
        return points;
    }

    private void mergeBatch() {
        if (batch.size == 0) {
            return;
        }
        merged.reset(hull.size + batch.size);
        for (int i = 0, j = 0; i < hull.size || j < batch.size; ) {
            if (j == batch.size || (i < hull.size && hull.x[i] <= batch.x[j])) {
                merged.addFrom(hull, i++);
            } else {
                merged.addFrom(batch, j++);
            }
        }
        Points spare = hull;
        hull = merged;
        merged = spare;
    }

    /** Returns the hull, and starts afresh. */
    Hull build() {
        Hull built = hull.size == 0 ? Hull.EMPTY : new Hull(hull.size);
        System.arraycopy(hull.x, 0, built.x, 0, hull.size);
        System.arraycopy(hull.cost, 0, built.cost, 0, hull.size);
        for (int i = 0; i < hull.size; i++) {
            int source = hull.origin[3 * i];
            int other = hull.origin[3 * i + 2];
            Opened first = sources.get(source).opened[hull.origin[3 * i + 1]];
            built.opened[i] = other < 0 ? first : first.and(sources.get(source + 1).opened[other]);
        }
        hull.size = 0;
        sources.clear();
        return built;
    }
}
