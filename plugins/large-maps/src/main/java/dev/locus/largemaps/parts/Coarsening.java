package dev.locus.largemaps.parts;

import dev.locus.search.points.Geometry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Sums the points up in aggregates that are small where much cost hides. Each pass lays finer grids over the aggregates that hide
 * more than their share, fitted to their points, so that far outliers and dense towns cost a pass or two more.
 */
record Coarsening(Grids grids, List<DemandAggregate> aggregates) {
    /** A pass multiplies the aggregates by at most this factor, and so learns where the towns are before most slots are spent. */
    private static final int GROWTH = 512;

    private static final int MOST_PASSES = 12;

    /** A pass does not pay for aggregates that hide less than this share of all. */
    private static final double SHARE_THAT_PAYS = 0.25;

    /** Returns about {@code wanted} aggregates, and never more than three times as many. */
    static Coarsening of(Parts parts, Geometry geometry, int wanted) {
        Grids grids = new Grids();
        List<DemandAggregate> aggregates = new ArrayList<>();
        for (int pass = 1, counted = 0; counted < grids.slots(); pass++) {
            AggregationPass aggregation = new AggregationPass(grids, counted, geometry.dimension());
            aggregates.addAll(aggregation.aggregates(parts.sum(aggregation), geometry));
            counted = grids.slots();
            if (pass < MOST_PASSES && aggregates.size() < 2 * wanted) {
                divide(grids, aggregates, (int) Math.min(wanted, (long) GROWTH * aggregates.size()));
            }
        }
        return new Coarsening(grids, aggregates);
    }

    /** Shares out a number of slots, and takes the aggregates that get two or more off the list, if that pays. */
    private static void divide(Grids grids, List<DemandAggregate> aggregates, int slots) {
        double claims = aggregates.stream().mapToDouble(DemandAggregate::claim).sum();
        ToIntFunction<DemandAggregate> share =
                aggregate -> (int) Math.min(4.0 * aggregate.count(), slots * (aggregate.claim() / claims));
        Predicate<DemandAggregate> crowded = aggregate -> share.applyAsInt(aggregate) >= 2;
        double hidden = aggregates.stream().mapToDouble(DemandAggregate::hidden).sum();
        if (aggregates.stream()
                        .filter(crowded)
                        .mapToDouble(DemandAggregate::hidden)
                        .sum()
                >= SHARE_THAT_PAYS * hidden) {
            aggregates.stream()
                    .filter(crowded)
                    .forEach(aggregate -> grids.divide(aggregate, share.applyAsInt(aggregate)));
            aggregates.removeIf(crowded);
        }
    }

    /** Returns whether each aggregate is one place, so that the aggregates are the instance itself. */
    boolean isExact() {
        return aggregates.stream().allMatch(aggregate -> aggregate.extent() == 0);
    }
}
