package dev.locus.treepmedian;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.RootedTree;
import java.util.stream.IntStream;

/** In postorder a subtree is a range of positions that ends at its top. That gives each node's children without a list. */
final class Ranges {
    private final int[] first;

    Ranges(RootedTree tree) {
        first = IntStream.range(0, tree.size()).toArray();
        for (int v = 0; v < tree.root(); v++) {
            first[tree.parent(v)] = Math.min(first[tree.parent(v)], first[v]);
        }
    }

    int first(int top) {
        return first[top];
    }

    /** The child with the most nodes below it, of a node that has children. */
    int largestChild(int v) {
        int largest = v - 1;
        for (int child = v - 1; child >= first[v]; child = first[child] - 1) {
            largest = child - first[child] > largest - first[largest] ? child : largest;
        }
        return largest;
    }

    /** The path through the largest children, from its leaf up to a top. Any leaf is within log n such paths of the root. */
    int[] heavyPath(int top) {
        IntArrayList path = IntArrayList.from(top);
        for (int v = top; first[v] < v; path.add(v)) {
            v = largestChild(v);
        }
        return path.reverse().toArray();
    }

    /** A postorder in which each node's largest child comes first. */
    int[] largestFirst() {
        int[] order = new int[first.length];
        IntArrayList pending = IntArrayList.from(first.length - 1);
        for (int place = order.length - 1; place >= 0; place--) {
            int v = pending.removeLast();
            order[place] = v;
            if (first[v] < v) {
                int largest = largestChild(v);
                pending.add(largest);
                pending.add(otherChildren(v, largest));
            }
        }
        return order;
    }

    int[] otherChildren(int v, int except) {
        IntArrayList others = new IntArrayList();
        for (int child = v - 1; child >= first[v]; child = first[child] - 1) {
            if (child != except) {
                others.add(child);
            }
        }
        return others.toArray();
    }
}
