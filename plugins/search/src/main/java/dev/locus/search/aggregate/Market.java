package dev.locus.search.aggregate;

import dev.locus.api.Column;
import dev.locus.api.cost.Decay;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Pooling;
import dev.locus.search.model.Saturation;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a new store faces on a map.
 *
 * @param attraction that of a store at each place
 * @param others the pull on each place of the stores that are there already
 */
public record Market(Decay law, double[] attraction, double[] others) {
    /** How one kind of map estimates and bounds what a store wins. */
    public interface View {
        /** Returns the way to describe a site: the share of its weight that demand keeps from it is that demand's cost. Smaller gains than some share are left out. */
        BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double least);

        /**
         * Returns the function that bounds from above, for every site in a region, the sum over all demand of weight x what its pull is
         * worth under its cell's tangent.
         *
         * @param looseness about how far, relatively, the bound for a single site may be above its worth
         * @param negligible how much further it may be for each unit of weight on the map
         */
        ToDoubleFunction<Region> regionBounds(Cells cells, Tangent[] tangents, double looseness, double negligible);
    }

    /** The line that starts at a height and touches f(u) = u / (u + 1). */
    public record Tangent(double height, double touch, double slope) {
        public static Tangent of(double multiplier) {
            double height = Math.max(0, 1 - multiplier);
            double touch = Saturation.Huff.SHARE.touch(0, height);
            return new Tangent(height, touch, Saturation.Huff.SHARE.slope(0, height, touch));
        }

        /** Returns what a pull is worth. That is concave and rising. */
        public double worth(double pull) {
            return pull <= touch ? slope * pull : Saturation.Huff.SHARE.of(pull) - height;
        }

        /** Returns the derivative of the worth. */
        public double slopeAt(double pull) {
            return pull <= touch ? slope : 1 / ((1 + pull) * (1 + pull));
        }
    }

    /** Returns the pull on a place of a store at a distance, relative to the others'. */
    public double pull(double size, int place, double distance) {
        return Pooling.relative(size * law.at(distance), others[place]);
    }

    /** Returns the way to find the largest attraction among the sites of a region. */
    public ToDoubleFunction<Region> largestAttraction() {
        Column negated =
                Column.wrap(Arrays.stream(attraction).map(size -> -size).toArray());
        double[] values = negated.toArray();
        return region -> negated.min() == negated.max() ? -negated.min() : -region.least(values);
    }

    /** Returns, for each cell, a distance beyond which no store has more than a pull on any of its demand, relative to the others'. */
    public double[] reaches(Cells cells, Places places, IntToDoubleFunction pull) {
        double largest = Arrays.stream(attraction).max().orElse(0);
        return IntStream.range(0, cells.size())
                .mapToDouble(cell -> {
                    double weakest = IntStream.range(
                                    cells.get(cell).from(), cells.get(cell).to())
                            .filter(place -> places.weight()[place] > 0)
                            .mapToDouble(place -> others[place])
                            .min()
                            .orElseThrow();
                    double limit = -Math.nextUp(pull.applyAsDouble(cell));
                    return CostCurve.lastWithin(
                            distance -> -Pooling.relative(largest * law.at(distance), weakest), limit);
                })
                .toArray();
    }
}
