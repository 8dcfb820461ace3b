package dev.locus.search.bound;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** Maximises a smooth concave function of values from 0 to their ceilings, by limited-memory BFGS on those that are free to move. */
public final class QuasiNewton {
    private static final int MEMORY = 8;
    private static final int MOST_BACKTRACKS = 12;

    /** Progress is judged over this many steps. */
    private static final int WINDOW = 10;

    private final Hill hill;
    private final double[] at;
    private final double[] ceilings;
    private final Deque<Step> steps = new ArrayDeque<>();
    private double[] slope;
    private double height;

    public interface Hill {
        /** Returns the function's value, and writes its gradient. */
        double height(double[] at, double[] slope);
    }

    /** A move, and how much the slope fell over it. */
    private record Step(double[] move, double[] fall, double curvature) {}

    /** Starts at some values, and changes them in place. */
    public QuasiNewton(Hill hill, double[] at, double[] ceilings) {
        this.hill = hill;
        this.at = at;
        this.ceilings = ceilings;
        slope = new double[at.length];
        height = hill.height(at, slope);
    }

    /** Takes up to {@code most} steps, the first of a given length for a unit of slope, while a window of them gains enough. */
    public void run(int most, double firstStride, double leastGain) {
        double before = height;
        for (int step = 1; step <= most; step++) {
            if (!move(direction(firstStride))) {
                if (steps.isEmpty()) {
                    return;
                }
                steps.clear();
            }
            if (step % WINDOW == 0) {
                if (height - before < leastGain) {
                    return;
                }
                before = height;
            }
        }
    }

    private boolean isHeld(int k) {
        return slope[k] > 0 ? at[k] >= ceilings[k] : at[k] <= 0;
    }

    private double[] direction(double firstStride) {
        double[] direction = new double[at.length];
        Arrays.setAll(direction, k -> isHeld(k) ? 0 : slope[k]);
        Step[] newestFirst = steps.toArray(Step[]::new);
        double[] along = new double[newestFirst.length];
        for (int s = 0; s < along.length; s++) {
            along[s] = dot(newestFirst[s].move(), direction) / newestFirst[s].curvature();
            add(direction, -along[s], newestFirst[s].fall());
        }
        double stride = along.length == 0
                ? firstStride
                : newestFirst[0].curvature() / dot(newestFirst[0].fall(), newestFirst[0].fall());
        Arrays.setAll(direction, k -> stride * direction[k]);
        for (int s = along.length - 1; s >= 0; s--) {
            add(
                    direction,
                    along[s] - dot(newestFirst[s].fall(), direction) / newestFirst[s].curvature(),
                    newestFirst[s].move());
        }
        Arrays.setAll(direction, k -> isHeld(k) ? 0 : direction[k]);
        return direction;
    }

    private boolean move(double[] direction) {
        double[] next = new double[at.length];
        double[] nextSlope = new double[at.length];
        double[] move = new double[at.length];
        double length = 1;
        for (int tries = 0; tries < MOST_BACKTRACKS; tries++, length *= 0.3) {
            for (int k = 0; k < at.length; k++) {
                next[k] = Math.max(0, Math.min(ceilings[k], at[k] + length * direction[k]));
                move[k] = next[k] - at[k];
            }
            double promised = dot(move, slope);
            double reached = promised > 0 ? hill.height(next, nextSlope) : height;
            if (reached > height + 1e-4 * Math.max(0, promised)) {
                double[] fall = new double[at.length];
                Arrays.setAll(fall, k -> move[k] == 0 ? 0 : slope[k] - nextSlope[k]);
                remember(new Step(move, fall, dot(move, fall)), promised);
                System.arraycopy(next, 0, at, 0, at.length);
                slope = nextSlope;
                height = reached;
                return true;
            }
        }
        return false;
    }

    /** Where the function is nearly straight, a slight curvature is assumed, so that the steps grow. */
    private void remember(Step step, double promised) {
        double least = 0.05 * promised;
        if (step.curvature() < least) {
            add(step.fall(), (least - step.curvature()) / dot(step.move(), step.move()), step.move());
        }
        steps.addFirst(new Step(step.move(), step.fall(), Math.max(least, step.curvature())));
        if (steps.size() > MEMORY) {
            steps.removeLast();
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static void add(double[] to, double times, double[] term) {
        for (int k = 0; k < to.length; k++) {
            to[k] += times * term[k];
        }
    }
}
