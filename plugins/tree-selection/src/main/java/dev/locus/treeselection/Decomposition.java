package dev.locus.treeselection;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.CostModel;
import dev.locus.support.Needs;
import dev.locus.support.Selection;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Every distance between two chosen nodes, once, in O(n log n) space (sections 3 and 4).
 *
 * <p>A centroid cuts the tree into up to three parts of at most half its size, which share only the centroid. Each part's
 * distances to the centroid form a sorted <em>run</em>; two runs form a <em>block</em>, whose sums are the distances between
 * those parts. The parts are then cut in turn, the centroid counting as chosen in only one of them.
 */
final class Decomposition {
    private static final int ENTRIES_PER_TASK = 1 << 16;

    private final double[] distance;
    private final int[] position;
    private final IntArrayList runStarts = IntArrayList.from(0);
    /** Two runs to a block. */
    private final IntArrayList blockRuns = new IntArrayList();

    private int entries;

    Decomposition(RootedTree tree, IntPredicate chosen, SolveContext<?> context) {
        int ends = (int) IntStream.range(0, tree.size()).filter(chosen).count();
        distance = new double[(int) mostEntries(ends, tree.size())];
        position = new int[distance.length];
        Pieces pieces = new Pieces(tree, chosen);
        for (int cut = 0; pieces.hasNext(); cut++) {
            if (cut % 64 == 0 || pieces.nextSize() > ENTRIES_PER_TASK) {
                context.checkpoint();
            }
            int firstRun = runs();
            pieces.cutNext(this);
            for (int run = firstRun; run < runs(); run++) {
                for (int earlier = firstRun; earlier < run; earlier++) {
                    blockRuns.add(earlier, run);
                }
            }
        }
        int[] tasks = tasks(runs(), run -> runStarts.get(run + 1) - runStarts.get(run));
        context.parallel(tasks.length - 1, task -> {
            context.checkpoint();
            for (int run = tasks[task]; run < tasks[task + 1]; run++) {
                Selection.sort(distance, position, runStarts.get(run), runStarts.get(run + 1));
            }
        });
    }

    /** A part has at most n / 2 + 1 nodes, so a chosen node is in at most this many runs. */
    static double mostEntries(double ends, double nodes) {
        return ends * (Math.ceil(CostModel.log(nodes)) + 2);
    }

    static double bytes(double ends, double nodes) {
        return 12 * mostEntries(ends, nodes) + 110 * nodes;
    }

    static Optional<Assessment> refusal(double ends, double nodes) {
        return Needs.that(mostEntries(ends, nodes) < 1e9, () -> "needs a tree of fewer than about 35 million nodes");
    }

    /** Cuts a sequence into ranges of about equal work. */
    private static int[] tasks(int count, IntUnaryOperator work) {
        IntArrayList starts = IntArrayList.from(0);
        for (int i = 0, load = 0; i < count; i++) {
            load += work.applyAsInt(i);
            if (load >= ENTRIES_PER_TASK || i == count - 1) {
                starts.add(i + 1);
                load = 0;
            }
        }
        return starts.toArray();
    }

    void addEntry(double fromCentroid, int at) {
        distance[entries] = fromCentroid;
        position[entries++] = at;
    }

    /** Ends the current run, unless it is empty. */
    void endRun() {
        if (entries > runStarts.get(runs())) {
            runStarts.add(entries);
        }
    }

    private int runs() {
        return runStarts.size() - 1;
    }

    int blocks() {
        return blockRuns.size() / 2;
    }

    /** Ranges of blocks with about equal work. */
    int[] blockTasks() {
        return tasks(blocks(), block -> to(block, 0) - from(block, 0) + to(block, 1) - from(block, 1));
    }

    /** The first entry of a block's run 0 or 1. */
    int from(int block, int side) {
        return runStarts.buffer[blockRuns.buffer[2 * block + side]];
    }

    int to(int block, int side) {
        return runStarts.buffer[blockRuns.buffer[2 * block + side] + 1];
    }

    /** Every entry's distance to its centroid. Callers only read it. */
    double[] distances() {
        return distance;
    }

    int position(int entry) {
        return position[entry];
    }

    /** Returns the tree positions of two nodes whose distance, as a sum of two entries, is exactly this. */
    int[] ends(double length) {
        for (int block = 0; block < blocks(); block++) {
            for (int i = from(block, 0), j = to(block, 1) - 1; i < to(block, 0) && j >= from(block, 1); ) {
                double sum = distance[i] + distance[j];
                if (sum == length) {
                    return new int[] {position[i], position[j]};
                }
                i += sum < length ? 1 : 0;
                j -= sum > length ? 1 : 0;
            }
        }
        throw new IllegalArgumentException("no path has the length " + length);
    }
}
