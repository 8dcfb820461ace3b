package dev.locus.search.network;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates what each place pays wherever the facilities stand, as its mean cost under several evenly spread plans. What one plan adds by chance
 * mostly cancels, and the way to the fast roads stays.
 */
final class Remoteness {
    private static final int PLANS = 4;

    /** The sites for each facility that are dealt out among the plans. */
    private static final int SITES = 8;

    /** The least share of the differences between neighbours on which the plans must agree. It is 0.1 in a town, and 0.98 in the bush. */
    private static final double LEAST_AGREEMENT = 0.5;

    private Remoteness() {}

    /** Returns each place's remoteness, or nothing if neighbours differ mostly by chance. */
    static double[] of(AggregatedSpace space, int p, CostCurve curve, SolveContext<?> context) {
        List<Site> seats = space.spread(SITES * p);
        double[][] costs = new double[PLANS][];
        context.parallel(PLANS, plan -> {
            double[] own = space.distancesTo(IntStream.range(0, (seats.size() + PLANS - 1) / PLANS)
                    .mapToObj(group -> seats.get(Math.min(seats.size() - 1, PLANS * group + (plan + group) % PLANS)))
                    .toList());
            Arrays.setAll(
                    own, place -> Double.isFinite(own[place]) ? Math.min(1e100, curve.cost(own[place])) / PLANS : 0);
            costs[plan] = own;
        });
        // Two halves of the plans give two estimates, whose covariance is the part of their variance that is no chance.
        double[] mean = new double[space.places().size()];
        double shared = 0;
        double all = 0;
        for (int place = 0; place < mean.length; place++) {
            int before = Math.max(0, place - 1);
            double one = costs[0][place] + costs[1][place] - costs[0][before] - costs[1][before];
            double other = costs[2][place] + costs[3][place] - costs[2][before] - costs[3][before];
            shared += 4 * one * other;
            all += (one + other) * (one + other);
            mean[place] = costs[0][place] + costs[1][place] + costs[2][place] + costs[3][place];
        }
        return shared > LEAST_AGREEMENT * all ? mean : new double[0];
    }
}
