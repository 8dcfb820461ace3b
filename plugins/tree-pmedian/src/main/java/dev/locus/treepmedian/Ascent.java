package dev.locus.treepmedian;

import dev.locus.api.MedianProblem;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.Needs;

/**
 * Builds a tree's {@link Part} along its heavy paths, from the leaves up.
 *
 * <p>On a long path the hulls gain a point at nearly every node, so that carrying them whole through every join would take
 * quadratic time. But only a few points can go with a facility in the next {@link Stretch} of the path; all others just pass
 * through it, by one affine map. So those few go on, and the rest join them at the stretch's top. Each stretch is cut into
 * pieces that do the same, so a point is moved O(log n) times. The recursion is at most O(log² n) deep.
 */
final class Ascent {
    private static final int PIECES = 4;
    /** Widens the limits that points are dropped by, to cover the rounding of the sums. */
    private static final double MARGIN = 1 + 1e-8;

    private final RootedTree tree;
    private final Ranges ranges;
    private final Roles roles;
    private final int p;
    private final SolveContext<?> context;
    private final HullBuilder builder = new HullBuilder();
    private final double[] depth;
    // For each subtree, from its top's parent: the cost of serving it, and the distance to its farthest node.
    private final double[] cost;
    private final double[] farthest;

    Ascent(MedianProblem problem, SolveContext<?> context) {
        this.context = context;
        tree = Needs.treeOf(problem);
        ranges = new Ranges(tree);
        roles = new Roles(problem);
        p = roles.limit();
        depth = new double[tree.size()];
        for (int v = tree.root() - 1; v >= 0; v--) {
            depth[v] = depth[tree.parent(v)] + tree.lengths().get(v);
        }
        cost = new double[tree.size()];
        farthest = new double[tree.size()];
        for (int v = 0; v < tree.root(); v++) {
            int parent = tree.parent(v);
            cost[v] += tree.subtreeWeights().get(v) * tree.lengths().get(v);
            cost[parent] += cost[v];
            farthest[v] += tree.lengths().get(v);
            farthest[parent] = Math.max(farthest[parent], farthest[v]);
        }
    }

    Part wholeTree() {
        return subtree(tree.root());
    }

    private Part subtree(int top) {
        int[] path = ranges.heavyPath(top);
        return ascend(node(path[0]), path, 0, path.length - 1);
    }

    /** Takes the subtree of one node of a path to that of a higher one. */
    private Part ascend(Part below, int[] path, int from, int to) {
        if (to - from <= 1) {
            return from == to ? below : step(below, path[from]);
        }
        Stretch stretch = stretch(path, from, to);
        Part near = below.near(stretch.reach() * MARGIN, stretch.weight() * MARGIN);
        boolean pays = 2 * near.points() < below.points();
        Part part = pays ? near : below;
        int piece = (to - from + PIECES - 1) / PIECES;
        for (int start = from; start < to; start += piece) {
            part = ascend(part, path, start, Math.min(to, start + piece));
        }
        if (pays) {
            part.addFromBelow(below, stretch, builder);
        }
        return part;
    }

    private Stretch stretch(int[] path, int from, int to) {
        Stretch stretch = Stretch.NONE;
        for (int i = from; i < to; i++) {
            stretch =
                    stretch.up(tree.lengths().get(path[i])).with(tree.weights().get(path[i + 1]), 0, 0);
            for (int side : ranges.otherChildren(path[i + 1], path[i])) {
                stretch = stretch.with(tree.subtreeWeights().get(side), cost[side], farthest[side]);
            }
        }
        return stretch;
    }

    /** Takes a child's subtree to its parent's. */
    private Part step(Part below, int child) {
        int v = tree.parent(child);
        Part part = climb(below, child);
        for (int side : ranges.otherChildren(v, child)) {
            part = part.and(climb(subtree(side), side), p, builder, context);
        }
        boolean addsNothing = tree.weights().get(v) == 0 && !roles.isSite(v) && !roles.hasExisting(v);
        return addsNothing ? part : part.and(node(v), p, builder, context);
    }

    private Part node(int v) {
        return Part.of(v, tree.weights().get(v), roles);
    }

    private Part climb(Part part, int top) {
        part.climb(
                tree.lengths().get(top),
                tree.subtreeWeights().get(tree.root()) * MARGIN
                        - tree.subtreeWeights().get(top),
                (depth[tree.parent(top)] + farthest[tree.root()]) * MARGIN);
        return part;
    }
}
