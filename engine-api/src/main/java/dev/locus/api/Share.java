package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A center, a cover or our stores need to serve only a share of the weight. */
final class Share extends Constraint {
    private final double share;

    Share(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException(
                    "the share is " + Numbers.text(share) + "; it must be above 0 and at most 1, such as 0.9 or 90%");
        }
        this.share = share;
    }

    double share() {
        return share;
    }

    @Override
    public Feature feature() {
        return Feature.SHARE;
    }

    @Override
    Set<String> kinds() {
        return Set.of("center", "cover", "compete");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        if (problem.kind().equals("compete") && problem.closures().isPresent()) {
            throw new IllegalArgumentException(
                    "`share` asks for the fewest new stores, so it does not go with `close` or `move`; give only one");
        }
        if (problem.find(DistanceLimit.class).isPresent()) {
            throw new IllegalArgumentException(
                    "`max-distance` serves all demand, and `share` leaves some out; give only one");
        }
    }

    /** Whether a weight that is not served is little enough. A share of 1 spares nobody, however light. */
    boolean spares(double missed, Space space) {
        return missed == 0 || (share < 1 && missed <= space.weights().sum() * (1 - share * (1 - 1e-9)));
    }

    /** Returns the least cost of a trip within which the share is served. */
    double quantile(PlacementProblem problem, Placement placement) {
        DoubleStream.Builder costs = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        problem.visitCosts(
                placement,
                block -> IntStream.range(0, block.count())
                        .filter(i -> block.weight(i) > 0)
                        .forEach(i -> {
                            costs.add(block.distance()[i]);
                            weights.add(block.weight(i));
                        }));
        double[] cost = costs.build().toArray();
        double[] weight = weights.build().toArray();
        int[] order = Column.wrap(Arrays.stream(cost)
                        .map(own -> Math.min(own, Double.MAX_VALUE / 2 / cost.length))
                        .toArray())
                .ascendingOrder();
        double missed = 0;
        for (int k = order.length - 1; k >= 0; k--) {
            missed += weight[order[k]];
            if (!spares(missed, problem.space())) {
                return cost[order[k]];
            }
        }
        return 0;
    }
}
