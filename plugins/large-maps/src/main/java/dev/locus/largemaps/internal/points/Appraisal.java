package dev.locus.largemaps.internal.points;

import dev.locus.largemaps.internal.terrain.Area;
import dev.locus.largemaps.internal.terrain.Cluster;
import dev.locus.largemaps.internal.terrain.Tariff;
import dev.locus.largemaps.internal.terrain.Total;

/**
 * Bounds the worth of every site in one area, from clusters of demand about as small as the area.
 *
 * <p>Distance is convex, so it is at least its tangent at the two centres. For a cluster whose price exceeds the tangent by a, a
 * point then gains at most max(0, a + t), where t is linear in the offsets of the point and the site, and |t| is at most some e.
 * That is at most the secant over [-e, e]. The points' offsets cancel about their centre of weight; the site's is bounded once,
 * after the pulls of all clusters have been added up, which near a peak cancel too. So the excess shrinks with the square of the
 * radii. A free radius keeps the cost convex: within it the tangent is flat. A cover has no such slope, and counts all that may be in reach.
 */
final class Appraisal {
    /** A cluster that gains throughout loses less by being large, so it may be so many times larger. */
    private static final double INNER = 3;

    private final PointTerrain terrain;
    private final Geometry geometry;
    private final Tariff tariff;
    private final double[] centre;
    private final double radius;
    private final double looseness;
    private final double[] pull;
    private final Total worth = new Total();
    private double price;
    private double grain;

    Appraisal(PointTerrain terrain, Tariff tariff, Area area, double looseness) {
        this.terrain = terrain;
        this.tariff = tariff;
        this.looseness = looseness;
        geometry = terrain.geometry();
        centre = area.centre();
        radius = area.radius();
        pull = new double[centre.length];
    }

    void add(Cluster cell, double cellPrice) {
        price = cellPrice;
        double perGap = geometry.slope(0);
        if (tariff.isByLength()) {
            double trip = Math.min(
                    tariff.longestTripBelow(price) / perGap,
                    2 * (geometry.gap(centre, cell.centre(), 0) + cell.radius()));
            grain = Math.max(radius, 0.5 * Math.sqrt(looseness) * trip);
            worth.add(gain(cell));
        } else {
            grain = Math.max(radius / 2, 0.25 * looseness * tariff.reach() / perGap);
            worth.add(price * inReach(cell));
        }
    }

    double bound() {
        return worth.value() + (radius > 0 ? geometry.mostGain(pull, centre, radius) : 0);
    }

    private double gain(Cluster cluster) {
        if (cluster.radius() == 0 || cluster.weight() == 0) {
            return gainAt(cluster.centre(), 0, cluster.weight());
        }
        double gap = geometry.gap(centre, cluster.centre(), 0);
        double slope = slope(gap);
        double excess = price - tariff.cost(geometry.tangent(gap)) + slope * terrain.blur();
        double doubt = slope * (radius + cluster.radius());
        if (excess <= -doubt) {
            return 0;
        }
        if (cluster.radius() <= (excess >= doubt ? INNER * grain : grain)) {
            return secant(cluster.centre(), 0, gap, cluster.weight(), excess, doubt, slope);
        }
        if (!cluster.isLeaf()) {
            return gain(cluster.halves()[0]) + gain(cluster.halves()[1]);
        }
        double sum = 0;
        for (int i = cluster.from(); i < cluster.to(); i++) {
            sum += gainAround(
                    terrain.vectors(), i * centre.length, terrain.places().weight()[i], terrain.extent(i));
        }
        return sum;
    }

    private double gainAround(double[] vectors, int offset, double weight, double extent) {
        if (extent == 0) {
            return gainAt(vectors, offset, weight);
        }
        double gap = geometry.gap(centre, vectors, offset);
        double slope = slope(gap);
        double excess = price - tariff.cost(geometry.tangent(gap)) + slope * terrain.blur();
        double doubt = slope * (radius + extent);
        return excess <= -doubt ? 0 : secant(vectors, offset, gap, weight, excess, doubt, slope);
    }

    private double gainAt(double[] vectors, int offset, double weight) {
        if (radius == 0) {
            return weight * Math.max(0, price - tariff.cost(geometry.distance(centre, vectors, offset)));
        }
        double gap = geometry.gap(centre, vectors, offset);
        double slope = slope(gap);
        double excess = price - tariff.cost(geometry.tangent(gap));
        return excess <= -slope * radius ? 0 : secant(vectors, offset, gap, weight, excess, slope * radius, slope);
    }

    private double slope(double gap) {
        return geometry.tangent(gap) >= tariff.free() ? geometry.slope(gap) : 0;
    }

    private double secant(
            double[] vectors, int offset, double gap, double weight, double excess, double doubt, double slope) {
        boolean throughout = excess >= doubt;
        if (radius > 0) {
            geometry.addPull(
                    centre,
                    vectors,
                    offset,
                    gap,
                    weight * slope * (throughout ? 1 : (excess + doubt) / (2 * doubt)),
                    pull);
        }
        return weight * (throughout ? excess : (excess + doubt) / 2);
    }

    private double inReach(Cluster cluster) {
        double gap = geometry.gap(centre, cluster.centre(), 0);
        if (cluster.weight() == 0 || geometry.least(gap, radius + cluster.radius()) > tariff.reach()) {
            return 0;
        }
        if (cluster.radius() <= grain
                || geometry.length(Math.max(0, gap + cluster.radius() - radius)) <= tariff.reach()) {
            return cluster.weight();
        }
        if (!cluster.isLeaf()) {
            return inReach(cluster.halves()[0]) + inReach(cluster.halves()[1]);
        }
        double sum = 0;
        for (int i = cluster.from(); i < cluster.to(); i++) {
            boolean near = geometry.least(geometry.gap(centre, terrain.vectors(), i * centre.length), radius)
                    <= tariff.reach();
            sum += near ? terrain.places().weight()[i] : 0;
        }
        return sum;
    }
}
