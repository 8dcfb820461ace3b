package dev.locus.io.internal.street;

import dev.locus.api.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The parts of the streets that a study uses. That is the largest in which everywhere can be reached from everywhere, and any island on which a
 * place plainly lies: another such part that is well away from the largest. The map does not say whether water or only a gap in it lies
 * between, so an island is joined to the largest part by a straight crossing.
 */
final class Parts {
    /** A place is on an island if the main streets are further than this many kilometres from it, and twice as far as the island's. */
    private static final double CUT_OFF = 0.25;

    /** The same for a part that a one-way street or a barrier joins to them, which is more often a yard than an island. */
    private static final double CUT_OFF_IF_JOINED = 1;

    /** By the same test with this distance, a place that moves to the main streets is reported. */
    private static final double NOTABLE_MOVE = 0.1;

    private final Streets streets;
    private final int[] partOf;

    /** The segments that are used. */
    final BitSet kept;

    /** The places that are on islands. */
    final BitSet islanders = new BitSet();

    /** The places that are at another part, and move to the largest since that is near. */
    final BitSet moved = new BitSet();

    /** The two ends of each island's crossing: those of the islander that is nearest to the largest part. */
    final Map<Integer, List<SegmentIndex.Foot>> crossings = new TreeMap<>();

    Parts(Streets streets) {
        this.streets = streets;
        partOf = StrongParts.of(streets);
        int[] sizes = new int[partOf.length];
        Arrays.stream(partOf).forEach(part -> sizes[part]++);
        int largest =
                IntStream.range(0, sizes.length).reduce(0, (best, part) -> sizes[part] >= sizes[best] ? part : best);
        kept = segments(part -> part == largest);
    }

    private BitSet segments(IntPredicate inPart) {
        BitSet segments = new BitSet();
        for (int segment = 0; segment < streets.segments(); segment++) {
            int part = partOf[streets.from.get(segment)];
            segments.set(segment, part == partOf[streets.to.get(segment)] && inPart.test(part));
        }
        return segments;
    }

    /**
     * Finds the places on islands, and moves their feet there.
     *
     * @param feet each place's nearest point on the largest part
     * @param kilometres the length of an upward unit
     *
     */
    void findIslanders(SegmentIndex.Foot[] feet, List<Column> places, double aspect, double kilometres) {
        int[] far = IntStream.range(0, feet.length)
                .filter(place -> feet[place].distance() * kilometres > NOTABLE_MOVE)
                .toArray();
        BitSet others = far.length == 0 ? new BitSet() : segments(part -> true);
        others.andNot(kept);
        if (others.isEmpty()) {
            return;
        }
        BitSet unjoined = islands();
        SegmentIndex index = new SegmentIndex(streets, streets.onLand(others), aspect);
        for (int place : far) {
            SegmentIndex.Foot foot =
                    index.nearest(places.get(0).get(place), places.get(1).get(place));
            if (2 * foot.distance() >= feet[place].distance() || foot.distance() * kilometres > Snapping.FAR) {
                continue;
            }
            if (feet[place].distance() * kilometres <= (unjoined.get(foot.segment()) ? CUT_OFF : CUT_OFF_IF_JOINED)) {
                moved.set(place);
                continue;
            }
            islanders.set(place);
            crossings.merge(
                    partOf[streets.from.get(foot.segment())],
                    List.of(foot, feet[place]),
                    (one, other) -> other.get(1).distance() < one.get(1).distance() ? other : one);
            feet[place] = foot;
        }
        kept.or(segments(crossings::containsKey));
    }

    /** The segments that no street joins to the largest part, whatever the directions and barriers. */
    private BitSet islands() {
        int[] joined = IntStream.range(0, streets.nodes()).toArray();
        for (int segment = 0; segment < streets.segments(); segment++) {
            joined[find(joined, streets.from.get(segment))] = find(joined, streets.to.get(segment));
        }
        for (int k = 0; k < streets.sidesOfBarriers.size(); k += 2) {
            joined[find(joined, streets.sidesOfBarriers.get(k))] = find(joined, streets.sidesOfBarriers.get(k + 1));
        }
        int mainland = find(joined, streets.from.get(kept.nextSetBit(0)));
        BitSet apart = new BitSet();
        IntStream.range(0, joined.length)
                .filter(node -> find(joined, node) != mainland)
                .forEach(node -> apart.set(partOf[node]));
        return segments(apart::get);
    }

    private static int find(int[] joined, int node) {
        int at = node;
        while (joined[at] != at) {
            joined[at] = joined[joined[at]];
            at = joined[at];
        }
        return at;
    }
}
