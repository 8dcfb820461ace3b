package dev.locus.api;

import java.util.Arrays;
import java.util.Set;

/** What building at each site costs. A cover makes their sum least, and any other problem only reports it. */
final class SiteCosts extends Constraint {
    private final Column bySite;

    SiteCosts(Column bySite) {
        this.bySite = bySite.requireNonNegative("site cost");
    }

    Column bySite() {
        return bySite;
    }

    double of(Placement placement) {
        return Arrays.stream(placement.sites()).mapToDouble(bySite::get).sum();
    }

    @Override
    public Feature feature() {
        return Feature.SITE_COSTS;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "cover", "max-cover", "backup", "disperse", "compete");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        bySite.requireSize(problem.space().siteIds().size(), "site costs");
    }
}
