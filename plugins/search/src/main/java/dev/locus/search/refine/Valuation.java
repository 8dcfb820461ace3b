package dev.locus.search.refine;

import dev.locus.search.aggregate.CostColumn;

/** What the {@link CostColumn}s of a coarse problem are worth under one set of multipliers for whole cells. */
public interface Valuation {
    double worth(CostColumn column);

    /** Adds, for each cell, a multiple of the slope of the worth along its multiplier: how much of it the site serves. */
    void addServed(CostColumn column, double times, double[] served);

    /** Lowers the multipliers by what a site is worth to each cell, so that another site beside it is worth less. */
    void take(CostColumn column);

    /** Each cell goes to its cheapest site. */
    record Nearest(double[] multipliers) implements Valuation {
        @Override
        public double worth(CostColumn column) {
            return column.worth(multipliers);
        }

        @Override
        public void addServed(CostColumn column, double times, double[] served) {
            column.addServed(multipliers, times, served);
        }

        @Override
        public void take(CostColumn column) {
            for (int k = 0; k < column.cells().length; k++) {
                multipliers[column.cells()[k]] -= column.share()[k] * Math.max(0, multipliers[column.cells()[k]] - column.cost(k));
            }
        }
    }
}
