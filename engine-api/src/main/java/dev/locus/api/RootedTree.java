package dev.locus.api;

import dev.locus.api.internal.Lazy;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A tree laid out for scans. Nodes are renumbered into <em>positions</em> in postorder: a subtree is a range of
 * positions that ends with its top, and the root is last. The root is a 1-median, so no other subtree holds more than
 * half of the weight. Every method here speaks of positions, except where it says node.
 */
public final class RootedTree {
    /** Up to this many nodes are found by scanning, which is cheaper than building the inverse of the numbering. */
    private static final int FEW = 8;

    private final int[] node;
    private final int[] parent;
    private final Column lengths;
    private final Column weights;
    private final Lazy<int[]> position = new Lazy<>(this::invert);
    private final Lazy<Column> subtreeWeights = new Lazy<>(this::addUpWeights);
    private final Lazy<int[][]> trunk = new Lazy<>(this::findTrunk);

    RootedTree(int[] node, int[] parent, Column lengths, Column weightsByNode) {
        this.node = node;
        this.parent = parent;
        this.lengths = lengths;
        weights = weightsByNode.inOrder(node);
    }

    /** Returns the number of nodes. */
    public int size() {
        return node.length;
    }

    /** Returns the root, which is the last position. */
    public int root() {
        return node.length - 1;
    }

    /** Returns the parent, which is a later position, or -1 for the root. */
    public int parent(int position) {
        return parent[position];
    }

    /** Returns whether anything hangs below a position. */
    public boolean hasChildren(int position) {
        return position > 0 && parent[position - 1] == position;
    }

    /** Returns the number of nodes with at most one neighbour. */
    public int leafCount() {
        int childless = 0;
        for (int v = 0; v < root(); v++) {
            childless += hasChildren(v) ? 0 : 1;
        }
        return childless + (isRootALeaf() ? 1 : 0);
    }

    /** The root has one child at most if the first position, which lies in its first branch, is below its last. */
    private boolean isRootALeaf() {
        int top = 0;
        while (top < root() && parent[top] != root()) {
            top = parent[top];
        }
        return top >= root() - 1;
    }

    /** Returns the network's node at a position. */
    public int node(int position) {
        return node[position];
    }

    /** Returns the position of a network's node. */
    public int position(int node) {
        return position.get()[node];
    }

    /** Returns the length of the edge from each position to its parent; 0 for the root. */
    public Column lengths() {
        return lengths;
    }

    /** Returns the weight at each position. */
    public Column weights() {
        return weights;
    }

    /** Returns the weight of each position's subtree, its own included. */
    public Column subtreeWeights() {
        return subtreeWeights.get();
    }

    /**
     * Returns one arm of the trunk: the path from a child of the root down to the 1-median of that child's subtree. Arm
     * 0 enters the heaviest subtree and arm 1 the next heaviest. An arm is empty if there is no such subtree with weight.
     */
    public int[] trunkArm(int arm) {
        return trunk.get()[arm].clone();
    }

    /**
     * Replaces each distance by the least, over all positions, of the distance given there plus the way from there; each
     * label becomes the label of that position. Start with 0 at some sources and infinity elsewhere to find every
     * position's nearest source.
     */
    public void spread(double[] distance, int[] label) {
        double[] length = lengths.array();
        for (int v = 0; v < root(); v++) {
            double up = distance[v] + length[v];
            if (up < distance[parent[v]]) {
                distance[parent[v]] = up;
                label[parent[v]] = label[v];
            }
        }
        for (int v = root() - 1; v >= 0; v--) {
            double down = distance[parent[v]] + length[v];
            if (down < distance[v]) {
                distance[v] = down;
                label[v] = label[parent[v]];
            }
        }
    }

    /** Returns the cheapest way to find the positions of so many nodes. */
    IntUnaryOperator positions(int count) {
        return count <= FEW ? this::scanFor : this::position;
    }

    private int scanFor(int wanted) {
        int at = root();
        while (node[at] != wanted) {
            at--;
        }
        return at;
    }

    double lengthBetween(int oneNode, int otherNode) {
        int lower = Math.min(position(oneNode), position(otherNode));
        int upper = Math.max(position(oneNode), position(otherNode));
        return parent[lower] == upper ? lengths.get(lower) : Double.NaN;
    }

    /** Adds up the way between two nodes: of two positions, the earlier is never an ancestor of the later. */
    double distanceBetween(int oneNode, int otherNode) {
        double distance = 0;
        int one = scanFor(oneNode);
        int other = scanFor(otherNode);
        while (one != other) {
            int lower = Math.min(one, other);
            other = Math.max(one, other);
            distance += lengths.get(lower);
            one = parent[lower];
        }
        return distance;
    }

    BitSet leafNodes() {
        BitSet leaves = new BitSet(size());
        for (int v = 0; v < root(); v++) {
            if (!hasChildren(v)) {
                leaves.set(node[v]);
            }
        }
        leaves.set(node[root()], isRootALeaf());
        return leaves;
    }

    private int[] invert() {
        int[] inverse = new int[size()];
        for (int v = 0; v < inverse.length; v++) {
            inverse[node[v]] = v;
        }
        return inverse;
    }

    private Column addUpWeights() {
        double[] below = weights.toArray();
        for (int v = 0; v < root(); v++) {
            below[parent[v]] += below[v];
        }
        return Column.wrap(below);
    }

    private int[][] findTrunk() {
        double[] below = subtreeWeights().array();
        int heaviest = -1;
        int next = -1;
        for (int v = 0; v < root(); v++) {
            if (parent[v] == root()) {
                if (heaviest < 0 || below[v] > below[heaviest]) {
                    next = heaviest;
                    heaviest = v;
                } else if (next < 0 || below[v] > below[next]) {
                    next = v;
                }
            }
        }
        return new int[][] {wayToMedian(heaviest, below), wayToMedian(next, below)};
    }

    /** The positions below a top that hold more than half of its weight form a path, which ends at its median. */
    private int[] wayToMedian(int top, double[] below) {
        if (top < 0 || below[top] == 0) {
            return new int[0];
        }
        IntStream.Builder way = IntStream.builder().add(top);
        int last = top;
        for (int v = top - 1; v >= 0 && parent[v] <= last; v--) {
            if (parent[v] == last && 2 * below[v] > below[top]) {
                way.add(v);
                last = v;
            }
        }
        return way.build().toArray();
    }
}
