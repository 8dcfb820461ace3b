package dev.locus.largemaps.parts;

import dev.locus.largemaps.internal.pricing.Goal;
import dev.locus.largemaps.internal.terrain.Cells;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Tariff;
import dev.locus.largemaps.internal.terrain.Total;

/**
 * The median's goal where a place knows only the mean m of its points' distances to the existing facilities.
 *
 * <p>A point pays the price capped by its own distance, which is within some e of m. That is concave, so its mean is at
 * least the secant's over [m - e, m + e], which is below min(price, m) by (e - |price - m|) / 2 at most.
 *
 * @param leeway each node's e
 */
record SpreadMedian(Places places, double[] leeway) implements Goal {
    @Override
    public Tariff tariff() {
        return Tariff.byLength(0);
    }

    @Override
    public double objective(double[] distances) {
        return Goal.median(places, 0).objective(distances);
    }

    @Override
    public double bound(Cells cells, double[] prices, double worth) {
        Total doubt = new Total();
        for (int cell = 0; cell < prices.length; cell++) {
            for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                double room = leeway[places.node()[i]] - Math.abs(prices[cell] - places.served()[i]);
                doubt.add(room > 0 ? places.weight()[i] * room / 2 : 0);
            }
        }
        return Goal.median(places, 0).bound(cells, prices, worth + doubt.value());
    }
}
