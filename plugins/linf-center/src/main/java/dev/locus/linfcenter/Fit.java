package dev.locus.linfcenter;

import java.util.List;

/**
 * Facilities that serve some points, and the weighted distance that each may go to.
 *
 * @param limits one for each facility
 */
record Fit(List<Facility> facilities, double[] limits) {

    /** By how much a point misses the facility that comes closest to serving it; not positive if it is served. */
    double excess(Demands demands, int point) {
        double excess = Double.POSITIVE_INFINITY;
        for (int f = 0; f < limits.length; f++) {
            excess = Math.min(excess, demands.weight(point) * facilities.get(f).distance(demands, point) - limits[f]);
        }
        return excess;
    }
}
