package dev.locus.search.refine;

import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.bound.PooledWorths;
import dev.locus.search.local.SwapObjective;
import dev.locus.search.local.SwapPulls;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Saturation;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * An objective in which pulls add up. What existing facilities do is folded into the weights, so each place adds weight x f(the pull of the
 * new ones). A multiplier m stands for the tangent to f from the height 1 - m, as in {@link PooledWorths}, and the bound is then a cover's.
 */
abstract class PooledObjective implements Objective {
    final Saturation saturation;

    /** The cover that has the same map, total and bound. */
    private final Cover frame;

    PooledObjective(Saturation saturation, Cover frame) {
        this.saturation = saturation;
        this.frame = frame;
    }

    /** Returns the cover's frame for the places of which new facilities can still win some share. */
    static Cover frame(
            AggregatedSpace whole, double reach, IntToDoubleFunction left, IntToDoubleFunction won, boolean limited) {
        Places places = whole.places();
        // A limit on trips holds for all demand, so none may vanish from the map.
        double[] weights = IntStream.range(0, places.size())
                .mapToDouble(
                        place -> places.weight()[place] * Math.max(limited ? 1e-100 : 0, left.applyAsDouble(place)))
                .toArray();
        return new Cover(whole.with(places.pooled(weights)), CostCurve.step(reach), places.sum(won));
    }

    /** Returns the pull of some sites on each place. */
    abstract double[] pullOf(List<Site> sites);

    /** Returns the pull of a site on the share of a cell that it serves, from that share's cost and the cell's ceiling. */
    abstract double pullAt(double cost, double ceiling);

    /** Returns the pull on a whole cell that stands for a pull on a share of it. */
    abstract double pullOnAll(double share, double pull);

    @Override
    public final AggregatedSpace space() {
        return frame.space();
    }

    @Override
    public final CostCurve curve() {
        return frame.curve();
    }

    @Override
    public final boolean maximizes() {
        return true;
    }

    @Override
    public final double of(List<Site> sites, double[] distances) {
        double[] pull = pullOf(sites.stream().distinct().toList());
        return frame.covered() + space().places().sum(place -> saturation.of(pull[place]));
    }

    @Override
    public final double bound(Cells cells, double[] multipliers, double worth, double allowance) {
        return frame.bound(cells, multipliers, worth, allowance)
                + ROUNDING * space().root().weight();
    }

    @Override
    public final UnaryOperator<List<Site>> polisher(Cells cells, Rules rules) {
        return UnaryOperator.identity();
    }

    @Override
    public final Valuation.Source valuations(CoarseProblem coarse) {
        return (columns, multipliers) -> new Tangents(columns, coarse.ceilings(), multipliers);
    }

    @Override
    public final SwapObjective swaps(CoarseProblem coarse, int[] sites) {
        double[][] pulls = Arrays.stream(sites)
                .mapToObj(site -> pullsOf(coarse.column(site), coarse.ceilings()))
                .toArray(double[][]::new);
        double[] none = new double[coarse.ceilings().length];
        return new SwapPulls() {
            @Override
            public double openingCost(int site) {
                return 0;
            }

            @Override
            public double leastGain() {
                return CoarseProblem.LEAST_GAIN;
            }

            @Override
            public Saturation saturation() {
                return saturation;
            }

            @Override
            public double[] weights() {
                return coarse.ceilings();
            }

            @Override
            public double[] base() {
                return none;
            }

            @Override
            public int[] clientsOf(int site) {
                return coarse.column(sites[site]).cells();
            }

            @Override
            public double[] pullsOf(int site) {
                return pulls[site];
            }
        };
    }

    private double[] pullsOf(CostColumn column, double[] ceilings) {
        double[] pulls = new double[column.cells().length];
        Arrays.setAll(
                pulls,
                k -> pullOnAll(Math.min(1, column.share()[k]), pullAt(column.cost(k), ceilings[column.cells()[k]])));
        return pulls;
    }

    private final class Tangents implements Valuation {
        private final PackedColumns columns;
        private final double[] ceilings;
        private final double[] multipliers;
        private final double[] touch;

        /** The slope, times the cell's ceiling. */
        private final double[] slope;

        Tangents(PackedColumns columns, double[] ceilings, double[] multipliers) {
            this.columns = columns;
            this.ceilings = ceilings;
            this.multipliers = multipliers;
            touch = new double[ceilings.length];
            slope = new double[ceilings.length];
            IntStream.range(0, ceilings.length).forEach(this::draw);
        }

        private void draw(int cell) {
            double height = Math.max(0, 1 - multipliers[cell] / (Double.MIN_NORMAL + ceilings[cell]));
            touch[cell] = saturation.touch(0, height);
            slope[cell] = ceilings[cell] * saturation.slope(0, height, touch[cell]);
        }

        private double worthOfEntry(int at) {
            int cell = columns.cell[at];
            double pull = pullAt(columns.cost(at), ceilings[cell]);
            return columns.share(at)
                    * (pull <= touch[cell] ? slope[cell] * pull : multipliers[cell] - columns.cost(at));
        }

        @Override
        public double worth(int site) {
            double worth = 0;
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                worth += worthOfEntry(at);
            }
            return worth;
        }

        @Override
        public void addServed(int site, double times, float[] served) {
            for (int at = columns.start[site], end = columns.start[site + 1]; at < end; at++) {
                int cell = columns.cell[at];
                double pull = pullAt(columns.cost(at), ceilings[cell]);
                served[cell] += (float) (times * columns.share(at) * (pull < touch[cell] ? pull / touch[cell] : 1));
            }
        }

        @Override
        public void take(int site) {
            for (int at = columns.start[site]; at < columns.start[site + 1]; at++) {
                multipliers[columns.cell[at]] -= worthOfEntry(at);
                draw(columns.cell[at]);
            }
        }
    }
}
