package dev.locus.linfcenter;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.locus.api.PointSet;
import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The few points that decide the answer, with the radius of each pair of them. A solver fits facilities to these, and asks for
 * more while the facilities miss any other point.
 *
 * <p>New points come from a pool: at first an even sample, then also the worst of every block in each full scan. The input
 * is scanned only when the whole pool is served, so there are few scans in any order of input.
 */
final class ActiveSet {
    private static final int SAMPLE = 2048;

    private final Demands demands;
    private final SolveContext<?> context;
    private final IntArrayList active = new IntArrayList();
    private final IntHashSet members = new IntHashSet();
    private final List<double[]> pairRadii = new ArrayList<>();
    private final IntArrayList pool = new IntArrayList();
    private final boolean poolIsEverything;
    private int scans;

    ActiveSet(Demands demands, SolveContext<?> context) {
        this.demands = demands;
        this.context = context;
        int stride = (demands.size() + SAMPLE - 1) / SAMPLE;
        for (int point = 0; point < demands.size(); point += stride) {
            pool.add(point);
        }
        poolIsEverything = stride == 1;
        add(demands.heaviest());
    }

    /** The work on the pool and the active points, and that of the scans. */
    static Map<String, Double> work(PointSet points) {
        double dimension = points.dimension();
        double pooled = Math.min(points.size(), SAMPLE + points.size() / 500.0);
        double active = Math.min(points.size(), 20 + 10 * dimension);
        return Map.of("scans", points.size() * (dimension + 1), "pool", pooled * dimension, "pairs", active * active);
    }

    static double bytes(PointSet points) {
        return points.size() / 10.0 + 4 * Math.pow(Math.min(points.size(), 100 + 40.0 * points.dimension()), 2);
    }

    int size() {
        return active.size();
    }

    int[] points() {
        return active.toArray();
    }

    int scans() {
        return scans;
    }

    /** The least radius at which one facility serves two active points, given by their places in this set. */
    double pairRadius(int one, int other) {
        return one == other ? 0 : pairRadii.get(Math.max(one, other))[Math.min(one, other)];
    }

    /** Adds some of the points that the facilities miss, and returns whether there were any. */
    boolean addMissedBy(Fit fit) {
        context.checkpoint();
        if (addFromPool(fit, 0)) {
            return true;
        }
        if (poolIsEverything) {
            return false;
        }
        int checked = pool.size();
        pool.add(Scan.unserved(demands, fit, context));
        scans++;
        return addFromPool(fit, checked);
    }

    /** Takes the worst point of each of several interleaved parts of the pool, which spreads them over its sides. */
    private boolean addFromPool(Fit fit, int from) {
        int[] worst = new int[4 + 2 * demands.dimension()];
        double[] excess = new double[worst.length];
        for (int i = from; i < pool.size(); i++) {
            double missed = fit.excess(demands, pool.get(i));
            if (missed > excess[i % worst.length] && !members.contains(pool.get(i))) {
                excess[i % worst.length] = missed;
                worst[i % worst.length] = pool.get(i);
            }
        }
        int before = size();
        for (int part = 0; part < worst.length; part++) {
            if (excess[part] > 0) {
                add(worst[part]);
            }
        }
        return size() > before;
    }

    private void add(int point) {
        if (members.add(point)) {
            double[] radii = new double[active.size()];
            Arrays.setAll(radii, i -> demands.pairRadius(point, active.get(i)));
            pairRadii.add(radii);
            active.add(point);
        }
    }
}
