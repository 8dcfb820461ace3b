package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.Feature;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.local.SwapObjective;
import dev.locus.search.model.CompensatedSum;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Rules;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What is added up over the demand of a map, and how a {@link Refinement} estimates and bounds it. The defaults are those of an objective in
 * which each demand pays a cost curve for the trip to its nearest facility.
 */
public interface Objective {
    /** Bounds are moved outward by this share of their terms, which is far more than compensated sums lose. */
    double ROUNDING = 1e-13;

    /** The cap on a cell's multiplier, as a multiple of its cost or its distance to the second-nearest open site. */
    double HEADROOM = 1.25;

    /** Returns the map, with the weight that new facilities can still serve. */
    AggregatedSpace space();

    CostCurve curve();

    /** Whether the objective is a gain, which is some total less the costs. */
    boolean maximizes();

    /** Returns the objective of some sites, given each place's distance to the nearest of them or an existing facility. */
    double of(List<Site> sites, double[] distances);

    /** Returns the bound that the cells' multipliers prove if no p sites together are worth more than a figure, and the rules give an allowance back. */
    double bound(Cells cells, double[] multipliers, double worth, double allowance);

    /** Returns what a unit of each cell's weight pays at most, judged from a good plan, its objective and the multipliers, if there are any yet. */
    default double[] ceilings(Cells cells, List<Site> plan, double objective, double[] multipliers) {
        if (curve().isStep()) {
            return Column.filled(cells.size(), 1).toArray();
        }
        double[] second = space().secondDistances(cells, plan);
        double most = Math.min(1e300, curve().cost(Double.POSITIVE_INFINITY));
        // No cell need pay more than twice the whole cost: then serving it beats leaving it, even where it has one
        // facility.
        return IntStream.range(0, second.length)
                .mapToDouble(cell -> Math.min(
                        Math.min(curve().cost(HEADROOM * second[cell]), HEADROOM * curve().cost(second[cell])),
                        maximizes() ? most : 2 * objective / cells.get(cell).weight()))
                .toArray();
    }

    /** Returns the way to describe a site, for plans of up to p facilities. */
    default BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, int p) {
        return space().columns(cells, ceilings, curve());
    }

    /** Returns the way to value the sites of a coarse problem. */
    default Valuation.Source valuations(CoarseProblem coarse) {
        return Valuation.Nearest::new;
    }

    /** Returns some sites of a coarse problem, numbered as listed, as local search sees them. */
    default SwapObjective swaps(CoarseProblem coarse, int[] sites) {
        return coarse.costsOf(sites);
    }

    /**
     * Returns the function that bounds the worth of every site in a region from above.
     *
     * @param looseness about how far that may be above a single site's worth, as a share of the coarse problem's unit
     */
    default ToDoubleFunction<Region> regionBounds(CoarseProblem coarse, double[] multipliers, double looseness) {
        return space().regionBounds(coarse.cells(), multipliers, curve(), looseness);
    }

    /** Returns the way to move each facility to the best site nearby. */
    default UnaryOperator<List<Site>> polisher(Cells cells, Rules rules) {
        return space().polisher(cells, curve(), rules);
    }

    /** Returns the objective of a median, or of the most weight that is covered or won. */
    static Objective of(Model model, AggregatedSpace space, SolveContext<?> context) {
        if (model.isPooled()) {
            return model.problem().features().contains(Feature.RIVALS)
                    ? new MarketShare(model, space, context)
                    : new ExpectedCover(model, model.pooling().saturation(), space);
        }
        return model.aim() == Model.Aim.TOTAL_COST
                ? new Median(space, model.curve())
                : model.isGraded() ? Attendance.of(model, space) : Cover.within(model.reach(), space);
    }

    /** cost >= sum of weight x min(multiplier, today's cost) - the worth of the facilities - the rules' allowance. */
    record Median(AggregatedSpace space, CostCurve curve) implements Objective {
        @Override
        public boolean maximizes() {
            return false;
        }

        @Override
        public double of(List<Site> sites, double[] distances) {
            return space.places().sum(place -> curve.cost(distances[place]));
        }

        @Override
        public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
            Places places = space.places();
            double[] byPlace = cells.byPlace(multipliers, places.size());
            double paid = places.sum(place -> Math.min(byPlace[place], curve.cost(places.served()[place])));
            return paid * (1 - ROUNDING) - worth * (1 + ROUNDING) - allowance - ROUNDING * Math.abs(allowance);
        }
    }

    /** A gain that falls with distance is its top less a cost that rises, so it is bounded as a median is. */
    record Attendance(Median missed, DoubleUnaryOperator gain) implements Objective {
        static Attendance of(Model model, AggregatedSpace space) {
            double top = model.gain(0);
            return new Attendance(
                    new Median(
                            space, CostCurve.rising(distance -> top - model.gain(distance), Double.POSITIVE_INFINITY)),
                    model::gain);
        }

        @Override
        public AggregatedSpace space() {
            return missed.space();
        }

        @Override
        public CostCurve curve() {
            return missed.curve();
        }

        @Override
        public boolean maximizes() {
            return true;
        }

        @Override
        public double of(List<Site> sites, double[] distances) {
            return space().places().sum(place -> gain.applyAsDouble(distances[place]));
        }

        @Override
        public double bound(Cells cells, double[] multipliers, double worth, double allowance) {
            double total = space().places().sum(place -> gain.applyAsDouble(0));
            return total * (1 + ROUNDING) - missed.bound(cells, multipliers, worth, allowance);
        }
    }

    /**
     * covered weight <= sum of weight x max(0, 1 - multiplier) + the worth of the facilities + the rules' allowance.
     *
     * @param covered what existing facilities cover, and the space leaves out
     */
    record Cover(AggregatedSpace space, CostCurve curve, double covered) implements Objective {
        public static Cover within(double reach, AggregatedSpace whole) {
            Places places = whole.places();
            return new Cover(
                    whole.with(places.beyond(reach)),
                    CostCurve.step(reach),
                    places.sum(place -> places.served()[place] <= reach ? 1 : 0));
        }

        @Override
        public boolean maximizes() {
            return true;
        }

        @Override
        public double of(List<Site> sites, double[] distances) {
            return covered + space.places().sum(place -> distances[place] <= curve.corner() ? 1 : 0);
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
