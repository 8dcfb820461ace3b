package dev.locus.search.points;

import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Region;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.LinesBelow;
import java.util.Optional;

/**
 * Bounds the worth of every site in one region, from clusters of demand about as small as the region.
 *
 * <p>Distance is convex, so it is at least its tangent at the two centres. For a cluster whose multiplier exceeds the tangent by a, a
 * point then gains at most max(0, a + t), where t is linear in the offsets of the point and the site, and |t| is at most some e.
 * That is at most the secant over [-e, e]. The points' offsets cancel about their centre of weight; the site's is bounded once,
 * after the pulls of all clusters have been added up, which near a peak cancel too. So the excess shrinks with the square of the
 * radii. A free radius keeps the cost convex: within it the tangent is flat. Any other rising cost is replaced by one of its {@link LinesBelow} for the distances between region and cluster. A step is bounded by the least of those distances.
 */
final class RegionBound {
    /** A cluster that gains throughout loses less by being large, so its radius may be this multiple of the usual limit. */
    private static final double INNER = 3;

    private final AggregatedPoints space;
    private final Geometry geometry;
    private final Optional<LinesBelow> lines;
    private final CostCurve curve;
    private final double[] centre;
    private final double radius;
    private final double looseness;
    private final double[] pull;
    private final CompensatedSum worth = new CompensatedSum();
    private double multiplier;
    private double grain;

    RegionBound(AggregatedPoints space, CostCurve curve, Optional<LinesBelow> lines, Region region, double looseness) {
        this.lines = lines;
        this.space = space;
        this.curve = curve;
        this.looseness = looseness;
        geometry = space.geometry();
        centre = region.centre();
        radius = region.radius();
        pull = new double[centre.length];
    }

    /** Adds what a cell may gain, from its multiplier and the longest trip that costs less. */
    void add(Cluster cell, double cellMultiplier, double reach) {
        multiplier = cellMultiplier;
        double trip = Math.min(
                reach / geometry.slope(0),
                curve.isStep() ? Double.MAX_VALUE : 2 * (geometry.gap(centre, cell.centre(), 0) + cell.radius()));
        if (curve.shape() == CostCurve.Shape.LENGTH) {
            grain = Math.max(radius, 0.5 * Math.sqrt(looseness) * trip);
            worth.add(gain(cell));
        } else if (lines.isPresent()) {
            grain = Math.max(radius / 2, 0.25 * looseness * trip);
            worth.add(gainBelowALine(cell, lines.get()));
        } else {
            grain = Math.max(radius / 2, 0.25 * looseness * trip);
            worth.add(gainAtLeastDistance(cell));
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
        double excess = multiplier - curve.cost(geometry.tangent(gap)) + slope * space.blur();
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
            sum += gainAround(space.vectors(), i * centre.length, space.places().weight()[i], space.extent(i));
        }
        return sum;
    }

    private double gainAround(double[] vectors, int offset, double weight, double extent) {
        if (extent == 0) {
            return gainAt(vectors, offset, weight);
        }
        double gap = geometry.gap(centre, vectors, offset);
        double slope = slope(gap);
        double excess = multiplier - curve.cost(geometry.tangent(gap)) + slope * space.blur();
        double doubt = slope * (radius + extent);
        return excess <= -doubt ? 0 : secant(vectors, offset, gap, weight, excess, doubt, slope);
    }

    private double gainAt(double[] vectors, int offset, double weight) {
        if (radius == 0 || weight == 0) {
            return weight * Math.max(0, multiplier - curve.cost(geometry.distance(centre, vectors, offset)));
        }
        double gap = geometry.gap(centre, vectors, offset);
        double slope = slope(gap);
        double excess = multiplier - curve.cost(geometry.tangent(gap));
        return excess <= -slope * radius ? 0 : secant(vectors, offset, gap, weight, excess, slope * radius, slope);
    }

    private double slope(double gap) {
        return geometry.tangent(gap) >= curve.corner() ? curve.rate() * geometry.slope(gap) : 0;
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

    private double gainBelowALine(Cluster cluster, LinesBelow below) {
        if (cluster.weight() == 0 || cluster.radius() + radius == 0) {
            return gainAt(cluster.centre(), 0, cluster.weight());
        }
        double gap = geometry.gap(centre, cluster.centre(), 0);
        LinesBelow.Line line = geometry.lineBelow(below, gap, radius + cluster.radius());
        double slope = line.slope() * geometry.slope(gap);
        double excess = multiplier - line.at(geometry.tangent(gap)) + slope * space.blur();
        double doubt = slope * (radius + cluster.radius());
        if (excess <= -doubt) {
            return 0;
        }
        // Where the cluster straddles the multiplier, the secant gives away up to half of the doubt.
        double error = line.error() + Math.max(0, doubt - Math.abs(excess)) / 8;
        if (cluster.radius() <= grain || error <= 0.25 * looseness * multiplier) {
            return secant(cluster.centre(), 0, gap, cluster.weight(), excess, doubt, slope);
        }
        if (!cluster.isLeaf()) {
            return gainBelowALine(cluster.halves()[0], below) + gainBelowALine(cluster.halves()[1], below);
        }
        double sum = 0;
        for (int i = cluster.from(); i < cluster.to(); i++) {
            sum += gainBelowALine(space.alone(i), below);
        }
        return sum;
    }

    private double gainAtLeastDistance(Cluster cluster) {
        double gap = geometry.gap(centre, cluster.centre(), 0);
        double least = curve.cost(
                cluster.radius() + radius == 0
                        ? geometry.distance(centre, cluster.centre(), 0)
                        : geometry.least(gap, radius + cluster.radius()));
        if (cluster.weight() == 0 || least >= multiplier) {
            return 0;
        }
        // Where the cost is the same across the cluster, its parts would gain no less.
        if (cluster.radius() <= grain
                || curve.cost(geometry.length(Math.max(0, gap + cluster.radius() - radius))) == least) {
            return cluster.weight() * (multiplier - least);
        }
        if (!cluster.isLeaf()) {
            return gainAtLeastDistance(cluster.halves()[0]) + gainAtLeastDistance(cluster.halves()[1]);
        }
        double sum = 0;
        for (int i = cluster.from(); i < cluster.to(); i++) {
            sum += space.places().weight()[i]
                    * Math.max(
                            0,
                            multiplier
                                    - curve.cost(geometry.least(
                                            geometry.gap(centre, space.vectors(), i * centre.length), radius)));
        }
        return sum;
    }
}
