package dev.locus.linfcenter;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/** Finds the worst-served point of every block of the input. Its loops have no branches: whether a point is beyond a limit is the sign of a difference. */
final class Scan {
    /** The distances of one block fit in the first-level cache. */
    private static final int BLOCK = 1024;

    private static final int BLOCKS_PER_TASK = 64;

    private Scan() {}

    /** Returns one point from each block in which some point is not served. */
    static int[] unserved(Demands demands, Fit fit, SolveContext<?> context) {
        int[] worst = new int[(demands.size() + BLOCK - 1) / BLOCK];
        context.parallel((worst.length + BLOCKS_PER_TASK - 1) / BLOCKS_PER_TASK, task -> {
            context.checkpoint();
            double[] distance = new double[BLOCK];
            long[][] signs = new long[2][BLOCK];
            for (int block = task * BLOCKS_PER_TASK;
                    block < Math.min(worst.length, (task + 1) * BLOCKS_PER_TASK);
                    block++) {
                worst[block] = worstOf(demands, fit, block * BLOCK, distance, signs[0], signs[1]);
            }
        });
        return Arrays.stream(worst).filter(point -> point >= 0).toArray();
    }

    private static int worstOf(Demands demands, Fit fit, int first, double[] distance, long[] beyond, long[] missed) {
        int count = Math.min(BLOCK, demands.size() - first);
        Column weights = demands.points().weights();
        Arrays.fill(missed, -1);
        for (int f = 0; f < fit.limits().length; f++) {
            Facility facility = fit.facilities().get(f);
            Arrays.fill(beyond, 0);
            Arrays.fill(distance, 0, demands.isTurned() ? count : 0, 0);
            for (int k = 0; k < demands.dimension(); k++) {
                Column axis = demands.points().axis(k);
                if (demands.isTurned()) {
                    addGaps(axis, first, count, axis.get(facility.anchor()), facility.offset()[k], distance);
                } else {
                    markBeyond(
                            axis,
                            weights,
                            first,
                            count,
                            axis.get(facility.anchor()),
                            facility.offset()[k],
                            fit.limits()[f],
                            beyond);
                }
            }
            for (int i = 0; demands.isTurned() && i < count; i++) {
                beyond[i] = Double.doubleToRawLongBits(fit.limits()[f] - weights.get(first + i) * distance[i]);
            }
            keepBoth(missed, beyond);
        }
        return worstMissed(demands, fit, first, count, missed);
    }

    private static int worstMissed(Demands demands, Fit fit, int first, int count, long[] missed) {
        double largest = 0;
        int worst = -1;
        for (int i = 0; i < count; i++) {
            // The one branch: a miss is rare, so it is predicted.
            double excess = missed[i] < 0 ? fit.excess(demands, first + i) : 0;
            if (excess > largest) {
                largest = excess;
                worst = first + i;
            }
        }
        return worst;
    }

    private static void keepBoth(long[] missed, long[] beyond) {
        for (int i = 0; i < missed.length; i++) {
            missed[i] &= beyond[i];
        }
    }

    private static void markBeyond(
            Column axis,
            Column weights,
            int first,
            int count,
            double anchor,
            double offset,
            double limit,
            long[] beyond) {
        for (int i = 0; i < count; i++) {
            beyond[i] |= Double.doubleToRawLongBits(
                    limit - weights.get(first + i) * Math.abs(axis.get(first + i) - anchor - offset));
        }
    }

    private static void addGaps(Column axis, int first, int count, double anchor, double offset, double[] distance) {
        for (int i = 0; i < count; i++) {
            distance[i] += Math.abs(axis.get(first + i) - anchor - offset);
        }
    }
}
