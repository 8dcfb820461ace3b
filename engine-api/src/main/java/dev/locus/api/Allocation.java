package dev.locus.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which site serves what share of which node, where {@link Capacities} keep that from being the nearest. */
public final class Allocation {
    private final int[] nodes;
    private final int[] sites;
    private final double[] shares;

    private Allocation(int[] nodes, int[] sites, double[] shares) {
        this.nodes = nodes;
        this.sites = sites;
        this.shares = shares;
    }

    /** Returns the allocation whose k-th part gives a share, above 0 and at most 1, of a node to a site. */
    public static Allocation of(int[] nodes, int[] sites, double[] shares) {
        if (nodes.length != sites.length
                || nodes.length != shares.length
                || !IntStream.range(0, nodes.length).allMatch(k -> nodes[k] >= 0 && shares[k] > 0 && shares[k] <= 1)) {
            throw new IllegalArgumentException("each part needs a node, a site and a share above 0 and at most 1");
        }
        return new Allocation(nodes.clone(), sites.clone(), shares.clone());
    }

    /** Returns the number of parts. */
    public int size() {
        return nodes.length;
    }

    /** Returns a part's node. */
    public int node(int part) {
        return nodes[part];
    }

    /** Returns a part's site. */
    public int site(int part) {
        return sites[part];
    }

    /** Returns a part's share of its node. */
    public double share(int part) {
        return shares[part];
    }

    /** Each part's distance. */
    private double[] distances(Space space) {
        double[] distances = new double[size()];
        double[] all = new double[space.size()];
        int measured = -1;
        for (int part :
                Column.wrap(Arrays.stream(sites).asDoubleStream().toArray()).ascendingOrder()) {
            if (sites[part] != measured) {
                measured = sites[part];
                space.distancesFrom(measured, all);
            }
            distances[part] = all[nodes[part]];
        }
        return distances;
    }

    /** What the parts leave of each node, as a block of trips that cannot be made. */
    Nearest rest(Space space) {
        double[] left = space.weights().toArray();
        IntStream.range(0, size())
                .forEach(k -> left[nodes[k]] -= shares[k] * space.weights().get(nodes[k]));
        int[] missed = IntStream.range(0, left.length)
                .filter(node -> left[node] > 1e-9 * space.weights().get(node))
                .toArray();
        return new Nearest(
                0,
                missed.length,
                Arrays.stream(missed).mapToDouble(node -> left[node]).toArray(),
                k -> missed[k],
                Arrays.stream(missed)
                        .mapToDouble(node -> Double.POSITIVE_INFINITY)
                        .toArray(),
                Arrays.stream(missed).map(node -> -1).toArray());
    }

    /** The parts as one block, each weighing its share. */
    Nearest trips(Space space, List<Location> facilities) {
        Map<Integer, Integer> numbers = new HashMap<>();
        IntStream.range(0, facilities.size())
                .forEach(f -> numbers.put(facilities.get(f).site().orElseThrow(), f));
        return new Nearest(
                0,
                size(),
                IntStream.range(0, size())
                        .mapToDouble(k -> shares[k] * space.weights().get(nodes[k]))
                        .toArray(),
                this::node,
                distances(space),
                Arrays.stream(sites).map(site -> numbers.getOrDefault(site, -1)).toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Allocation that
                && Arrays.equals(nodes, that.nodes)
                && Arrays.equals(sites, that.sites)
                && Arrays.equals(shares, that.shares);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(nodes), Arrays.hashCode(sites), Arrays.hashCode(shares));
    }
}
