package dev.locus.largemaps.parts;

import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.CostCurve;
import dev.locus.search.refine.Objective;
import java.util.List;

/**
 * The median's objective where a place knows only the mean m of its points' distances to the existing facilities.
 *
 * <p>A point pays the multiplier capped by its own distance, which is within some e of m. That is concave, so its mean is at
 * least the secant's over [m - e, m + e], which is below min(multiplier, m) by (e - |multiplier - m|) / 2 at most.
 *
 * @param leeway each node's e
 */
record SpreadMedian(AggregatedSpace space, double[] leeway) implements Objective {
    @Override
    public boolean maximizes() {
        return false;
    }

    @Override
    public CostCurve curve() {
        return CostCurve.byLength();
    }

    @Override
    public double of(List<Site> sites, double[] distances) {
        return new Median(space, curve()).of(sites, distances);
    }

    @Override
    public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
        Places places = space.places();
        CompensatedSum doubt = new CompensatedSum();
        for (int cell = 0; cell < multipliers.length; cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                double room = leeway[places.node()[i]] - Math.abs(multipliers[cell] - places.served()[i]);
                doubt.add(room > 0 ? places.weight()[i] * room / 2 : 0);
            }
        }
        return new Median(space, curve()).bound(cells, multipliers, worth + doubt.value(), allowance);
    }
}
