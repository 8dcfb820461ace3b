package dev.locus.io.internal.plot;

import dev.locus.api.Network;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A spanning tree of a network in which parents come first. Separate components hang from the first by virtual edges.
 *
 * @param order the nodes, each after its parent
 * @param parent by node; -1 for the root
 * @param length by node, of the edge to its parent
 * @param leaves by node, how many leaves its subtree has
 */
record Skeleton(int[] order, int[] parent, double[] length, int[] leaves) {

    /** A breadth-first tree from a node. */
    static Skeleton of(Network network, int root) {
        int size = network.size();
        int[] firstEnd = new int[size];
        int[] nextEnd = new int[2 * network.edgeCount()];
        Arrays.fill(firstEnd, -1);
        for (int end = nextEnd.length - 1; end >= 0; end--) {
            int node = end % 2 == 0 ? network.from(end / 2) : network.to(end / 2);
            nextEnd[end] = firstEnd[node];
            firstEnd[node] = end;
        }
        Skeleton tree = new Skeleton(new int[size], new int[size], new double[size], new int[size]);
        BitSet seen = new BitSet(size);
        int count = 0;
        int unseen = 0;
        for (int i = 0; i < size; i++) {
            if (i == count) {
                unseen = seen.nextClearBit(unseen);
                tree.attach(
                        count++,
                        i == 0 ? root : unseen,
                        i == 0 ? -1 : root,
                        2 * network.lengths().max(),
                        seen);
            }
            for (int end = firstEnd[tree.order[i]]; end >= 0; end = nextEnd[end]) {
                int other = end % 2 == 0 ? network.to(end / 2) : network.from(end / 2);
                if (!seen.get(other)) {
                    tree.attach(count++, other, tree.order[i], network.lengths().get(end / 2), seen);
                }
            }
        }
        for (int i = size - 1; i >= 0; i--) {
            int node = tree.order[i];
            tree.leaves[node] = Math.max(1, tree.leaves[node]);
            if (i > 0) {
                tree.leaves[tree.parent[node]] += tree.leaves[node];
            }
        }
        return tree;
    }

    /** The same from the node that splits the leaves most evenly. */
    static Skeleton centred(Network network) {
        Skeleton first = of(network, 0);
        int centre = 0;
        for (int node : first.order) {
            centre = 2 * first.leaves[node] > first.leaves[0] ? node : centre;
        }
        return of(network, centre);
    }

    private void attach(int place, int node, int above, double distance, BitSet seen) {
        order[place] = node;
        parent[node] = above;
        length[node] = above < 0 ? 0 : distance;
        seen.set(node);
    }

    /** Returns, by node, how many leaves come before its subtree when siblings stand in this order. */
    int[] firstLeaves(int[] siblingOrder) {
        int[] first = new int[order.length];
        int[] taken = new int[order.length];
        for (int node : siblingOrder) {
            if (parent[node] >= 0) {
                first[node] = taken[parent[node]];
                taken[parent[node]] += leaves[node];
            }
        }
        for (int node : order) {
            first[node] += parent[node] < 0 ? 0 : first[parent[node]];
        }
        return first;
    }

    /** Returns the nodes whose edge to their parent lies on the way between two nodes. */
    BitSet between(int one, int other) {
        BitSet way = new BitSet();
        for (int end : new int[] {one, other}) {
            for (int node = end; node >= 0; node = parent[node]) {
                way.flip(node);
            }
        }
        return way;
    }
}
