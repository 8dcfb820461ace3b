package dev.locus.search.aggregate;

import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Builds the tree of {@link Cluster}s from the top, on all threads. */
public final class ClusterTree {
    /** One thread divides the map until the parts are this share of it. */
    private static final int SHARES = 8;

    private static final int SMALL_PART = 4096;

    private final Divider divider;
    private final SolveContext<?> context;
    private final int part;
    private final List<Runnable> tasks = new ArrayList<>();

    /** Orders the places. Threads work on separate ranges at once. */
    public interface Divider {
        /** Reorders a range, and returns how it falls apart. */
        Division divide(int from, int to, int depth);
    }

    /**
     * How a range falls apart.
     *
     * @param middle where the second half starts, or -1 for a leaf
     * @param join makes the cluster from its halves
     */
    public record Division(int middle, Function<Cluster[], Cluster> join) {}

    private ClusterTree(int places, Divider divider, SolveContext<?> context) {
        this.divider = divider;
        this.context = context;
        part = Math.max(SMALL_PART, places / SHARES);
    }

    /** Returns the root of the tree over a number of places. */
    public static Cluster build(int places, Divider divider, SolveContext<?> context) {
        ClusterTree tree = new ClusterTree(places, divider, context);
        Supplier<Cluster> root = tree.plan(0, places, 0);
        context.parallel(tree.tasks.size(), k -> tree.tasks.get(k).run());
        return root.get();
    }

    /** Returns the usual most places in a leaf: one on small maps, and more where the tree would outweigh the map. */
    public static int leafSize(int places) {
        return Math.min(32, 1 + places / 120_000);
    }

    private Supplier<Cluster> plan(int from, int to, int depth) {
        if (to - from <= part) {
            Cluster[] built = new Cluster[1];
            tasks.add(() -> built[0] = grow(from, to, depth));
            return () -> built[0];
        }
        context.checkpoint();
        Division division = divider.divide(from, to, depth);
        if (division.middle() < 0) {
            return () -> division.join().apply(Cluster.LEAF);
        }
        Supplier<Cluster> first = plan(from, division.middle(), depth + 1);
        Supplier<Cluster> second = plan(division.middle(), to, depth + 1);
        return () -> division.join().apply(new Cluster[] {first.get(), second.get()});
    }

    private Cluster grow(int from, int to, int depth) {
        if (to - from > SMALL_PART) {
            context.checkpoint();
        }
        Division division = divider.divide(from, to, depth);
        int middle = division.middle();
        return division.join()
                .apply(
                        middle < 0
                                ? Cluster.LEAF
                                : new Cluster[] {grow(from, middle, depth + 1), grow(middle, to, depth + 1)});
    }
}
