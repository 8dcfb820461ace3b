package dev.locus.mesh2median;

import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Best-first branch and bound over boxes, which give each coordinate of each facility a range of mesh lines.
 *
 * <p>Let G(t) be the sum of weight x |t - u| over all demand along one axis. In any one coordinate t, cost - G(t) is concave,
 * since each term is min(|t - u| + a, b) - |t - u|; that holds on a torus too. So cost - sum of G is least at a corner, and
 *
 * <pre>cost anywhere in the box >= least cost at its corners - sum of the sags of G</pre>
 *
 * <p>Boxes are taken in batches of a fixed size, and only the pricing is shared out, so the thread count changes nothing.
 */
final class BoxSearch {
    static final int MOST_CORNERS = 1 << 21;

    private static final int CORNERS_PER_BATCH = 1024;
    private static final int CORNERS_PER_TASK = 16;
    private static final double CLOSE_ENOUGH = 1e-11;

    /** How placements are priced, in the unit of the axes. */
    interface Pricing {
        double cost(int[] lines);
    }

    /**
     * What is searched.
     *
     * @param whole whether every cost is a whole number
     * @param planarPair whether the papers' candidate pairs apply
     * @param slow whether pricing is worth sharing between threads
     */
    record Task(List<Axis> axes, int facilities, Pricing pricing, boolean whole, boolean planarPair, boolean slow) {}

    /** Receives the best lines, their cost, and the proven bound. */
    interface Listener {
        void improved(int[] lines, double cost, double bound);
    }

    /** The ranges are from {@code ends[2k]} to {@code ends[2k + 1]}, and {@code widest} is the one that sags most. */
    private record Box(int[] ends, int widest, double bound) {}

