package dev.locus.mesh2median;

import com.carrotsearch.hppc.IntArrayList;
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
 * <p>For the same reason, when a box is halved each new corner costs at least what lies between its two neighbours, less one sag. Where
 * that rules the corner out already, it is not priced.
 *
 * <p>Boxes are taken in batches of a fixed size, and only the pricing is shared out, so the thread count changes nothing.
 */
final class BoxSearch {
    static final int MOST_CORNERS = 1 << 21;

    private static final int CORNERS_PER_BATCH = 4096;
    private static final int CORNERS_PER_TASK = 8;
    private static final double CLOSE_ENOUGH = 1e-11;

    /** A bound that is interpolated shrinks by this factor, which is more than its rounding. */
    private static final double SAFELY_BELOW = 1 - 0x1p-50;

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
    private record Box(int[] ends, int widest, double sags, double bound) {}

    /** Half of a box, with the bound of the whole, and the numbers of its corners on the old face and on the cut. */
    private record Half(Box box, int[] face, int[] cut) {}

    private final Task task;
    private final SolveContext<?> context;
    private final int width;
    private final Corners corners;
    private final PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(Box::bound));
    private int[] best;
    private double bestCost = Double.POSITIVE_INFINITY;
    private long priced;
    private final IntArrayList wanted = new IntArrayList();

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
        open.add(boxOf(everything, 0));
        int batchSize = Math.max(1, CORNERS_PER_BATCH >> (width + 1));
        for (long batch = 1; !open.isEmpty() && isPromising(open.element().bound()); batch++) {
            if (batch % 4 == 0) {
                listener.improved(best, bestCost, open.element().bound());
            }
            if (corners.size() > MOST_CORNERS - 2 * Math.max(CORNERS_PER_BATCH, 1 << width)) {
                corners.clear();
            }
            List<Half> halves = new ArrayList<>();
            for (int taken = 0;
                    taken < batchSize
                            && !open.isEmpty()
                            && isPromising(open.element().bound());
                    taken++) {
                halve(open.remove(), halves);
            }
            priceTheWanted();
            halves.forEach(this::keepIfPromising);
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

    /** Cuts a box across the range that sags most, and wants the price of each corner that could keep a half open. */
    private void halve(Box box, List<Half> halves) {
        int[] ends = box.ends();
        int k = box.widest();
        int middle = (ends[2 * k] + ends[2 * k + 1]) >>> 1;
        int[][] faces = {face(ends, k, ends[2 * k]), face(ends, k, ends[2 * k + 1])};
        int[] cut = face(ends, k, middle);
        double span = axis(k).at(ends[2 * k + 1]) - axis(k).at(ends[2 * k]);
        if (span > 0) {
            double low = SAFELY_BELOW * (axis(k).at(ends[2 * k + 1]) - axis(k).at(middle)) / span;
            double high = SAFELY_BELOW * (axis(k).at(middle) - axis(k).at(ends[2 * k])) / span;
            double sag = axis(k).sag(ends[2 * k], ends[2 * k + 1]);
            for (int i = 0; i < cut.length; i++) {
                corners.raise(cut[i], low * corners.cost(faces[0][i]) + high * corners.cost(faces[1][i]) - sag);
            }
        }
        for (int side = 0; side < 2; side++) {
            int[] own = ends.clone();
            own[2 * k + side] = middle;
            if (mayHoldAnOptimum(own)) {
                Half half = new Half(boxOf(own, box.bound()), faces[1 - side], cut);
                halves.add(half);
                for (int i = 0; i < cut.length; i++) {
                    wantIfLow(half.face()[i], half.box().sags());
                    wantIfLow(cut[i], half.box().sags());
                }
            }
        }
    }

    /** Returns the numbers of a box's corners, with one coordinate held at a line. */
    private int[] face(int[] ends, int held, int line) {
        int[] numbers = new int[1 << (width - 1)];
        int[] corner = new int[width];
        for (int i = 0; i < numbers.length; i++) {
            for (int k = 0; k < width; k++) {
                corner[k] = k == held ? line : ends[2 * k + ((i >> (k < held ? k : k - 1)) & 1)];
            }
            numbers[i] = corners.number(corner);
        }
        return numbers;
    }

    private void wantIfLow(int corner, double sags) {
        if (isPromising(corners.cost(corner) - sags) && corners.claim(corner)) {
            wanted.add(corner);
        }
    }

    private void keepIfPromising(Half half) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < half.cut().length; i++) {
            least = Math.min(least, Math.min(corners.cost(half.face()[i]), corners.cost(half.cut()[i])));
        }
        Box box = half.box();
        double bound = Math.max(box.bound(), least - box.sags());
        if (isPromising(bound)) {
            open.add(new Box(box.ends(), box.widest(), box.sags(), bound));
        }
    }

    private Box boxOf(int[] ends, double bound) {
        double sags = 0;
        double largest = 0;
        int widest = 0;
        for (int k = 0; k < width; k++) {
            double sag = axis(k).sag(ends[2 * k], ends[2 * k + 1]);
            sags += sag;
            widest = sag > largest ? k : widest;
            largest = Math.max(largest, sag);
        }
        return new Box(ends, widest, sags, bound);
    }

    private void priceTheWanted() {
        int count = wanted.size();
        int perTask = task.slow() ? CORNERS_PER_TASK : Math.max(1, count);
        context.checkpoint();
        context.parallel((count + perTask - 1) / perTask, part -> {
            context.checkpoint();
            for (int i = part * perTask; i < Math.min(count, (part + 1) * perTask); i++) {
                corners.setCost(wanted.get(i), task.pricing().cost(corners.lines(wanted.get(i))));
            }
        });
        priced += count;
        for (int i = 0; i < count; i++) {
            if (corners.cost(wanted.get(i)) < bestCost) {
                bestCost = corners.cost(wanted.get(i));
                best = corners.lines(wanted.get(i));
            }
        }
        wanted.elementsCount = 0;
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
        wantIfLow(corners.number(start), 0);
        priceTheWanted();
        int longest = task.axes().stream().mapToInt(Axis::size).max().orElseThrow();
        for (int stride = longest / 4; stride > 0; ) {
            double before = bestCost;
            for (int move = 0; move < 2 * width; move++) {
                int[] moved = best.clone();
                int k = move / 2;
                moved[k] = Math.max(0, Math.min(axis(k).size() - 1, moved[k] + (move % 2 == 0 ? stride : -stride)));
                wantIfLow(corners.number(moved), 0);
            }
            priceTheWanted();
            stride = bestCost < before * (1 - 1e-6) ? stride : stride / 2;
        }
    }
}
