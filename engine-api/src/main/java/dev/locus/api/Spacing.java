package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Optional;
import java.util.Set;

/** No new facility is nearer than a distance to another that is open. Where the two directions differ, the shorter counts. */
final class Spacing extends Constraint {
    private final double distance;

    Spacing(double distance) {
        Space.requireAmount("the spacing", distance);
        this.distance = distance;
    }

    /** Returns the least distance that is allowed: 1e-9 less than given. */
    double least() {
        return distance * (1 - 1e-9);
    }

    @Override
    public Feature feature() {
        return Feature.SPACING;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "cover", "max-cover", "backup", "compete");
    }

    @Override
    boolean countsFacilities() {
        return true;
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        if (!problem.space().sitesAreNodes()) {
            throw new IllegalArgumentException(
                    "`spacing` needs the costs between the sites, and the table has none; give each site a row too");
        }
    }

    @Override
    Optional<String> violation(PlacementProblem problem, Placement placement, double rounding) {
        Space space = problem.space();
        int[] open = Placement.of(problem.withExisting(placement)).sites();
        double[] out = new double[space.size()];
        double[] back =
                space.measure().isPresent() ? out : new double[space.siteIds().size()];
        for (int site : placement.sites()) {
            space.distancesFrom(site, out);
            if (space.measure().isEmpty()) {
                space.distancesTo(space.nodeOf(site), back);
            }
            for (int other : open) {
                double between = Math.min(out[space.nodeOf(other)], back[other]);
                if (other != site && between < least() * (1 - 1e-10)) {
                    return Optional.of(space.site(site) + " is " + Numbers.rounded(between, 9) + " from "
                            + space.site(other) + ", and the spacing is " + Numbers.text(distance));
                }
            }
        }
        return Optional.empty();
    }
}
