package dev.locus.search.rule;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.space.Spaces;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Which sites are too near each other to both open. There are too many such pairs to list as rows, so a site's conflicts are measured when
 * it opens. A bound gets rows for cliques: under a metric, the sites in an open ball of half the spacing conflict in pairs.
 */
public final class Spacing {
    /** The sites whose conflicts are kept may take this many bits in all. */
    private static final double MOST_KEPT_BITS = 8e8;

    /** A clique is looked for among this many of the most open sites, and must be open by this much to be added. */
    private static final int MOST_SUPPORT = 600;

    private static final double LEAST_BREACH = 1.03;
    private static final int CLIQUES_AT_ONCE = 80;

    private final Space space;
    private final double least;

    /** Each site's number in the space, or -1. */
    private final int[] siteOf;

    /** The sites that are built already, and so never conflict with each other. */
    private final BitSet built;

    private final Map<Integer, BitSet> kept = new ConcurrentHashMap<>();

    private Spacing(Space space, double least, int[] siteOf, BitSet built) {
        this.space = space;
        this.least = least;
        this.siteOf = siteOf;
        this.built = built;
    }

    /** Returns the conflicts among all sites of a space. */
    public static Spacing of(Space space, double least, int[] built) {
        BitSet there = new BitSet();
        Arrays.stream(built).forEach(there::set);
        return new Spacing(
                space, least, IntStream.range(0, space.siteIds().size()).toArray(), there);
    }

    /** Returns the same on some of the sites, numbered as listed. Points are copied out, so that measuring costs no more than they are many. */
    Spacing on(int[] some) {
        int[] picked =
                Arrays.stream(some).map(site -> site < 0 ? -1 : siteOf[site]).toArray();
        BitSet there = new BitSet();
        IntStream.range(0, some.length)
                .filter(k -> some[k] >= 0 && built.get(some[k]))
                .forEach(there::set);
        if (!(space instanceof PointSet points) || points.isTorus() || some.length == 0) {
            return new Spacing(space, least, picked, there);
        }
        List<Column> axes = points.axes().stream()
                .map(axis -> Column.wrap(Arrays.stream(picked)
                        .mapToDouble(site -> axis.get(Math.max(0, site)))
                        .toArray()))
                .toList();
        return new Spacing(
                PointSet.of(points.metric(), axes, Column.filled(some.length, 1))
                        .withRounding(points.rounding()),
                least,
                IntStream.range(0, some.length).map(k -> picked[k] < 0 ? -1 : k).toArray(),
                there);
    }

    /** Returns the sites that may not open together with one. The caller must not change them. */
    BitSet conflictsOf(int site) {
        if ((double) kept.size() * siteOf.length > MOST_KEPT_BITS) {
            kept.clear();
        }
        return kept.computeIfAbsent(site, own -> {
            BitSet near = within(own, least);
            near.clear(own);
            if (built.get(own)) {
                near.andNot(built);
            }
            return near;
        });
    }

    /** The sites that are nearer to one than a distance, by the shorter of the two ways. */
    private BitSet within(int site, double distance) {
        BitSet near = new BitSet();
        if (siteOf[site] < 0) {
            return near;
        }
        double[] out = new double[space.size()];
        boolean symmetric = isMetric() || space.measure().isPresent();
        double[] back = symmetric ? out : new double[space.siteIds().size()];
        space.distancesFrom(siteOf[site], out);
        if (!symmetric) {
            space.distancesTo(space.nodeOf(siteOf[site]), back);
        }
        for (int other = 0; other < siteOf.length; other++) {
            if (siteOf[other] >= 0
                    && (back[siteOf[other]] < distance
                            || (!symmetric && out[space.nodeOf(siteOf[other])] < distance))) {
                near.set(other);
            }
        }
        return near;
    }

    private boolean isMetric() {
        return Spaces.isMetric(space) && !(space instanceof PointSet points && points.rounding() != Rounding.NONE);
    }

    /** Returns the centres of balls in which the sites are together more than fully open, and that have little of that in common. */
    public int[] crowded(IntToDoubleFunction open, SolveContext<?> context) {
        int[] support = Arrays.stream(Column.wrap(IntStream.range(0, isMetric() ? siteOf.length : 0)
                                .mapToDouble(site -> -open.applyAsDouble(site))
                                .toArray())
                        .ascendingOrder())
                .filter(site -> open.applyAsDouble(site) > 1e-3 && !built.get(site))
                .limit(MOST_SUPPORT)
                .toArray();
        BitSet[] balls = new BitSet[support.length];
        context.parallel(support.length, k -> {
            context.checkpoint();
            balls[k] = ball(support[k]);
        });
        double[] mass = new double[siteOf.length];
        IntStream.range(0, support.length)
                .forEach(k -> balls[k].stream().forEach(centre -> mass[centre] += open.applyAsDouble(support[k])));
        IntArrayList centres = new IntArrayList();
        BitSet used = new BitSet();
        while (centres.size() < CLIQUES_AT_ONCE) {
            int centre = IntStream.range(0, mass.length)
                    .filter(site -> mass[site] > LEAST_BREACH)
                    .reduce((one, other) -> mass[other] > mass[one] ? other : one)
                    .orElse(-1);
            if (centre < 0) {
                break;
            }
            centres.add(centre);
            mass[centre] = 0;
            // What one clique holds counts for less in the next.
            IntStream.range(0, support.length)
                    .filter(k -> balls[k].get(centre) && !used.get(k))
                    .forEach(k -> {
                        used.set(k);
                        balls[k].stream().forEach(other -> mass[other] -= 0.5 * open.applyAsDouble(support[k]));
                    });
        }
        return centres.toArray();
    }

    /** Returns the row that at most one new facility opens in the ball around a site. */
    public Inequality cliqueAround(int centre) {
        int[] sites = ball(centre).stream().filter(site -> !built.get(site)).toArray();
        return Inequality.of(
                "the spacing", sites, Column.filled(sites.length, 1).toArray(), 1);
    }

    private BitSet ball(int centre) {
        return within(centre, least / 2 * (1 - 1e-9));
    }
}
