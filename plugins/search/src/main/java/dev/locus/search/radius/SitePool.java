package dev.locus.search.radius;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Ball;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.SiteGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Some sites, among which a ball finds its own through the part of the cluster tree that is above them. */
final class SitePool {
    private static final int FEW = 6;

    private final List<Region> regions;
    private final Node root;

    /** A region, and the numbers of the sites in it, unless it has parts. */
    private record Node(Optional<Region> region, int[] members, List<Node> parts) {}

    SitePool(AggregatedSpace space, List<Region> regions) {
        this.regions = regions;
        int[] all = IntStream.range(0, regions.size()).toArray();
        root = space.isContinuous()
                ? new Node(Optional.empty(), all, List.of())
                : node(
                        space,
                        space.root(),
                        all,
                        regions.stream()
                                .mapToInt(
                                        region -> ((SiteGroup) region).cluster().from())
                                .toArray());
    }

    private static Node node(AggregatedSpace space, Cluster cluster, int[] members, int[] placeOf) {
        List<Node> parts = members.length <= FEW
                ? List.of()
                : Arrays.stream(cluster.halves())
                        .map(half -> node(
                                space,
                                half,
                                Arrays.stream(members)
                                        .filter(k -> placeOf[k] >= half.from() && placeOf[k] < half.to())
                                        .toArray(),
                                placeOf))
                        .filter(part -> part.members().length > 0)
                        .toList();
        return parts.size() == 1 ? parts.get(0) : new Node(Optional.of(new SiteGroup(space, cluster)), members, parts);
    }

    int size() {
        return regions.size();
    }

    /** Returns the numbers of the regions that may be in a ball, in any order. */
    int[] within(Ball ball) {
        IntArrayList found = new IntArrayList();
        collect(root, ball, found);
        return found.toArray();
    }

    private void collect(Node node, Ball ball, IntArrayList found) {
        Ball.Overlap overlap =
                node.region().isPresent() ? ball.overlap(node.region().get()) : Ball.Overlap.PART;
        if (overlap == Ball.Overlap.ALL) {
            found.add(node.members());
        } else if (overlap == Ball.Overlap.PART && node.parts().isEmpty()) {
            for (int member : node.members()) {
                if (ball.overlap(regions.get(member)) != Ball.Overlap.NONE) {
                    found.add(member);
                }
            }
        } else if (overlap == Ball.Overlap.PART) {
            node.parts().forEach(part -> collect(part, ball, found));
        }
    }
}
