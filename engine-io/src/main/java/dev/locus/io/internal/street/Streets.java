package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Streets as straight segments between nodes. Each has a pace in either direction: its cost for a kilometre, or infinity. */
public final class Streets {
    final LongArrayList ids = new LongArrayList();

    /** The x and y of each node in turn. */
    final DoubleArrayList at = new DoubleArrayList();

    final IntArrayList from = new IntArrayList();
    final IntArrayList to = new IntArrayList();
    final DoubleArrayList forward = new DoubleArrayList();
    final DoubleArrayList backward = new DoubleArrayList();
    /** A ferry's segments, from the first until the end, and its time of crossing if that is to count. */
    record Ferry(int first, int end, OptionalDouble minutes) {}

    final List<Ferry> ferries = new ArrayList<>();
    /** A sequence of nodes that no car may follow or, if it is the only one, that no car may leave once it has begun it. */
    record Restriction(int[] nodes, boolean only) {}

    final List<Restriction> restrictions = new ArrayList<>();

    /** For each segment, the one of the file that it is a piece of. */
    final IntArrayList whole = new IntArrayList();

    /** Pairs of nodes in turn that are the two sides of one barrier. */
    final IntArrayList sidesOfBarriers = new IntArrayList();

    /** Whether costs are minutes rather than kilometres. */
    final boolean timed;

    private final LongHashSet barriers = new LongHashSet();
    private final LongIntHashMap numbers = new LongIntHashMap();

    public Streets(boolean timed) {
        this.timed = timed;
    }

    /** Notes a node that cannot be passed. */
    public void addBarrier(long node) {
        barriers.add(node);
    }

    /** Notes a turn restriction, once the streets are there. One that is not on them is passed over. */
    public void addRestriction(long[] nodes, boolean only) {
        if (nodes.length >= 3 && Arrays.stream(nodes).allMatch(numbers::containsKey)) {
            restrictions.add(
                    new Restriction(Arrays.stream(nodes).mapToInt(numbers::get).toArray(), only));
        }
    }

    /** Gives each segment that ends at a barrier a node of its own there, once all streets and barriers have been added. */
    public void cutAtBarriers() {
        BitSet taken = new BitSet();
        for (int end = 0; end < 2 * segments() && !barriers.isEmpty(); end++) {
            int node = node(end);
            if (taken.get(node)) {
                int side = addNode(ids.get(node), at.get(2 * node), at.get(2 * node + 1));
                (end % 2 == 0 ? from : to).set(end / 2, side);
                sidesOfBarriers.add(node, side);
            } else if (barriers.contains(ids.get(node))) {
                taken.set(node);
            }
        }
    }

    /** Returns the x and y of a segment's two ends. */
    public double[] corners(int segment) {
        return new double[] {
            at.get(2 * from.get(segment)),
            at.get(2 * from.get(segment) + 1),
            at.get(2 * to.get(segment)),
            at.get(2 * to.get(segment) + 1)
        };
    }

    /** Returns a segment's pace in its faster direction. */
    public double leastPace(int segment) {
        return Math.min(forward.get(segment), backward.get(segment));
    }

    /** The node of the file that lies ahead of one who leaves by an end. */
    int ahead(int end) {
        return node((2 * whole.get(end / 2) + end % 2) ^ 1);
    }

    public void add(long[] nodes, double[] coordinates, double along, double against) {
        if (!(along >= 0 && against >= 0)
                || coordinates.length != 2 * nodes.length
                || !Arrays.stream(coordinates).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "a street needs finite coordinates for each node, and costs of 0 or more");
        }
        for (int k = 1; k < nodes.length && Math.min(along, against) < Double.POSITIVE_INFINITY; k++) {
            if (nodes[k - 1] != nodes[k]) {
                link(number(nodes[k - 1], coordinates, k - 1), number(nodes[k], coordinates, k), along, against);
            }
        }
    }

    /** Marks the segments that were added since one as a ferry. */
    public void markFerry(int first, OptionalDouble minutes) {
        ferries.add(new Ferry(first, segments(), minutes));
    }

    /** Spreads each ferry's time of crossing over its segments, given their lengths in kilometres. */
    void timeFerries(DoubleArrayList lengths) {
        for (Ferry ferry : ferries) {
            double length = IntStream.range(ferry.first, ferry.end)
                    .mapToDouble(lengths::get)
                    .sum();
            for (int segment = ferry.first; segment < ferry.end && ferry.minutes.isPresent() && length > 0; segment++) {
                for (DoubleArrayList paces : List.of(forward, backward)) {
                    paces.set(
                            segment,
                            Double.isInfinite(paces.get(segment))
                                    ? Double.POSITIVE_INFINITY
                                    : ferry.minutes.getAsDouble() / length);
                }
            }
        }
    }

    /** Returns some segments without the ferries, unless there is nothing else. */
    BitSet onLand(BitSet segments) {
        BitSet land = (BitSet) segments.clone();
        ferries.forEach(ferry -> land.clear(ferry.first, ferry.end));
        return land.isEmpty() ? segments : land;
    }

    /** Returns a copy to split and move. No more streets can be added to it. */
    public Streets copy() {
        Streets copy = new Streets(timed);
        copy.restrictions.addAll(restrictions);
        copy.sidesOfBarriers.addAll(sidesOfBarriers);
        copy.ids.add(ids.buffer, 0, ids.size());
        copy.ferries.addAll(ferries);
        copy.at.add(at.buffer, 0, at.size());
        IntStream.range(0, segments())
                .forEach(segment ->
                        copy.link(from.get(segment), to.get(segment), forward.get(segment), backward.get(segment)));
        return copy;
    }

    public boolean isEmpty() {
        return from.isEmpty();
    }

    private int number(long id, double[] coordinates, int index) {
        if (numbers.putIfAbsent(id, ids.size())) {
            return addNode(id, coordinates[2 * index], coordinates[2 * index + 1]);
        }
        return numbers.get(id);
    }

    int addNode(long id, double x, double y) {
        ids.add(id);
        at.add(x, y);
        return ids.size() - 1;
    }

    void link(int one, int other, double along, double against) {
        whole.add(segments());
        from.add(one);
        to.add(other);
        forward.add(along);
        backward.add(against);
    }

    int nodes() {
        return ids.size();
    }

    public int segments() {
        return from.size();
    }

    /** The node at an end: end 2s is where segment s starts, and end 2s + 1 where it ends. */
    int node(int end) {
        return (end % 2 == 0 ? from : to).get(end / 2);
    }

    /** The pace of leaving by an end. */
    double pace(int end) {
        return (end % 2 == 0 ? forward : backward).get(end / 2);
    }

    /** The ends at each node, as linked lists, among some segments. */
    record Ends(int[] first, int[] next) {}

    Ends ends(IntPredicate among) {
        Ends ends = new Ends(new int[nodes()], new int[2 * segments()]);
        Arrays.fill(ends.first, -1);
        for (int end = ends.next.length - 1; end >= 0; end--) {
            if (among.test(end / 2)) {
                ends.next[end] = ends.first[node(end)];
                ends.first[node(end)] = end;
            }
        }
        return ends;
    }
}
