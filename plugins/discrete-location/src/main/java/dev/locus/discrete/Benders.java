package dev.locus.discrete;

import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The median problem on the sites that fixing has left, by Benders decomposition (Duran-Mateluna, Ales and Elloumi, "An
 * efficient Benders decomposition for the p-median problem"). A client's cost is a variable, and for any level D
 *
 * <pre>cost >= D - sum, over the open sites nearer than D, of (D - their cost)</pre>
 *
 * <p>The first cuts are at the levels around the Lagrangian prices. While a solution understates some client, it adds that
 * client's cut and solves again.
 */
final class Benders {
    private static final int LEVELS_BELOW = 3;
    private static final int LEVELS_ABOVE = 3;
    /** Costs are scaled so that the objective is about this, which makes the solver's absolute tolerances negligible. */
    private static final double SCALED_OBJECTIVE = 1e6;

    private final Costs costs;
    private final int p;
    private final Fixings fixings;
    private final int[] free;
    private final Incumbent incumbent;
    private final SolveContext<?> context;
    private final double[] caps;
    private final double unit;
    private final List<NavigableSet<Double>> levels = new ArrayList<>();

    Benders(Costs costs, int p, Fixings fixings, Incumbent incumbent, double penalty, SolveContext<?> context) {
        this.costs = costs;
        this.p = p;
        this.fixings = fixings;
        this.incumbent = incumbent;
        this.context = context;
        free = fixings.freeSites();
        double[] nearest = costs.nearest(fixings.openSites());
        caps = IntStream.range(0, nearest.length)
                .mapToDouble(i -> Math.min(penalty, costs.weight(i) * nearest[i]))
                .toArray();
        unit = costs.isWhole() && incumbent.cost() < 1e3 * SCALED_OBJECTIVE ? 1 : incumbent.cost() / SCALED_OBJECTIVE;
    }

    /** Returns whether the incumbent is then proven; it is not if the solver's numbers cannot be trusted. */
    boolean prove(double[] prices) {
        double[] nearest = costs.nearest(incumbent.sites());
        for (int i = 0; i < caps.length; i++) {
            context.checkpoint();
            levels.add(firstLevels(i, prices[i], costs.weight(i) * nearest[i]));
        }
        while (true) {
            Mip.Outcome outcome = solveMaster();
            Optional<int[]> sites = outcome.chosen()
                    .map(chosen ->
                            fixings.with(Arrays.stream(chosen).map(k -> free[k]).toArray()));
            sites.ifPresent(incumbent::offer);
            double bound = outcome.bound() * unit;
            if (incumbent.isHopeless(bound)) {
                return true;
            }
            incumbent.prove(bound * (1 - 1e-9));
            context.checkpoint();
            if (sites.isEmpty() || !addCuts(sites.get())) {
                return false;
            }
        }
    }

    private double[] freeCosts(int client) {
        double[] row = costs.row(client);
        return Arrays.stream(free)
                .mapToDouble(site -> costs.weight(client) * row[site])
                .toArray();
    }

    private NavigableSet<Double> firstLevels(int client, double price, double current) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(freeCosts(client)).filter(cost -> cost < caps[client]),
                        DoubleStream.of(caps[client]))
                .sorted()
                .distinct()
                .toArray();
        int found = Arrays.binarySearch(all, price);
        int at = found >= 0 ? found : -found - 1;
        NavigableSet<Double> chosen = new TreeSet<>(List.of(all[0], Math.min(current, caps[client])));
        for (int k = Math.max(0, at - LEVELS_BELOW); k < Math.min(all.length, at + LEVELS_ABOVE); k++) {
            chosen.add(all[k]);
        }
        return chosen;
    }

    private boolean addCuts(int[] sites) {
        double[] nearest = costs.nearest(sites);
        boolean added = false;
        for (int i = 0; i < nearest.length; i++) {
            added |= levels.get(i).add(Math.min(caps[i], costs.weight(i) * nearest[i]));
        }
        return added;
    }

    private Mip.Outcome solveMaster() {
        try (Mip master = new Mip(free.length, 0)) {
            master.limitCount(p - fixings.open());
            for (int i = 0; i < caps.length; i++) {
                context.checkpoint();
                double[] cost = freeCosts(i);
                int variable = master.addCost();
                for (double level : levels.get(i)) {
                    int[] nearer = IntStream.range(0, cost.length)
                            .filter(k -> cost[k] < level)
                            .toArray();
                    master.addCut(
                            variable,
                            nearer,
                            Arrays.stream(nearer)
                                    .mapToDouble(k -> (level - cost[k]) / unit)
                                    .toArray(),
                            level / unit);
                }
            }
            int[] hint = Arrays.stream(incumbent.sites())
                    .map(site -> Arrays.binarySearch(free, site))
                    .filter(k -> k >= 0)
                    .toArray();
            return master.minimise(hint, context);
        }
    }
}
