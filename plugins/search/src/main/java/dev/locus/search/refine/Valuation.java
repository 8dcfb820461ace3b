package dev.locus.search.refine;

/** What the sites of a coarse problem are worth under one set of multipliers for whole cells. */
public interface Valuation {
    double worth(int site);

    /** Adds, for each cell, a multiple of the slope of the worth along its multiplier: how much of it the site serves. It follows {@link #worth}. */
    void addServed(int site, double times, float[] served);

    /** Lowers the multipliers by what a site is worth to each cell, so that another site beside it is worth less. */
    void take(int site);

    /** Values the columns of one coarse problem, again and again. */
    interface Source {
        Valuation of(PackedColumns columns, double[] multipliers);
    }

    /**
     * Each cell goes to its cheapest site. For costs that are spread evenly over a width, a multiplier that is a above the least of them gains
     * (max(0, a)² - max(0, a - width)²) / (2 width).
     */
    record Nearest(PackedColumns columns, float[] multipliers) implements Valuation {
        Nearest(PackedColumns columns, double[] multipliers) {
            this(columns, PackedColumns.floats(multipliers));
        }

        @Override
        public double worth(int site) {
            int[] cell = columns.cell;
            float[] density = columns.density;
            float[] low = columns.low;
            float[] width = columns.width;
            float worth = 0;
            if (low.length == 0) {
                for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                    worth += density[at] * multipliers[cell[at]];
                }
                return worth;
            }
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                float above = multipliers[cell[at]] - low[at];
                float all = PackedColumns.twicePositive(above);
                float beyond = PackedColumns.twicePositive(above - width[at]);
                worth += density[at] * (all - beyond) * (all + beyond);
            }
            return worth / 2;
        }

        @Override
        public void addServed(int site, double times, float[] served) {
            int[] cell = columns.cell;
            float[] density = columns.density;
            float[] low = columns.low;
            float[] width = columns.width;
            float factor = (float) (low.length == 0 ? times : 2 * times);
            if (low.length == 0) {
                for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                    served[cell[at]] += factor * density[at];
                }
                return;
            }
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                float above = multipliers[cell[at]] - low[at];
                served[cell[at]] += factor
                        * density[at]
                        * (PackedColumns.twicePositive(above) - PackedColumns.twicePositive(above - width[at]));
            }
        }

        @Override
        public void take(int site) {
            for (int at = columns.start[site]; at < columns.start[site + 1]; at++) {
                multipliers[columns.cell[at]] -=
                        (float) (columns.share(at) * Math.max(0, multipliers[columns.cell[at]] - columns.cost(at)));
            }
        }
    }
}
