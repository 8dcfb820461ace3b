package dev.locus.largemaps.parts;

import dev.locus.api.Assignment;
import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import java.io.Serializable;
import java.util.Arrays;

/** The pass that measures what some facilities cost, by the problem's own assignment. */
public record Service(double[][] facilities) implements Pass<Service.Tally> {
    /** What the facilities do, each by its number. */
    public static final class Tally implements Serializable {
        private static final long serialVersionUID = 1;

        private final Sums cost = new Sums(1);
        private final Sums served;

        /** For each facility the distance to the nearest point that it serves, and that point's coordinates. */
        private final double[][] nearest;

        private double longest;

        private Tally(int facilities) {
            served = new Sums(facilities);
            nearest = new double[facilities][];
            Arrays.setAll(nearest, facility -> new double[] {Double.POSITIVE_INFINITY});
        }

        /** Returns the sum of weight x distance. */
        public double cost() {
            return cost.get(0);
        }

        /** Returns the weight that a facility serves. */
        public double served(int facility) {
            return served.get(facility);
        }

        /** Returns the longest trip of a point with weight. */
        public double longest() {
            return longest;
        }

        /** Returns the coordinates of the nearest point that a facility serves; none if it serves none. */
        double[] nearest(int facility) {
            return Arrays.copyOfRange(nearest[facility], 1, nearest[facility].length);
        }

        private void meet(int facility, double... trip) {
            nearest[facility] = Arrays.compare(trip, nearest[facility]) < 0 ? trip : nearest[facility];
        }
    }

    /** Returns which facility is nearest to each point of a block; among equals, the first. */
    public Assignment assign(PointSet block) {
        return MedianProblem.of(block, facilities.length)
                .withSites(Sites.anywhere())
                .assign(Placement.of(Arrays.stream(facilities).map(Location::at).toList()));
    }

    @Override
    public Tally empty() {
        return new Tally(facilities.length);
    }

    @Override
    public void add(Tally sum, PointSet block) {
        Assignment assignment = assign(block);
        for (int i = 0; i < block.size(); i++) {
            int facility = assignment.facility(i);
            double distance = assignment.distance(i);
            double weight = block.weights().get(i);
            sum.cost.add(0, weight * distance);
            sum.served.add(facility, weight);
            sum.longest = weight > 0 && distance > sum.longest ? distance : sum.longest;
            if (distance <= sum.nearest[facility][0]) {
                sum.meet(facility, distance, block.axis(0).get(i), block.axis(1).get(i));
            }
        }
    }

    @Override
    public void merge(Tally sum, Tally other) {
        sum.cost.addAll(other.cost);
        sum.served.addAll(other.served);
        sum.longest = Math.max(sum.longest, other.longest);
        for (int facility = 0; facility < facilities.length; facility++) {
            sum.meet(facility, other.nearest[facility]);
        }
    }
}
