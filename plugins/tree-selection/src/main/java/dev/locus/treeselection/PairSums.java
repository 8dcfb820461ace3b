package dev.locus.treeselection;

import dev.locus.api.spi.SolveContext;

/** Counts and samples a decomposition's distances by two pointers in each block, on all threads. Counts are per task. */
final class PairSums {
    private final Decomposition paths;
    private final double[] distance;
    private final int[] tasks;
    private final SolveContext<?> context;

    PairSums(Decomposition paths, SolveContext<?> context) {
        this.paths = paths;
        this.distance = paths.distances();
        this.tasks = paths.blockTasks();
        this.context = context;
    }

    long[] countBelow(double length) {
        long[] counts = new long[tasks.length - 1];
        context.parallel(counts.length, task -> {
            context.checkpoint();
            long count = 0;
            for (int block = tasks[task]; block < tasks[task + 1]; block++) {
                count += countBelow(
                        paths.from(block, 0), paths.to(block, 0), paths.from(block, 1), paths.to(block, 1), length);
            }
            counts[task] = count;
        });
        return counts;
    }

    private long countBelow(int firstRow, int endRow, int firstColumn, int endColumn, double length) {
        if (distance[endRow - 1] + distance[endColumn - 1] < length) {
            return (long) (endRow - firstRow) * (endColumn - firstColumn);
        }
        long count = 0;
        for (int row = firstRow, end = endColumn; row < endRow && end > firstColumn; ) {
            // All ones if the sum is below the length. Which pointer moves is too random for a branch.
            int below = (int) (Double.doubleToRawLongBits(distance[row] + distance[end - 1] - length) >> 63);
            count += (end - firstColumn) & below;
            row -= below;
            end += ~below;
        }
        return count;
    }

    /**
     * Returns one distance out of every {@code stride} from {@code low} until {@code high}; with a stride of 1, all of them.
     *
     * @param inRange how many such distances each task has
     */
    double[] sample(double low, double high, long[] inRange, long stride) {
        long[] before = new long[inRange.length + 1];
        for (int task = 0; task < inRange.length; task++) {
            before[task + 1] = before[task] + inRange[task];
        }
        double[] sample = new double[(int) (before[inRange.length] / stride)];
        context.parallel(inRange.length, task -> {
            context.checkpoint();
            long passed = before[task];
            for (int block = tasks[task]; block < tasks[task + 1] && passed < before[task + 1]; block++) {
                passed = sampleBlock(block, low, high, passed, stride, sample);
            }
        });
        return sample;
    }

    /** Takes those of a block's distances in range whose running number is a pick. Returns the number after the block. */
    private long sampleBlock(int block, double low, double high, long passedBefore, long stride, double[] sample) {
        int first = paths.from(block, 1);
        int from = paths.to(block, 1);
        int to = from;
        if (distance[paths.to(block, 0) - 1] + distance[to - 1] < low) {
            return passedBefore;
        }
        long passed = passedBefore;
        long slot = passed / stride + (pick(passed / stride, stride) < passed ? 1 : 0);
        long next = pick(slot, stride);
        for (int row = paths.from(block, 0); row < paths.to(block, 0) && to > first; row++) {
            while (to > first && distance[row] + distance[to - 1] >= high) {
                to--;
            }
            while (from > first && distance[row] + distance[from - 1] >= low) {
                from--;
            }
            for (; next < passed + to - from && slot < sample.length; next = pick(++slot, stride)) {
                sample[(int) slot] = distance[row] + distance[from + (int) (next - passed)];
            }
            passed += to - from;
        }
        return passed;
    }

    /** A scattered place within each stride, so that the sample does not fall in step with the rows. */
    private static long pick(long slot, long stride) {
        return slot * stride + Math.multiplyHigh((slot * 0x9E3779B97F4A7C15L) >>> 1, 2 * stride);
    }
}
