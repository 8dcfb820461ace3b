package dev.locus.largemaps.parts;

import dev.locus.api.PointSet;
import dev.locus.search.points.Geometry;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The pass that sums up the points in each slot from some number on. */
record AggregationPass(Grids grids, int firstSlot, int dimension) implements Pass<AggregationPass.Tally> {
    /** Each array holds its figures for one slot after another. */
    record Tally(long[] count, Sums weight, Sums moments, double[] low, double[] high, double[] sample)
            implements Serializable {}

    @Override
    public Tally empty() {
        int slots = grids.slots() - firstSlot;
        return new Tally(
                new long[slots],
                new Sums(slots),
                new Sums(slots * dimension),
                filled(slots * dimension, Double.POSITIVE_INFINITY),
                filled(slots * dimension, Double.NEGATIVE_INFINITY),
                filled(2 * slots, Double.POSITIVE_INFINITY));
    }

    private static double[] filled(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    @Override
    public void add(Tally sum, PointSet block) {
        Geometry geometry = new Geometry(block);
        double[] at = new double[2];
        for (int i = 0; i < block.size(); i++) {
            at[0] = block.axis(0).get(i);
            at[1] = block.axis(1).get(i);
            double[] vector = geometry.vector(at);
            int slot = grids.slotOf(vector) - firstSlot;
            if (slot >= 0) {
                double weight = block.weights().get(i);
                sum.count[slot]++;
                sum.weight.add(slot, weight);
                for (int k = 0; k < dimension; k++) {
                    sum.moments.add(slot * dimension + k, weight * vector[k]);
                    widen(sum, slot * dimension + k, vector[k], vector[k]);
                }
                keepLeast(sum.sample, slot, at[0], at[1]);
            }
        }
    }

    @Override
    public void merge(Tally sum, Tally other) {
        sum.weight.addAll(other.weight);
        sum.moments.addAll(other.moments);
        for (int at = 0; at < sum.low.length; at++) {
            widen(sum, at, other.low[at], other.high[at]);
        }
        for (int slot = 0; slot < sum.count.length; slot++) {
            sum.count[slot] += other.count[slot];
            keepLeast(sum.sample, slot, other.sample[2 * slot], other.sample[2 * slot + 1]);
        }
    }

    private static void widen(Tally sum, int at, double low, double high) {
        sum.low[at] = Math.min(sum.low[at], low);
        sum.high[at] = Math.max(sum.high[at], high);
    }

    /** The sample is the first point in the order of the coordinates, so that it does not depend on the parts. */
    private static void keepLeast(double[] sample, int slot, double x, double y) {
        if (x < sample[2 * slot] || (x == sample[2 * slot] && y < sample[2 * slot + 1])) {
            sample[2 * slot] = x;
            sample[2 * slot + 1] = y;
        }
    }

    /** Returns the slots that hold points. */
    List<DemandAggregate> aggregates(Tally tally, Geometry geometry) {
        return IntStream.range(0, tally.count.length)
                .filter(slot -> tally.count[slot] > 0)
                .mapToObj(slot -> aggregate(tally, slot, geometry))
                .toList();
    }

    private DemandAggregate aggregate(Tally tally, int slot, Geometry geometry) {
        int from = slot * dimension;
        double weight = tally.weight.get(slot);
        double[] low = Arrays.copyOfRange(tally.low, from, from + dimension);
        double[] high = Arrays.copyOfRange(tally.high, from, from + dimension);
        double[] centre = new double[dimension];
        double[] corner = new double[dimension];
        boolean single = true;
        for (int k = 0; k < dimension; k++) {
            centre[k] = weight > 0 ? Math.max(low[k], Math.min(high[k], tally.moments.get(from + k) / weight)) : low[k];
            corner[k] = centre[k] - low[k] > high[k] - centre[k] ? low[k] : high[k];
            single &= low[k] == high[k];
        }
        double extent = single ? 0 : Math.max(Double.MIN_NORMAL, geometry.gap(centre, corner, 0) * (1 + 1e-14));
        return new DemandAggregate(
                firstSlot + slot,
                tally.count[slot],
                weight,
                centre,
                extent,
                low,
                high,
                Arrays.copyOfRange(tally.sample, 2 * slot, 2 * slot + 2));
    }
}
