package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves each place to the nearest point of the streets, and makes that point a node. */
final class Snapping {
    /** A place this far from any street is named, and one that is this much further outside the map is not on it. In kilometres. */
    static final double FAR = 0.5;

    private static final double OUTSIDE = 2;

    /** A foot within this many kilometres of a node is at that node. */
    static final double AT_A_NODE = 5e-5;

    private static final int MOST_NAMED = 5;

    private final Streets streets;
    private final BitSet kept;
    private final DoubleArrayList lengths;

    /** The node of each place, and after those the two ends of each crossing. */
    final int[] nodes;

    /** How far each place is from its node, in kilometres. */
    final double[] distances;

    /**
     * Splits the kept segments, whose lengths are given, and keeps the pieces in their place.
     *
     * @param kilometres the length of an upward unit
     */
    Snapping(
            Streets streets,
            BitSet kept,
            DoubleArrayList lengths,
            SegmentIndex.Foot[] ofPlaces,
            Collection<List<SegmentIndex.Foot>> crossings,
            double kilometres) {
        SegmentIndex.Foot[] feet = Stream.concat(
                        Arrays.stream(ofPlaces), crossings.stream().flatMap(List::stream))
                .toArray(SegmentIndex.Foot[]::new);
        this.streets = streets;
        this.kept = kept;
        this.lengths = lengths;

        distances = Arrays.stream(ofPlaces)
                .mapToDouble(foot -> foot.distance() * kilometres)
                .toArray();
        nodes = new int[feet.length];
        int[] order = Column.wrap(Arrays.stream(feet)
                        .mapToDouble(foot -> foot.segment() + foot.share() / 2)
                        .toArray())
                .ascendingOrder();
        for (int first = 0, next = 0; first < order.length; first = next) {
            while (next < order.length && feet[order[next]].segment() == feet[order[first]].segment()) {
                next++;
            }
            split(feet, Arrays.copyOfRange(order, first, next));
        }
    }

    /** Adds the crossings as streets with a pace, and returns the length of the longest in kilometres. */
    double addCrossings(double pace, double aspect, double kilometres) {
        double longest = 0;
        for (int k = distances.length; k < nodes.length; k += 2) {
            kept.set(streets.segments());
            streets.link(nodes[k], nodes[k + 1], pace, pace);
            double[] ends = streets.corners(streets.segments() - 1);
            lengths.add(kilometres * Math.hypot(aspect * (ends[2] - ends[0]), ends[3] - ends[1]));
            longest = Math.max(longest, lengths.get(lengths.size() - 1));
        }
        return longest;
    }

    /** Takes the places of one segment in order along it. */
    private void split(SegmentIndex.Foot[] feet, int[] places) {
        int segment = feet[places[0]].segment();
        int start = streets.from.get(segment);
        int end = streets.to.get(segment);
        double length = lengths.get(segment);
        int last = start;
        double done = 0;
        for (int place : places) {
            double share = feet[place].share();
            if ((share - done) * length > AT_A_NODE && (1 - share) * length > AT_A_NODE) {
                int node = streets.addNode(0, between(start, end, 0, share), between(start, end, 1, share));
                piece(segment, last, node, (share - done) * length);
                last = node;
                done = share;
            }
            nodes[place] = share - done <= 1 - share ? last : end;
        }
        if (last != start) {
            piece(segment, last, end, (1 - done) * length);
            kept.clear(segment);
        }
    }

    private double between(int one, int other, int axis, double share) {
        return streets.at.get(2 * one + axis) * (1 - share) + streets.at.get(2 * other + axis) * share;
    }

    private void piece(int whole, int from, int to, double length) {
        kept.set(streets.segments());
        streets.link(from, to, streets.forward.get(whole), streets.backward.get(whole));
        streets.whole.set(streets.segments() - 1, whole);
        lengths.add(length);
    }

    /** Refuses a range of places that all lie off the map. */
    static void requireOnTheMap(
            SegmentIndex index,
            BitSet islanders,
            List<Column> places,
            int from,
            int to,
            double kilometres,
            String what,
            String file) {
        if (from < to
                && IntStream.range(from, to)
                        .allMatch(k -> !islanders.get(k)
                                && index.outside(
                                                        places.get(0).get(k),
                                                        places.get(1).get(k))
                                                * kilometres
                                        > OUTSIDE)) {
            boolean swapped =
                    index.outside(places.get(1).get(from), places.get(0).get(from)) * kilometres <= OUTSIDE;
            throw Faults.in(
                    file,
                    "all " + what + " outside this map, such as "
                            + Location.at(places.get(0).get(from), places.get(1).get(from)) + "; "
                            + (swapped
                                    ? "latitude and longitude are swapped"
                                    : "are latitude and longitude swapped, or is it the map of another place?"));
        }
    }

    void warnOfFarPlaces(Space points, String file, Reading reading) {
        int[] far = Arrays.stream(Column.wrap(Arrays.stream(distances)
                                .map(distance -> -distance)
                                .toArray())
                        .ascendingOrder())
                .takeWhile(place -> distances[place] > FAR)
                .toArray();
        if (far.length > 0) {
            reading.warn(file + ": " + far.length + " of " + distances.length + " places" + weightOf(far, points)
                    + " are over " + Numbers.text(1000 * FAR)
                    + " m from any street that is connected to the rest, and the way there is not counted without `off-road`: "
                    + named(
                            far,
                            place -> points.ids().get(place) + " (" + Numbers.rounded(distances[place], 2) + " km)"));
        }
    }

    static String weightOf(int[] places, Space points) {
        double weight = Arrays.stream(places).mapToDouble(points.weights()::get).sum();
        return ", with a weight of " + Numbers.rounded(weight, 6) + " ("
                + Numbers.share(weight, points.weights().sum()) + " of all),";
    }

    static String named(int[] places, IntFunction<String> names) {
        return Arrays.stream(places).limit(MOST_NAMED).mapToObj(names).collect(Collectors.joining(", "))
                + (places.length > MOST_NAMED ? " and more" : "");
    }
}
