package dev.locus.largemaps.internal.pricing;

import dev.locus.largemaps.internal.terrain.Cells;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Tariff;
import dev.locus.largemaps.internal.terrain.Total;

/** What is added up over the demand. A maximal cover is searched as a median with another tariff. */
public interface Goal {
    Tariff tariff();

    /** Returns the objective, given each place's distance to its facility. */
    double objective(double[] distances);

    /** Returns the bound that the cells' prices prove if no p sites together are worth more than a figure. */
    double bound(Cells cells, double[] prices, double worth);

    /** Returns the goal of least weight x distance. */
    static Goal median(Places places, double free) {
        return new Median(places, Tariff.byLength(free));
    }

    /** Returns the goal of most weight in reach, beside what existing facilities cover and the places leave out. */
    static Goal cover(Places places, double reach, double covered) {
        return new Cover(places, Tariff.cover(reach), covered);
    }

    /** Bounds are moved outward by this share of their terms, which is far more than compensated sums lose. */
    double ROUNDING = 1e-13;

    /** No answer costs less than all prices, each capped by today's cost, less the worth of its facilities. */
    record Median(Places places, Tariff tariff) implements Goal {
        @Override
        public double objective(double[] distances) {
            Total cost = new Total();
            for (int i = 0; i < distances.length; i++) {
                cost.add(places.weight()[i] > 0 ? places.weight()[i] * tariff.cost(distances[i]) : 0);
            }
            return cost.value();
        }

        @Override
        public double bound(Cells cells, double[] prices, double worth) {
            Total paid = new Total();
            for (int cell = 0; cell < prices.length; cell++) {
                for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                    paid.add(places.weight()[i] * Math.min(prices[cell], tariff.cost(places.served()[i])));
                }
            }
            return paid.value() * (1 - ROUNDING) - worth * (1 + ROUNDING);
        }
    }

    /** No answer covers more than what the prices fall short of 1, plus the worth of its facilities. */
    record Cover(Places places, Tariff tariff, double covered) implements Goal {
        @Override
        public double objective(double[] distances) {
            Total weight = new Total();
            for (int i = 0; i < distances.length; i++) {
                weight.add(distances[i] <= tariff.reach() ? places.weight()[i] : 0);
            }
            return covered + weight.value();
        }

        @Override
        public double bound(Cells cells, double[] prices, double worth) {
            Total free = new Total();
            for (int cell = 0; cell < prices.length; cell++) {
                free.add(cells.get(cell).weight() * Math.max(0, 1 - prices[cell]));
            }
            return (covered + free.value() + worth) * (1 + ROUNDING);
        }
    }
}
