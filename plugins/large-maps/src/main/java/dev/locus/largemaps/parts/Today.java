package dev.locus.largemaps.parts;

import dev.locus.api.Assignment;
import dev.locus.api.PointSet;
import dev.locus.search.points.Geometry;

/** The pass that sums, for each slot, weight x distance to the existing facilities. */
record Today(Grids grids, Service existing) implements Pass<Sums> {
    @Override
    public Sums empty() {
        return new Sums(grids.slots());
    }

    @Override
    public void add(Sums sum, PointSet block) {
        Geometry geometry = new Geometry(block);
        Assignment assignment = existing.assign(block);
        for (int i = 0; i < block.size(); i++) {
            double[] vector = geometry.vector(
                    new double[] {block.axis(0).get(i), block.axis(1).get(i)});
            sum.add(grids.slotOf(vector), block.weights().get(i) * assignment.distance(i));
        }
    }

    @Override
    public void merge(Sums sum, Sums other) {
        sum.addAll(other);
    }
}
