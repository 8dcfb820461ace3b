package dev.locus.largemaps.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sites in one cluster. */
public record SiteGroup(Terrain terrain, Cluster cluster) implements Area {
    /** Returns the sites of a cluster that has some, in as small a cluster as holds them. */
    public static SiteGroup of(Terrain terrain, Cluster cluster) {
        if (cluster.to() - cluster.from() > 1 && (cluster.sites() == 1 || cluster.radius() == 0)) {
            return new SiteGroup(terrain, terrain.alone(terrain.places().cheapestIn(cluster)));
        }
        for (Cluster half : cluster.halves()) {
            if (half.sites() == cluster.sites()) {
                return of(terrain, half);
            }
        }
        return new SiteGroup(terrain, cluster);
    }

    /** Returns groups that hold every site, none of which spans two of some cells. */
    public static List<Area> along(Terrain terrain, Cells cells) {
        List<Area> groups = new ArrayList<>();
        collect(terrain, terrain.root(), cells.stream().mapToInt(Cluster::from).toArray(), groups);
        return groups;
    }

    private static void collect(Terrain terrain, Cluster cluster, int[] starts, List<Area> groups) {
        int found = Arrays.binarySearch(starts, cluster.from() + 1);
        int next = found >= 0 ? found : -found - 1;
        if (next < starts.length && starts[next] < cluster.to()) {
            for (Cluster half : cluster.halves()) {
                collect(terrain, half, starts, groups);
            }
        } else if (cluster.sites() > 0) {
            groups.add(of(terrain, cluster));
        }
    }

    @Override
    public List<Area> parts() {
        if (!cluster.isLeaf()) {
            return List.of(of(terrain, cluster.halves()[0]), of(terrain, cluster.halves()[1]));
        }
        return cluster.sites() == 1
                ? List.of()
                : IntStream.range(cluster.from(), cluster.to())
                        .filter(terrain.places().sites()::get)
                        .<Area>mapToObj(place -> new SiteGroup(terrain, terrain.alone(place)))
                        .toList();
    }

    @Override
    public Area sample() {
        return cluster.sites() == 1 ? this : new SiteGroup(terrain, terrain.alone(site().place()));
    }

    @Override
    public Site site() {
        return Site.at(terrain.places().cheapestIn(cluster));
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
}
