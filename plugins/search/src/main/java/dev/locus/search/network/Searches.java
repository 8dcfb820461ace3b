package dev.locus.search.network;

import dev.locus.search.aggregate.Places;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The searches of one solve, which any thread may take and give back.
 *
 * @param forwards from a site to the demand that it serves
 * @param backwards from a demand to the sites that serve it
 * @param served each vertex's distance from the nearest existing facility; empty if that is not known to be finite anywhere
 */
record Searches(Graph graph, Supplier<Dijkstra> forwards, Supplier<Dijkstra> backwards, double[] served) {
    @SuppressWarnings("ReferenceEquality") // One graph for both directions needs one pool.
    static Searches of(PlaceOrder tree, Places places) {
        Graph graph = tree.graph();
        Supplier<Dijkstra> forwards = Dijkstra.pool(graph);
        double[] served = {};
        try (Dijkstra search = forwards.get()) {
            places.existing().stream().forEach(place -> search.startAt(place, 0, 0));
            if (!places.existing().isEmpty()) {
                search.finish();
                served = IntStream.range(0, graph.vertices())
                        .mapToDouble(search::distance)
                        .toArray();
            }
        }
        return new Searches(
                graph, forwards, tree.backwards() == graph ? forwards : Dijkstra.pool(tree.backwards()), served);
    }

    double served(int vertex) {
        return served.length == 0 ? Double.POSITIVE_INFINITY : served[vertex];
    }
}
