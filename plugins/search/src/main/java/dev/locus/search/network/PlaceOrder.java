package dev.locus.search.network;

import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.ClusterTree;
import dev.locus.search.aggregate.Places;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a search keeps with a network or a terrain, because it does not depend on the question: the places in the order of a tree of clusters,
 * and the graph in that order.
 *
 * @param order the node at each place
 * @param position each node's place
 * @param graph leads from a site to the demand that it serves
 * @param backwards leads from a demand to the sites that serve it; the same graph where direction does not matter
 * @param diameter about the length of the longest shortest way, or more
 */
record PlaceOrder(
        int leafSize, int[] order, int[] position, Cluster root, Graph graph, Graph backwards, double diameter) {
    static PlaceOrder of(Space space, Places given, int leafSize, SolveContext<?> context) {
        Supplier<PlaceOrder> work = () -> space instanceof Terrain terrain
                ? build(terrain, given, leafSize, context)
                : build((Network) space, given, leafSize, context);
        PlaceOrder kept = space.prepared(PlaceOrder.class, work);
        return kept.leafSize() == leafSize ? kept : work.get();
    }

    private static PlaceOrder build(Network network, Places given, int leafSize, SolveContext<?> context) {
        NetworkDivider divider = new NetworkDivider(
                Graph.of(
                        network,
                        Graph.Way.BOTH,
                        IntStream.range(0, network.size()).toArray()),
                given,
                leafSize);
        Cluster root = ClusterTree.build(given.size(), divider, context);
        int[] position = divider.position();
        Graph graph = Graph.of(network, Graph.Way.TO_DEMAND, position);
        return new PlaceOrder(
                leafSize,
                divider.order(),
                position,
                root,
                graph,
                network.travel().isPresent() ? Graph.of(network, Graph.Way.TO_FACILITY, position) : graph,
                Math.min(network.lengths().sum(), 8 * root.radius()));
    }

    private static PlaceOrder build(Terrain terrain, Places given, int leafSize, SolveContext<?> context) {
        TerrainDivider divider = new TerrainDivider(terrain, given, leafSize);
        Cluster root = ClusterTree.build(given.size(), divider, context);
        int[] order = divider.order();
        int[] position = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> position[order[place]] = place);
        Graph graph = Graph.of(terrain, Graph.Way.TO_DEMAND, order);
        return new PlaceOrder(
                leafSize,
                order,
                position,
                root,
                graph,
                terrain.surface().hasSlopes() ? Graph.of(terrain, Graph.Way.TO_FACILITY, order) : graph,
                divider.diameter());
    }
}
