package dev.locus.linfcenter;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;

/** Finds the worst-served point of every block of the input. Its loops have no branches, so the JIT vectorises them. */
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
            double[] excess = new double[BLOCK];
            for (int block = task * BLOCKS_PER_TASK;
                    block < Math.min(worst.length, (task + 1) * BLOCKS_PER_TASK);
                    block++) {
                worst[block] = worstOf(demands, fit, block * BLOCK, distance, excess);
            }
        });
        return Arrays.stream(worst).filter(point -> point >= 0).toArray();
    }

    private static int worstOf(Demands demands, Fit fit, int first, double[] distance, double[] excess) {
int count = Math.min(BLOCK, demands.size() - first);
        Arrays.fill(excess, Double.POSITIVE_INFINITY);
        for (int f = 0; f < fit.limits().length; f++) {
            Facility facility = fit.facilities().get(f);
            Arrays.fill(distance, 0);
            for (int k = 0; k < demands.dimension(); k++) {
                Column axis = demands.points().axis(k);
                if (demands.isTurned()) {
                    addGaps(axis, first, count, axis.get(facility.anchor()), facility.offset()[k], distance);
                } else {
                    keepLargerGaps(axis, first, count, axis.get(facility.anchor()), facility.offset()[k], distance);
                }
            }
            keepSmallerExcess(demands.points().weights(), first, count, distance, fit.limits()[f], excess);
        }
        double largest = 0;
        int worst = -1;
        for (int i = 0; i < count; i++) {
            // The one branch: a new record is rare, so it is predicted.
            if (excess[i] > largest) {
                largest = excess[i];
                worst = first + i;
            }
        }
        return worst;
    }

    private static void addGaps(Column axis, int first, int count, double anchor, double offset, double[] distance) {
        for (int i = 0; i < count; i++) {
            distance[i] += Math.abs(axis.get(first + i) - anchor - offset);
        }
    }

    private static void keepLargerGaps(
            Column axis, int first, int count, double anchor, double offset, double[] distance) {
        for (int i = 0; i < count; i++) {
            distance[i] = Math.max(distance[i], Math.abs(axis.get(first + i) - anchor - offset));
        }
    }

    private static void keepSmallerExcess(
            Column weights, int first, int count, double[] distance, double limit, double[] excess) {
        for (int i = 0; i < count; i++) {
            excess[i] = Math.min(excess[i], weights.get(first + i) * distance[i] - limit);
        }
    }
}
