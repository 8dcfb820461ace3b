package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Region sums on any mesh in O(log q). The paper names a priority search tree, which reports points and does not add them
 * up; this is a wavelet matrix over the rows, with the points in order along each of the three directions.
 */
final class DominanceSums implements RegionSums {
    private final Axis rows;
    private final Direction[] directions = new Direction[3];

    DominanceSums(Axis columns, Axis rows, Column weights, SolveContext<?> context) {
        this.rows = rows;
        int[] demand = IntStream.range(0, weights.size())
                .filter(i -> weights.get(i) > 0)
                .toArray();
        int[] rowOf = Arrays.stream(demand)
                .map(i -> rows.countUpTo(rows.ofPoint(i)) - 1)
                .toArray();
        double[] weight = Arrays.stream(demand).mapToDouble(weights::get).toArray();
        context.parallel(directions.length, index -> {
            double[] keys = Arrays.stream(demand)
                    .mapToDouble(i -> columns.ofPoint(i) + (index - 1) * rows.ofPoint(i))
                    .toArray();
            directions[index] = new Direction(keys, rowOf, weight, levels(rows.size()), context);
        });
    }

    static int levels(int rows) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(rows);
    }

    @Override
    public double shortfall(double above, double upTo, double x, int slope) {
        Direction direction = directions[slope + 1];
        double cut = x + slope * upTo;
        int found = Arrays.binarySearch(direction.keys, cut);
        int count =
                found >= 0 ? found : -found - 1; // Points on the line add nothing, so any of them may end the prefix.
        return direction.sum(count, rows.countUpTo(upTo), cut) - direction.sum(count, rows.countUpTo(above), cut);
    }

    /** Each level splits the points, keeping their order, by one more bit of their row. */
    private static final class Direction {
        private final double[] keys;
        // By level, over the points so far whose bit is 0: their number, their weight, and their weight x key.
        private final int[][] zeros;
        private final double[][] weights;
        private final double[][] moments;

        Direction(double[] key, int[] row, double[] weight, int levels, SolveContext<?> context) {
            int size = key.length;
            int[] order = Column.wrap(key).ascendingOrder();
            keys = Arrays.stream(order).mapToDouble(i -> key[i]).toArray();
            zeros = new int[levels][size + 1];
            weights = new double[levels][size + 1];
            moments = new double[levels][size + 1];
            for (int level = levels - 1; level >= 0; level--) {
                context.checkpoint();
                int[] ones = new int[size];
                for (int i = 0; i < size; i++) {
                    int point = order[i];
                    int zero = ~row[point] >> level & 1;
                    order[zeros[level][i]] = point;
                    ones[i - zeros[level][i]] = point;
                    zeros[level][i + 1] = zeros[level][i] + zero;
                    weights[level][i + 1] = weights[level][i] + zero * weight[point];
                    moments[level][i + 1] = moments[level][i] + zero * weight[point] * key[point];
                }
                System.arraycopy(ones, 0, order, zeros[level][size], size - zeros[level][size]);
            }
        }

        /** The sum of weight x (cut - key) over those of the first points whose row is below a limit. */
        double sum(int count, int rowLimit, double cut) {
            double sum = 0;
            int from = 0;
            int to = count;
            for (int level = zeros.length - 1; level >= 0; level--) {
                int[] zero = zeros[level];
                if ((rowLimit >> level & 1) == 0) {
                    from = zero[from];
                    to = zero[to];
                } else {
                    sum += cut * (weights[level][to] - weights[level][from])
                            - (moments[level][to] - moments[level][from]);
                    from += zero[keys.length] - zero[from];
                    to += zero[keys.length] - zero[to];
                }
            }
            return sum;
        }
    }
}
