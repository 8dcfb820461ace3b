package dev.locus.discrete.internal.capacity;

import dev.locus.api.Capacities;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A capacitated problem in numbers. The first sites are the candidates, of which at most p open; the rest are open already.
 *
 * @param cost by site and client, of serving all of the client; infinity if that is not allowed
 * @param siteOf each site's number in the space, or -1 for the one that stands for leaving a client out
 */
public record Depots(
        double[][] cost,
        double[] opening,
        double[] capacity,
        double[] load,
        int candidates,
        int p,
        boolean split,
        int[] siteOf,
        int[] nodeOf) {
    /** Loads may pass a capacity by this much, relatively, which is rounding and within what the problem allows. */
    private static final double SLACK = 1e-12;

    /** Takes each pair's plain distance as its cost. */
    public static Depots of(PlacementProblem problem, SolveContext<?> context) {
        Space space = problem.space();
        Capacities capacities = problem.find(Capacities.class).orElseThrow();
        int[] nodes = IntStream.range(0, space.size())
                .filter(node -> space.weights().get(node) > 0)
                .toArray();
        int[] sites = IntStream.concat(Arrays.stream(problem.sites()), Arrays.stream(problem.existing()))
                .toArray();
        double[][] cost = new double[sites.length][];
        Ruler ruler = space.rulerTo(nodes, sites.length);
        context.parallel(sites.length, site -> {
            context.checkpoint();
            cost[site] = ruler.from(sites[site]);
        });
        double[] opening = new double[sites.length];
        problem.find(OpeningCosts.class)
                .ifPresent(costs -> Arrays.setAll(
                        opening,
                        site -> site < problem.siteCount() ? costs.bySite().get(sites[site]) : 0));
        return new Depots(
                cost,
                opening,
                Arrays.stream(sites).mapToDouble(capacities::capacity).toArray(),
                Arrays.stream(nodes).mapToDouble(capacities.loads(space)::get).toArray(),
                problem.siteCount(),
                Math.min(problem.siteCount(), problem.facilityLimit().orElse(sites.length)),
                capacities.isSplit(),
                sites,
                nodes);
    }

    /** What a client's trip of some cost costs instead. */
    public interface Tariff {
        double of(int client, double cost);
    }

    public Depots priced(Tariff tariff) {
        double[][] others = new double[sites()][clients()];
        IntStream.range(0, sites())
                .forEach(site -> Arrays.setAll(
                        others[site],
                        client -> Double.isInfinite(cost[site][client])
                                ? Double.POSITIVE_INFINITY
                                : tariff.of(client, cost[site][client])));
        return new Depots(others, opening, capacity, load, candidates, p, split, siteOf, nodeOf);
    }

    /** Returns the same with each candidate costing 1. */
    public Depots counted() {
        return new Depots(
                cost,
                IntStream.range(0, sites())
                        .mapToDouble(site -> site < candidates ? 1 : 0)
                        .toArray(),
                capacity,
                load,
                candidates,
                p,
                split,
                siteOf,
                nodeOf);
    }

    /** Returns the same with the choice to leave a client out, at a cost; at none if it cannot be served anyway. */
    public Depots orLeftOut(double[] weights) {
        double[] penalty = IntStream.range(0, clients())
                .mapToDouble(client -> canServe(client) ? weights[client] : 0)
                .toArray();
        double[][] costs = Arrays.copyOf(cost, sites() + 1);
        double[] capacities = Arrays.copyOf(capacity, sites() + 1);
        int[] numbers = Arrays.copyOf(siteOf, sites() + 1);
        costs[sites()] = penalty;
        capacities[sites()] = Double.POSITIVE_INFINITY;
        numbers[sites()] = -1;
        return new Depots(
                costs, Arrays.copyOf(opening, sites() + 1), capacities, load, candidates, p, split, numbers, nodeOf);
    }

    public int sites() {
        return cost.length;
    }

    public int clients() {
        return load.length;
    }

    /** The most that a site takes. */
    double room(int site) {
        return capacity[site] * (1 + SLACK);
    }

    /** Whether every solution's cost is a whole number. */
    boolean isWhole() {
        return Stream.concat(Arrays.stream(cost), Stream.of(opening))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(amount -> amount == Math.rint(amount))
                && (!split
                        || Arrays.stream(cost)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(amount -> amount == 0 || Double.isInfinite(amount)));
    }

    private boolean canServe(int client) {
        return IntStream.range(p == 0 ? candidates : 0, sites())
                .anyMatch(site -> Double.isFinite(cost[site][client])
                        && (load[client] <= room(site) || (split && capacity[site] > 0)));
    }

    /** Returns the cost of leaving every client out, or infinity if that is no choice. */
    public double allLeftOut() {
        return sites() > 0 && siteOf[sites() - 1] < 0
                ? Arrays.stream(cost[sites() - 1]).sum()
                : Double.POSITIVE_INFINITY;
    }
}
