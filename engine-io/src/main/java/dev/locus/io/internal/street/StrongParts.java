package dev.locus.io.internal.street;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The parts of the streets in each of which every node can be reached from every other, by Kosaraju's two searches. */
final class StrongParts {
    private final Streets streets;
    private final Streets.Ends ends;

    private StrongParts(Streets streets) {
        this.streets = streets;
        ends = streets.ends(segment -> true);
    }

    /** Returns each node's part, as a number below that of the nodes. */
    static int[] of(Streets streets) {
        StrongParts parts = new StrongParts(streets);
        int[] finished = new int[streets.nodes()];
        int[] count = {0};
        int[] cursor = parts.ends.first().clone();
        BitSet seen = new BitSet();
        IntStream.range(0, finished.length)
                .forEach(node -> parts.search(node, 0, cursor, seen, done -> finished[count[0]++] = done));
        int[] again = parts.ends.first().clone();
        int[] part = new int[finished.length];

        seen.clear();
        for (int k = finished.length - 1; k >= 0; k--) {
            int own = k;
            parts.search(finished[k], 1, again, seen, node -> part[node] = own);
        }
        return part;
    }

    /** Searches depth first, against the directions if {@code turned} is 1, and tells of each node as it is finished. */
    private void search(int start, int turned, int[] cursor, BitSet seen, IntConsumer finished) {
        if (seen.get(start)) {
            return;
        }
        seen.set(start);
        IntArrayList stack = IntArrayList.from(start);
        while (!stack.isEmpty()) {
            int node = stack.get(stack.size() - 1);
            int end = cursor[node];
            if (end < 0) {
                finished.accept(stack.removeLast());
                continue;
            }
            cursor[node] = ends.next()[end];
            int other = streets.node(end ^ 1);
            if (streets.pace(end ^ turned) < Double.POSITIVE_INFINITY && !seen.get(other)) {
                seen.set(other);
                stack.add(other);
            }
        }
    }
}
