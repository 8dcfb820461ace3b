package dev.locus.discrete.internal.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best multipliers for a median's Lagrangian bound, from the duals of the linear programme of Benders' cuts. Subgradient steps
 * come within a millionth of them; these close the rest. Nothing here is believed: the relaxation works the bound out itself.
 */
final class LinearMultipliers implements AutoCloseable {
    private static final int MOST_ROUNDS = 40;

    private final MPSolver solver = MPSolver.createSolver("GLOP");
    private final Neighbours lists;
    private final MPVariable[] open;
    private final MPVariable[] paid;
    private final List<Map<Double, MPConstraint>> cuts = new ArrayList<>();
    private final double unit;

    private LinearMultipliers(Neighbours lists, Fixings fixings, int p, Costs costs, double unit) {
        this.lists = lists;
        this.unit = unit;
        open = new MPVariable[costs.sites()];
        MPConstraint count = solver.makeConstraint(0, p - fixings.open());
        for (int site : fixings.freeSites()) {
            open[site] = solver.makeNumVar(0, 1, "");
            count.setCoefficient(open[site], 1);
            solver.objective().setCoefficient(open[site], costs.opening(site) / unit);
        }
        paid = solver.makeNumVarArray(lists.caps().length, 0, MPSolver.infinity());
        for (MPVariable cost : paid) {
            solver.objective().setCoefficient(cost, 1);
            cuts.add(new HashMap<>());
        }
    }

    /** Returns multipliers that are better than some, or else those. */
    static double[] from(
            double[] multipliers, Neighbours all, Fixings fixings, int p, Costs costs, SolveContext<?> context) {
        Neighbours lists = all.restrictedTo(fixings);
        double mean =
                Math.max(Double.MIN_NORMAL, Arrays.stream(multipliers).average().orElse(1));
        try (LinearMultipliers programme = new LinearMultipliers(lists, fixings, p, costs, mean)) {
            for (int i = 0; i < multipliers.length; i++) {
                int found = Arrays.binarySearch(lists.costs()[i], multipliers[i]);
                int above = found >= 0 ? found : -found - 1;
                for (int rank = Math.max(0, above - 2); rank <= above + 1; rank++) {
                    programme.cut(i, rank);
                }
            }
            return programme.solve(context).orElse(multipliers);
        }
    }

    private Optional<double[]> solve(SolveContext<?> context) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            context.checkpoint();
            if (Interruptible.solve(solver, context.timeLeft(), context::shouldStop) != MPSolver.ResultStatus.OPTIMAL) {
                break;
            }
            double[] multipliers = IntStream.range(0, paid.length)
                    .mapToDouble(this::multiplier)
                    .toArray();
            double[] share = Arrays.stream(open)
                    .mapToDouble(site -> site == null ? 0 : site.solutionValue())
                    .toArray();
            boolean added = false;
            for (int i = 0; i < paid.length; i++) {
                added |= cut(i, servedAt(i, share));
            }
            if (!added) {
                return Optional.of(multipliers);
            }
        }
        return Optional.empty();
    }

    /** The rank in a client's list at which the shares add up to a whole facility. */
    private int servedAt(int client, double[] share) {
        int[] sites = lists.sites()[client];
        int rank = 0;
        for (double sum = 0; rank < sites.length && sum + share[sites[rank]] < 1 - 1e-9; rank++) {
            sum += share[sites[rank]];
        }
        return rank;
    }

    /** Adds the cut at the cost of some rank, unless it is there. */
    private boolean cut(int client, int rank) {
        double[] costs = lists.costs()[client];
        double level = rank < costs.length ? costs[rank] : lists.caps()[client];
        if (cuts.get(client).containsKey(level)) {
            return false;
        }
        MPConstraint cut = solver.makeConstraint(level / unit, MPSolver.infinity());
        cut.setCoefficient(paid[client], 1);
        for (int k = 0; k < costs.length && costs[k] < level; k++) {
            cut.setCoefficient(open[lists.sites()[client][k]], (level - costs[k]) / unit);
        }
        cuts.get(client).put(level, cut);
        return true;
    }

    /** The mean of the levels, by their duals. A site's worth is convex in the multiplier, so the mean proves at least as much. */
    private double multiplier(int client) {
        return cuts.get(client).entrySet().stream()
                .mapToDouble(cut -> cut.getKey() * Math.max(0, cut.getValue().dualValue()))
                .sum();
    }

    @Override
    public void close() {
        solver.delete();
    }
}
