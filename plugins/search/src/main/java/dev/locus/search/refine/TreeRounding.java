package dev.locus.search.refine;

import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Rounds a linear programme from the top of the cluster tree down, so that every town and every part of one gets about the number of
 * facilities that the programme gives it. Where each stands is left to local search.
 */
final class TreeRounding {
    private final List<Site> sites;
    private final int[] places;

    /** How far the sites before each are open together. */
    private final double[] before;

    private final List<Site> chosen = new ArrayList<>();
    private final SplittableRandom random;

    private TreeRounding(CoarseProblem coarse, SmoothedDual dual, SplittableRandom random) {
        this.random = random;
        Set<Site> full = dual.fullSites();
        chosen.addAll(Arrays.stream(coarse.realSites())
                .mapToObj(coarse::site)
                .filter(full::contains)
                .toList());
        int[] open = coarse.inMapOrder(Arrays.stream(coarse.realSites())
                .filter(site -> dual.open(site) > 0 && !full.contains(coarse.site(site))));
        sites = Arrays.stream(open).mapToObj(coarse::site).toList();
        places = sites.stream().mapToInt(Site::place).toArray();
        before = new double[open.length + 1];
        IntStream.range(0, open.length).forEach(k -> before[k + 1] = before[k] + dual.open(open[k]));
    }

    /** The sites must be places. */
    static List<Site> of(Cluster root, CoarseProblem coarse, SmoothedDual dual, SplittableRandom random) {
        TreeRounding rounding = new TreeRounding(coarse, dual, random);
        rounding.divide(root, 0, rounding.places.length, Math.round(rounding.before[rounding.places.length]));
        return rounding.chosen.stream().distinct().toList();
    }

    private void divide(Cluster cluster, int from, int to, long count) {
        double mass = before[to] - before[from];
        if (count == 0 || from == to) {
            return;
        }
        if (count == 1 || cluster.isLeaf()) {
            for (int k = 0; k < count; k++) {
                int found = Arrays.binarySearch(before, from, to, before[from] + mass * (k + 0.5) / count);
                chosen.add(sites.get(Math.max(from, found >= 0 ? found : -found - 2)));
            }
            return;
        }
        int found = Arrays.binarySearch(places, from, to, cluster.halves()[1].from());
        int middle = found >= 0 ? found : -found - 1;
        long first =
                Math.min(count, (long) (count * (before[middle] - before[from]) / mass + random.nextDouble(0.3, 0.7)));
        divide(cluster.halves()[0], from, middle, first);
        divide(cluster.halves()[1], middle, to, count - first);
    }
}