    private final Task task;
    private final SolveContext<?> context;
    private final int width;
    private final Corners corners;
    private final PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(Box::bound));
    private int[] best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private long priced;

    BoxSearch(Task task, SolveContext<?> context) {
        this.task = task;
        this.context = context;
        width = task.axes().size() * task.facilities();
        corners = new Corners(width);
        best = new int[width];
    }

    int[] best() {
        return best;
    }

    double bestCost() {
        return bestCost;
    }

    long priced() {
        return priced;
    }

    void run(Listener listener) {
        descendFromQuantiles();
        listener.improved(best, bestCost, 0);
        int[] everything = new int[2 * width];
        Arrays.setAll(everything, end -> end % 2 == 0 ? 0 : axis(end / 2).size() - 1);
        bound(List.of(everything), new double[1]);
        int batchSize = Math.max(1, CORNERS_PER_BATCH >> (width + 1));
        for (long batch = 1; !open.isEmpty() && isPromising(open.element().bound()); batch++) {
            if (batch % 8 == 0) {
                listener.improved(best, bestCost, open.element().bound());
            }
            List<int[]> halves = new ArrayList<>();
            double[] inherited = new double[2 * batchSize];
            for (int taken = 0;
                    taken < batchSize
                            && !open.isEmpty()
                            && isPromising(open.element().bound());
                    taken++) {
                Box box = open.remove();
                for (int side = 0; side < 2; side++) {
                    int[] half = box.ends().clone();
                    half[2 * box.widest() + side] =
                            (box.ends()[2 * box.widest()] + box.ends()[2 * box.widest() + 1]) >>> 1;
                    if (mayHoldAnOptimum(half)) {
                        inherited[halves.size()] = box.bound();
                        halves.add(half);
                    }
                }
            }
            bound(halves, inherited);
        }
    }

    private Axis axis(int coordinate) {
        return task.axes().get(coordinate % task.axes().size());
    }

    private boolean isPromising(double bound) {
        return (task.whole() && bestCost < 0x1p53) ? bound <= bestCost - 0.5 : bound < bestCost * (1 - CLOSE_ENOUGH);
    }

    /** Facilities are taken in order of their first coordinate; a planar pair must also pass lemma 5 on one axis. */
    private boolean mayHoldAnOptimum(int[] ends) {
        int step = 2 * task.axes().size();
        for (int at = 0, earliest = 0; at < ends.length; at += step) {
            earliest = Math.max(earliest, ends[at]);
            if (earliest > ends[at + 1]) {
                return false;
            }
        }
        return !task.planarPair()
                || CandidatePairs.allows(axis(0), ends[0], ends[1], ends[4], ends[5])
                || CandidatePairs.allows(
                        axis(1),
                        Math.min(ends[2], ends[6]),
                        Math.min(ends[3], ends[7]),
                        Math.max(ends[2], ends[6]),
                        Math.max(ends[3], ends[7]));
    }

    /** Prices the boxes' corners, and keeps the boxes that could still hold something better. */
    private void bound(List<int[]> boxes, double[] inherited) {
        if (corners.size() > MOST_CORNERS - 2 * Math.max(CORNERS_PER_BATCH, 1 << width)) {
            corners.clear();
        }
        int known = corners.size();
        int[] numbers = new int[boxes.size() << width];
        int[] corner = new int[width];
        for (int i = 0; i < numbers.length; i++) {
            int[] ends = boxes.get(i >> width);
            for (int k = 0; k < width; k++) {
                corner[k] = ends[2 * k + (i >> k & 1)];
            }
            numbers[i] = corners.number(corner);
        }
        priceFrom(known);
        for (int b = 0; b < boxes.size(); b++) {
            double least = Double.POSITIVE_INFINITY;
            for (int i = b << width; i < (b + 1) << width; i++) {
                least = Math.min(least, corners.cost(numbers[i]));
            }
            Box box = boxOf(boxes.get(b), least, inherited[b]);
            if (isPromising(box.bound())) {
                open.add(box);
            }
        }
    }

    private Box boxOf(int[] ends, double leastCorner, double inherited) {
        double sags = 0;
        double largest = 0;
        int widest = 0;
        for (int k = 0; k < width; k++) {
            double sag = axis(k).sag(ends[2 * k], ends[2 * k + 1]);
            sags += sag;
            widest = sag > largest ? k : widest;
            largest = Math.max(largest, sag);
        }
        return new Box(ends, widest, Math.max(inherited, leastCorner - sags));
    }

    private void priceFrom(int first) {
        int count = corners.size() - first;
        int perTask = task.slow() ? CORNERS_PER_TASK : Math.max(1, count);
        context.parallel((count + perTask - 1) / perTask, part -> {
            context.checkpoint();
            for (int i = first + part * perTask; i < Math.min(first + count, first + (part + 1) * perTask); i++) {
                corners.setCost(i, task.pricing().cost(corners.lines(i)));
            }
        });
        priced += count;
        for (int i = first; i < corners.size(); i++) {
            if (corners.cost(i) < bestCost) {
                bestCost = corners.cost(i);
                best = corners.lines(i);
            }
        }
    }

    /** A good first answer for a time limit: moves of one coordinate at a time, in shrinking strides. */
    private void descendFromQuantiles() {
        int dimension = task.axes().size();
        int[] start = new int[width];
        Arrays.setAll(
                start,
                k -> axis(k).firstHolding(
                                axis(k).total() * (Math.floorDiv(k, dimension) + 0.5) / task.facilities(),
                                0,
                                axis(k).size() - 1));
        corners.number(start);
        priceFrom(0);
        int longest = task.axes().stream().mapToInt(Axis::size).max().orElseThrow();
        for (int stride = longest / 4; stride > 0; ) {
            double before = bestCost;
            int known = corners.size();
            for (int move = 0; move < 2 * width; move++) {
                int[] moved = best.clone();
                int k = move / 2;
                moved[k] = Math.max(0, Math.min(axis(k).size() - 1, moved[k] + (move % 2 == 0 ? stride : -stride)));
                corners.number(moved);
            }
            priceFrom(known);
            stride = bestCost < before * (1 - 1e-6) ? stride : stride / 2;
        }
    }
}
