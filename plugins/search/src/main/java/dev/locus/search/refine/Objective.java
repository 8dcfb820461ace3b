package dev.locus.search.refine;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Places;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.CostCurve;

/** What is added up over the demand. A maximal cover is searched as a median with another curve. */
public interface Objective {
    CostCurve curve();

    /** Returns the objective, given each place's distance to its facility. */
    double of(double[] distances);

    /** Returns the bound that the cells' multipliers prove if no p sites together are worth more than a figure, and the rules give an allowance back. */
    double bound(Cells cells, double[] multipliers, double worth, double allowance);

    /** Returns the objective of least weight x distance. */
    static Objective median(Places places, CostCurve curve) {
        return new Median(places, curve);
    }

    /** Returns the objective of most weight in reach, beside what existing facilities cover and the places leave out. */
    static Objective cover(Places places, double reach, double covered) {
        return new Cover(places, CostCurve.step(reach), covered);
    }

    /** Bounds are moved outward by this share of their terms, which is far more than compensated sums lose. */
    double ROUNDING = 1e-13;

    /** cost >= sum of weight x min(multiplier, today's cost) - the worth of the facilities - the rules' allowance. */
    record Median(Places places, CostCurve curve) implements Objective {
        @Override
        public double of(double[] distances) {
            CompensatedSum cost = new CompensatedSum();
            for (int i = 0; i < distances.length; i++) {
                cost.add(places.weight()[i] > 0 ? places.weight()[i] * curve.cost(distances[i]) : 0);
            }
            return cost.value();
        }

        @Override
        public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
            CompensatedSum paid = new CompensatedSum();
            for (int cell = 0; cell < multipliers.length; cell++) {
                for (int i = cells.get(cell).from(); i < cells.get(cell).to(); i++) {
                    paid.add(places.weight()[i] * Math.min(multipliers[cell], curve.cost(places.served()[i])));
                }
            }
            return paid.value() * (1 - ROUNDING) - worth * (1 + ROUNDING) - allowance - ROUNDING * Math.abs(allowance);
        }
    }

    /** covered weight <= sum of weight x max(0, 1 - multiplier) + the worth of the facilities + the rules' allowance. */
    record Cover(Places places, CostCurve curve, double covered) implements Objective {
        @Override
        public double of(double[] distances) {
            CompensatedSum weight = new CompensatedSum();
            for (int i = 0; i < distances.length; i++) {
                weight.add(distances[i] <= curve.corner() ? places.weight()[i] : 0);
            }
            return covered + weight.value();
        }

        @Override
        public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
            CompensatedSum free = new CompensatedSum();
            for (int cell = 0; cell < multipliers.length; cell++) {
                free.add(cells.get(cell).weight() * Math.max(0, 1 - multipliers[cell]));
            }
            return (covered + free.value() + worth) * (1 + ROUNDING) + allowance + ROUNDING * Math.abs(allowance);
        }
    }
}
