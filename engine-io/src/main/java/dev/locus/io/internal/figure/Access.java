package dev.locus.io.internal.figure;

import java.util.Arrays;
import java.util.List;

/**
 * How well some demand is served. A distance is NaN where there is nobody for it to be of.
 *
 * @param served the weight that has a facility; among rivals, that which our stores win
 * @param meanDistance of the served, as is the worst
 * @param unreachable the weight from which there is no way to any facility
 * @param meanOfReachable of all the rest, served or not, as is the worst. The unserved count with the distance to their nearest facility
 * @param within the weight within each of the report's thresholds, served or not
 */
public record Access(
        double weight,
        double served,
        double unserved,
        double meanDistance,
        double worstDistance,
        double unreachable,
        double meanOfReachable,
        double worstOfReachable,
        List<Double> within) {
    /** Returns the mean distance of everyone, which is infinite if anyone is unreachable. */
    public double meanOfAll() {
        return unreachable > 0 ? Double.POSITIVE_INFINITY : meanOfReachable;
    }

    public double worstOfAll() {
        return unreachable > 0 ? Double.POSITIVE_INFINITY : worstOfReachable;
    }

    public double share() {
        return weight == 0 ? Double.NaN : unserved == 0 ? 1 : served / weight;
    }

    /** Adds up trips. */
    static final class Tally {
        private final List<Double> thresholds;
        private final double[] within;
        private double served;
        private double unserved;
        private double servedCost;
        private double servedWorst;
        private double unreachable;
        private double reachable;
        private double cost;
        private double worst;

        Tally(List<Double> thresholds) {
            this.thresholds = thresholds;
            within = new double[thresholds.size()];
        }

        /** Counts weight as served or not. */
        void serve(double weight, double distance, boolean isServed) {
            if (isServed) {
                served += weight;
                servedCost += weight * distance;
                servedWorst = Math.max(servedWorst, distance);
            } else {
                unserved += weight;
            }
        }

        /** Counts weight among everyone. A distance that passes a threshold by rounding alone is within it, as it is for a cover. */
        void reach(double weight, double distance) {
            if (distance == Double.POSITIVE_INFINITY) {
                unreachable += weight;
                return;
            }
            reachable += weight;
            cost += weight * distance;
            worst = Math.max(worst, distance);
            for (int k = 0; k < within.length; k++) {
                within[k] += distance <= thresholds.get(k) * (1 + 1e-9) ? weight : 0;
            }
        }

        Access total() {
            return total(
                    reachable + unreachable,
                    served,
                    unserved,
                    servedCost / served,
                    served > 0 ? servedWorst : Double.NaN);
        }

        /** Returns the total with the figures of the served as they are known already. */
        Access total(double weight, double isServed, double isNot, double mean, double longest) {
            return new Access(
                    weight,
                    isServed,
                    isNot,
                    mean,
                    longest,
                    unreachable,
                    cost / reachable,
                    reachable > 0 ? worst : Double.NaN,
                    Arrays.stream(within).boxed().toList());
        }
    }
}
