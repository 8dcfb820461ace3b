package dev.locus.search.exact;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.mip.Effort;
import dev.locus.search.mip.Mip;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
 * <p>The first cuts are at the levels around the Lagrangian multipliers. While a solution understates some client, it adds that
 * client's cut and solves again.
 *
 * <p>A floating-point solver is believed only on small whole numbers, so the master sees the costs as {@link RoundedCosts}. Where
 * their rounding alone makes a solution look better than the incumbent, a cut gives back what was rounded off.
 */
final class Benders {
    private static final int LEVELS_BELOW = 3;
    private static final int LEVELS_ABOVE = 3;

    private final Costs costs;
    private final int p;
    private final Fixings fixings;
    private final int[] free;
    private final Incumbent<int[]> incumbent;
    private final SolveContext<?> context;
    private final double[] caps;
    private final boolean whole;
    private final List<NavigableSet<Double>> levels = new ArrayList<>();

    /** Solutions that the rounded costs put ahead of the incumbent, though they are not. */
    private final List<int[]> illusions = new ArrayList<>();

    private final Effort effort;

    Benders(Costs costs, int p, Fixings fixings, Incumbent<int[]> incumbent, Effort effort, SolveContext<?> context) {
        this.effort = effort;
        this.costs = costs;
        this.p = p;
        this.fixings = fixings;
        this.incumbent = incumbent;
        this.context = context;
        free = fixings.freeSites();
        whole = costs.isWhole();
        caps = weighted(fixings.openSites());
    }

    /** Sets the first cuts, from multipliers and the bound that they prove. */
    void start(double[] multipliers, double bound) {
        double[] current = weighted(incumbent.plan().orElseThrow());

        for (int i = 0; i < caps.length; i++) {
            context.checkpoint();
            // A client that pays the gap on top of its multiplier makes a solution hopeless, so no larger cost need be
            // told
            // apart.
            double hopeless = multipliers[i] + 2 * (incumbent.objective() - bound);
            caps[i] = Math.min(caps[i], whole ? Math.ceil(hopeless) : hopeless);
            levels.add(firstLevels(i, multipliers[i], current[i]));
        }
    }

    /** Goes on until it has met {@code mostIllusions} illusions, and returns whether the incumbent is then proven. */
    boolean prove(int mostIllusions) {
        while (illusions.size() < mostIllusions) {
            RoundedCosts steps = new RoundedCosts(
                    weighted(incumbent.plan().orElseThrow()),
                    levels,
                    caps,
                    Arrays.stream(free).mapToDouble(costs::opening).max().orElse(0),
                    whole);
            double before = incumbent.objective();
            // A site of the incumbent is counted by what closing it saves, rounded up; any other by what it costs,
            // rounded down.
            BitSet open = new BitSet();
            Arrays.stream(incumbent.plan().orElseThrow()).forEach(open::set);
            double[] opening = Arrays.stream(free)
                    .mapToDouble(site -> open.get(site)
                            ? -steps.ofChange(-costs.opening(site))
                            : steps.ofChange(costs.opening(site)))
                    .toArray();
            double keptSteps = IntStream.range(0, free.length)
                    .filter(k -> open.get(free[k]))
                    .mapToDouble(k -> opening[k])
                    .sum();
            double kept = Arrays.stream(
                            fixings.with(Arrays.stream(free).filter(open::get).toArray()))
                    .mapToDouble(costs::opening)
                    .sum();
            Mip.Outcome outcome = solveMaster(steps, opening);
            Optional<int[]> sites = outcome.chosen(free.length)
                    .map(chosen ->
                            fixings.with(Arrays.stream(chosen).map(k -> free[k]).toArray()));
            sites.ifPresent(found -> incumbent.offer(found, costs.totalCost(found)));
            double least =
                    kept + steps.cost((illusions.isEmpty() ? outcome.wholeBound() : outcome.safeBound()) - keptSteps);

            if (incumbent.isHopeless(least)) {
                return true;
            }
            incumbent.prove(least);
            context.checkpoint();
            if (sites.isEmpty()) {
                return false;
            }
            if (!addCuts(sites.get()) && incumbent.objective() == before) {
                if (steps.areExact() || illusions.stream().anyMatch(known -> Arrays.equals(known, sites.get()))) {
                    return false;
                }
                illusions.add(sites.get());
            }
        }
        return false;
    }

    /** What each client costs with some sites. */
    private double[] weighted(int[] sites) {
        double[] nearest = costs.nearest(sites);
        Arrays.setAll(nearest, i -> costs.weight(i) * nearest[i]);
        return nearest;
    }

    private double[] freeCosts(int client) {
        double[] row = costs.row(client);
        return Arrays.stream(free)
                .mapToDouble(site -> costs.weight(client) * row[site])
                .toArray();
    }

    private NavigableSet<Double> firstLevels(int client, double multiplier, double current) {
        double[] all = DoubleStream.concat(
                        Arrays.stream(freeCosts(client)).filter(cost -> cost < caps[client]),
                        DoubleStream.of(caps[client]))
                .sorted()
                .distinct()
                .toArray();
        int found = Arrays.binarySearch(all, multiplier);
        int at = found >= 0 ? found : -found - 1;
        NavigableSet<Double> chosen = new TreeSet<>(List.of(all[0], Math.max(all[0], Math.min(current, caps[client]))));
        for (int k = Math.max(0, at - LEVELS_BELOW); k < Math.min(all.length, at + LEVELS_ABOVE); k++) {
            chosen.add(all[k]);
        }
        return chosen;
    }

    private boolean addCuts(int[] sites) {
        double[] cost = weighted(sites);
        boolean added = false;
        for (int i = 0; i < cost.length; i++) {
            added |= levels.get(i).add(Math.min(caps[i], cost[i]));
        }
        return added;
    }

    private Mip.Outcome solveMaster(RoundedCosts steps, double[] opening) {
        Mip master = new Mip(opening);
        master.limitCount(p - fixings.open());
        for (int i = 0; i < caps.length; i++) {
            context.checkpoint();
            int client = i;
            double[] cost = Arrays.stream(freeCosts(i))
                    .map(each -> steps.of(client, each))
                    .toArray();
            int[] variable = {master.addCost(steps.of(i, levels.get(i).first()))};
            levels.get(i).stream()
                    .skip(1)
                    .mapToDouble(level -> steps.of(client, level))
                    .distinct()
                    .forEach(level -> {
                        int[] nearer = IntStream.range(0, cost.length)
                                .filter(k -> cost[k] < level)
                                .toArray();
                        master.addCut(
                                variable,
                                nearer,
                                Arrays.stream(nearer)
                                        .mapToDouble(k -> level - cost[k])
                                        .toArray(),
                                level);
                    });
        }
        RoundingCuts refunds = new RoundingCuts(costs, free, steps, master);
        illusions.forEach(sites -> refunds.add(sites, incumbent.plan().orElseThrow()));
        int[] hint = Arrays.stream(incumbent.plan().orElseThrow())
                .map(site -> Arrays.binarySearch(free, site))
                .filter(k -> k >= 0)
                .toArray();
        return master.minimise(hint, effort, context);
    }
}
