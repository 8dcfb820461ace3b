package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import dev.locus.support.Selection;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/**
 * The fast path, in O(n log² n) expected. It samples the distances that are left, takes two pivots that almost surely
 * enclose the wanted one (as Floyd and Rivest do), and counts. A round leaves about a hundredth.
 */
@Extension
public final class PathCountingSolver extends PathSolver implements Solver<PathProblem, PathEnds> {
    private final int sampleSize;

    /** Creates the solver. Its setting {@code sample-size} is the most distances sampled in a round. */
    @Inject
    public PathCountingSolver(Settings settings) {
        super("path-counting", "by counting against sampled pivots in O(n log^2 n) expected");
        sampleSize = settings.getInt("sample-size", 1 << 17, 1, 1 << 24);
    }

    @Override
    Assessment assess(double bytes, double entries, double ends, double nodes) {
        double listed = Math.min(8.0 * sampleSize, Math.min(ends * ends / 2, 16 * ends));
        return estimate(
                bytes + 8 * listed,
                Map.of(
                        "cuts",
                        nodes * CostModel.log(nodes),
                        "sorts",
                        entries * CostModel.log(ends),
                        "samples",
                        listed));
    }

    @Override
    double kthLongest(Decomposition paths, PathProblem problem, SolveContext<?> context) {
        PairSums sums = new PairSums(paths, context);
        long shorter = problem.pairs() - problem.k();
        long samples = Math.min(sampleSize, 64 + 2L * problem.space().weights().positives());
        Cut low = new Cut(0, sums.countBelow(0));
        Cut high = new Cut(Double.POSITIVE_INFINITY, sums.countBelow(Double.POSITIVE_INFINITY));
        // With many ties, two pivots can enclose everything that is left. A single pivot then either is the answer or
        // goes.
        for (boolean stalled = false; Math.nextUp(low.length) < high.length; ) {
            long left = high.total() - low.total();
            long stride = left <= 8 * samples ? 1 : left / samples;
            double[] sample = sums.sample(low.length, high.length, high.since(low), stride);
            int expected = (int) Math.min(sample.length - 1, (shorter - low.total()) / stride);
            if (stride == 1) {
                return Selection.select(sample, sample.length, expected);
            }
            int margin = stalled ? 0 : (int) (1.5 * Math.sqrt(sample.length));
            double lower = Selection.select(sample, sample.length, Math.max(0, expected - margin));
            double upper = Math.nextUp(
                    Selection.select(sample, sample.length, Math.min(sample.length - 1, expected + margin)));
            for (double pivot : new double[] {lower, upper}) {
                if (pivot > low.length && pivot < high.length) {
                    Cut cut = new Cut(pivot, sums.countBelow(pivot));
                    low = cut.total() <= shorter ? cut : low;
                    high = cut.total() <= shorter ? high : cut;
                }
            }
            stalled = 2 * (high.total() - low.total()) > left;
        }
        return low.length;
    }

    /** A length, and how many distances of each task are below it. */
    private record Cut(double length, long[] below) {
        long total() {
            return Arrays.stream(below).sum();
        }

        long[] since(Cut earlier) {
            return IntStream.range(0, below.length)
                    .mapToLong(task -> below[task] - earlier.below[task])
                    .toArray();
        }
    }
}
