package dev.locus.search.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The sites in one cluster. */
public record SiteGroup(AggregatedSpace space, Cluster cluster) implements Region {
    /** Returns the sites of a cluster that has some, in as small a cluster as holds them. Unless rules tell them apart or their pulls add up, coinciding sites count as one. */
    public static SiteGroup of(AggregatedSpace space, Cluster cluster) {
        if (cluster.to() - cluster.from() > 1
                && (cluster.sites() == 1
                        || (cluster.radius() == 0
                                && space.places().rules().isEmpty()
                                && !space.places().pooled()))) {
            return new SiteGroup(space, space.alone(space.places().cheapestIn(cluster)));
        }
        for (Cluster half : cluster.halves()) {
            if (half.sites() == cluster.sites()) {
                return of(space, half);
            }
        }
        return new SiteGroup(space, cluster);
    }

    /** Returns groups that hold every site, none of which spans two of some cells. */
    public static List<Region> along(AggregatedSpace space, Cells cells) {
        List<Region> groups = new ArrayList<>();
        collect(space, space.root(), cells.stream().mapToInt(Cluster::from).toArray(), groups);
        return groups;
    }

    private static void collect(AggregatedSpace space, Cluster cluster, int[] starts, List<Region> groups) {
        int found = Arrays.binarySearch(starts, cluster.from() + 1);
        int next = found >= 0 ? found : -found - 1;
        if (next < starts.length && starts[next] < cluster.to()) {
            for (Cluster half : cluster.halves()) {
                collect(space, half, starts, groups);
            }
        } else if (cluster.sites() > 0) {
            groups.add(of(space, cluster));
        }
    }

    @Override
    public List<Region> parts() {
        if (!cluster.isLeaf()) {
            return List.of(of(space, cluster.halves()[0]), of(space, cluster.halves()[1]));
        }
        return cluster.sites() == 1
                ? List.of()
                : IntStream.range(cluster.from(), cluster.to())
                        .filter(space.places().sites()::get)
                        .<Region>mapToObj(place -> new SiteGroup(space, space.alone(place)))
                        .toList();
    }

    @Override
    public Region sample() {
        return cluster.sites() == 1 ? this : new SiteGroup(space, space.alone(site().place()));
    }

    @Override
    public Site site() {
        return Site.at(space.places().cheapestIn(cluster));
    }

    @Override
    public int sites() {
        return cluster.sites();
    }

    @Override
    public double[] centre() {
        return cluster.centre();
    }

    @Override
    public double radius() {
        return cluster.radius();
    }

    @Override
    public double least(double[] byPlace) {
        double least = Double.POSITIVE_INFINITY;
        BitSet sites = space.places().sites();
        for (int i = cluster.from(); i < cluster.to(); i++) {
            least = byPlace[i] < least && sites.get(i) ? byPlace[i] : least;
        }
        return least;
    }
}
