package dev.locus.search.refine;

import dev.locus.api.Placement;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.Model;
import dev.locus.search.model.Saturation;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The weight that finds a free facility within the radius. With e existing ones there, k new ones add weight x q^e x (1 - q^k). Every pull
 * is 1, so a site is worth what it is in a cover whose multipliers are the tangents' slopes.
 */
public final class ExpectedCover extends PooledObjective {
    /** Takes the saturation of facilities that are busy with some chance, and the reach and the existing ones from a model. */
    public ExpectedCover(Model model, Saturation busy, AggregatedSpace whole) {
        super(busy, frame(model, busy, whole));
    }

    private static Cover frame(Model model, Saturation busy, AggregatedSpace whole) {
        double[] counts =
                counts(whole, whole.sitesOf(Placement.atSites(model.space(), model.existing())), model.reach());
        return frame(
                whole,
                model.reach(),
                place -> 1 - busy.of(counts[place]),
                place -> busy.of(counts[place]),
                model.curve().hasLimit());
    }

    private static double[] counts(AggregatedSpace space, List<Site> sites, double reach) {
        double[] counts = new double[space.places().size()];
        sites.forEach(site -> space.around(site, reach, place -> counts[place]++));
        return counts;
    }

    @Override
    double[] pullOf(List<Site> sites) {
        return counts(space(), sites, curve().corner());
    }

    @Override
    double pullAt(double cost, double ceiling) {
        return 1;
    }

    @Override
    double pullOnAll(double share, double pull) {
        return share;
    }

    @Override
    public ToDoubleFunction<Region> regionBounds(CoarseProblem coarse, double[] multipliers, double looseness) {
        double[] slopes = Arrays.stream(multipliers)
                .map(multiplier -> Math.max(0, 1 - multiplier))
                .map(height -> saturation.slope(0, height, saturation.touch(0, height)))
                .toArray();
        return space().regionBounds(coarse.cells(), slopes, curve(), looseness);
    }
}
