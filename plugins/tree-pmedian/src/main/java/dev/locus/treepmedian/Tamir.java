package dev.locus.treepmedian;

import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.support.CostModel;
import dev.locus.support.FirstAnswer;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Tamir's dynamic programme, in O(p n²): for each subtree, count of facilities in it and site that serves its top, the least cost
 * ("An O(pn²) algorithm for the p-median and related problems on tree graphs"). It needs only that a trip's cost never falls as it grows.
 *
 * <p>A child is either served by the same site as its parent or looks after itself. So only each subtree's best on its own is kept; tables
 * over all sites live just until their parent has taken them in, and the largest child goes first so that O(log n) are alive.
 * {@link Retrace} then finds the facilities.
 */
final class Tamir {
    private Tamir() {}

    static Assessment assess(
            PlacementProblem problem, Profile profile, BiFunction<Double, Map<String, Double>, Assessment> estimate) {
        return Needs.tree(problem.space(), profile)
                .or(() -> Needs.that(
                        !problem.allowsAnywhere() || !problem.maximizes(),
                        () -> "needs a finite set of sites, not anywhere"))
                .or(() -> Needs.nodesToSuffice(problem))
                .orElseGet(() -> {
                    double nodes = problem.space().size();
                    double servers = problem.siteCount() + profile.get(Detected.EXISTING);
                    double counts = 1.0 + Math.min(Roles.limit(problem), problem.siteCount());
                    return estimate.apply(
                            8 * counts * servers * (CostModel.log(nodes) + 2) + nodes * (200 + 28 * counts),
                            Map.of(
                                    "distances",
                                    nodes * profile.get(Detected.DEMANDS),
                                    "tables",
                                    nodes * servers * counts,
                                    "retrace",
                                    nodes * counts));
                });
    }

    /** Solves for what a unit of weight pays for a trip, which is negative where the problem maximises a gain. */
    static Answer<Placement> solve(
            PlacementProblem problem, DoubleUnaryOperator tripCost, SolveContext<Placement> context) {
        FirstAnswer.report(problem, context);
        Subtrees subtrees = new Subtrees(problem, tripCost);
        RootedTree tree = subtrees.tree();
        int[] servers = subtrees.roles().servers();
        Map<Integer, double[][]> waiting = new HashMap<>();
        double[] distance = new double[tree.size()];
        for (int v : subtrees.largestFirst()) {
            context.checkpoint();
            double[] own = new double[servers.length];
            if (tree.weights().get(v) > 0) {
                subtrees.distancesFrom(v, tree.root(), distance);
                Arrays.setAll(own, s -> subtrees.cost(v, distance[servers[s]]));
            }
            double[][] table = subtrees.roles().counts(v) ? new double[][] {own, own.clone()} : new double[][] {own};
            double[][] children = waiting.remove(v);
            table = children == null ? table : combine(children, table, subtrees.p());
            subtrees.recordBest(v, table, servers);
            waiting.merge(tree.parent(v), table, (siblings, next) -> combine(siblings, next, subtrees.p()));
        }
        return Curve.answer(
                problem, subtrees.best(tree.root()), count -> new Retrace(subtrees, context).facilities(count));
    }

    /** The cheapest split of each count between two tables, for every site at once. It reuses the rows of the first. */
    static double[][] combine(double[][] first, double[][] second, int p) {
        double[][] result = Arrays.copyOf(first, (int) Math.min(p + 1L, first.length + second.length - 1));
        // Downwards, so that a row is overwritten only after the larger counts have used it.
        for (int count = result.length - 1; count >= 0; count--) {
            int least = Math.max(0, count - first.length + 1);
            double[] row = least == 0 ? first[count] : first[count - least].clone();
            add(row, second[least]);
            for (int share = least + 1; share <= Math.min(count, second.length - 1); share++) {
                keepSmallerSum(row, first[count - share], second[share]);
            }
            result[count] = row;
        }
        return result;
    }

    private static void add(double[] row, double[] added) {
        for (int s = 0; s < row.length; s++) {
            row[s] += added[s];
        }
    }

    private static void keepSmallerSum(double[] row, double[] one, double[] other) {
        for (int s = 0; s < row.length; s++) {
            row[s] = Math.min(row[s], one[s] + other[s]);
        }
    }
}
