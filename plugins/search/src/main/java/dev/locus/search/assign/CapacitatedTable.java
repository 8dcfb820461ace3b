package dev.locus.search.assign;

import dev.locus.api.Capacities;
import dev.locus.api.Ruler;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Model;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A capacitated problem in numbers. The first sites are the candidates, of which at most p open; the rest are open already.
 *
 * @param cost by site and client, of serving all of the client; infinity if that is not allowed
 * @param least the load that each site must serve if it opens
 * @param siteOf each site's number in the space, or -1 for the one that stands for leaving a client out
 */
record CapacitatedTable(
        double[][] cost,
        double[] opening,
        double[] capacity,
        double[] least,
        double[] load,
        int candidates,
        int p,
        Rules rules,
        boolean split,
        int[] siteOf,
        int[] nodeOf) {
    /** Loads may pass a capacity by this share, which is rounding and within what the problem allows. */
    private static final double SLACK = 1e-12;

    /** What a client's trip of some length costs. */
    interface Trips {
        double cost(int client, double distance);
    }

    /** Returns the distance from each candidate, and then each existing facility, to each client. */
    static double[][] distances(Model model, SolveContext<?> context) {
        int[] sites = IntStream.concat(Arrays.stream(model.sites()), Arrays.stream(model.existing()))
                .toArray();
        double[][] distances = new double[sites.length][];
        Ruler ruler = model.space().rulerTo(model.demand(), sites.length);
        context.parallel(sites.length, site -> {
            context.checkpoint();
            distances[site] = ruler.from(sites[site]);
        });
        return distances;
    }

    /** Returns the table for some distances. If clients may be left out, each at a cost, one more site stands for that. */
    static CapacitatedTable of(Model model, double[][] distances, Trips trips, Optional<double[]> leftOut) {
        Capacities capacities = model.capacities().orElseThrow();
        int[] nodes = model.demand();
        int candidates = model.sites().length;
        int[] siteOf = Stream.of(model.sites(), model.existing(), leftOut.isPresent() ? new int[] {-1} : new int[0])
                .flatMapToInt(Arrays::stream)
                .toArray();
        double[][] cost = new double[siteOf.length][];
        Arrays.setAll(
                cost,
                site -> siteOf[site] < 0
                        ? leftOut.orElseThrow()
                        : IntStream.range(0, nodes.length)
                                .mapToDouble(client -> Double.isInfinite(distances[site][client])
                                        ? Double.POSITIVE_INFINITY
                                        : trips.cost(client, distances[site][client]))
                                .toArray());
        return new CapacitatedTable(
                cost,
                IntStream.range(0, siteOf.length)
                        .mapToDouble(site -> site < candidates ? model.openingCost(siteOf[site]) : 0)
                        .toArray(),
                Arrays.stream(siteOf)
                        .mapToDouble(site -> site < 0 ? Double.POSITIVE_INFINITY : capacities.capacity(site))
                        .toArray(),
                IntStream.range(0, siteOf.length)
                        .mapToDouble(site -> site < candidates && !model.isBuilt(siteOf[site])
                                ? capacities.leastLoad(siteOf[site])
                                : 0)
                        .toArray(),
                Arrays.stream(nodes)
                        .mapToDouble(capacities.loads(model.space())::get)
                        .toArray(),
                candidates,
                Math.min(candidates, model.most()),
                model.rules().on(siteOf),
                capacities.isSplit(),
                siteOf,
                nodes);
    }

    int sites() {
        return cost.length;
    }

    int clients() {
        return load.length;
    }

    /** The most that a site takes. */
    double room(int site) {
        return capacity[site] * (1 + SLACK);
    }

    /** Whether a load is less than an open site must serve. */
    boolean isShort(int site, double taken) {
        return taken < least[site] * (1 - 100 * SLACK);
    }

    CapacitatedTable withoutLeastLoads() {
        return new CapacitatedTable(
                cost, opening, capacity, new double[least.length], load, candidates, p, rules, split, siteOf, nodeOf);
    }

    boolean hasLeastLoads() {
        return Arrays.stream(least).anyMatch(own -> own > 0);
    }

    /** Returns some candidates, ascending, and the sites that are open already. */
    int[] withExisting(int[] opened) {
        return IntStream.concat(Arrays.stream(opened).sorted(), IntStream.range(candidates, sites()))
                .toArray();
    }

    /** The open sites hold all the load between them. Every plan keeps this row, but the bound is much better for knowing it. */
    Optional<Inequality> enoughRoom() {
        double total = Arrays.stream(load).sum();
        return Optional.of(total)
                .filter(all -> all > 0)
                .map(all -> Inequality.of(
                        "the capacities",
                        IntStream.range(0, sites()).toArray(),
                        IntStream.range(0, sites())
                                .mapToDouble(site -> -Math.min(1, room(site) / all))
                                .toArray(),
                        -1 + 1e-10));
    }

    /** Whether every plan's cost is a whole number. */
    boolean isWhole() {
        return Stream.concat(Arrays.stream(cost), Stream.of(opening))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(amount -> amount == Math.rint(amount))
                && (!split
                        || Arrays.stream(cost)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(amount -> amount == 0 || Double.isInfinite(amount)));
    }

    /** Returns more than any plan costs. */
    double ceiling() {
        double most = Arrays.stream(opening).sum()
                + IntStream.range(0, clients())
                        .mapToDouble(client -> Arrays.stream(cost)
                                .mapToDouble(costs -> costs[client])
                                .filter(Double::isFinite)
                                .max()
                                .orElse(0))
                        .sum();
        return most == 0 ? 1 : 2 * most;
    }

    /** Whether a site can open and take some of a client. */
    boolean mayServe(int site, int client) {
        return (p > 0 || site >= candidates)
                && Double.isFinite(cost[site][client])
                && (load[client] <= room(site) || (split && capacity[site] > 0));
    }
}
