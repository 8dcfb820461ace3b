package dev.locus.benchmarks;

import dev.locus.api.Network;
import dev.locus.api.Ruler;
import dev.locus.api.Travel;
import dev.locus.core.Engine;
import dev.locus.io.Instance;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** A table of travel times on streets, beside JGraphT's Dijkstra from each site. Both fill it on one thread. */
final class StreetTable {
    private static final int SIZE = 2000;

    /** Every row costs JGraphT the same, so it fills only the first so many, and its time is scaled up. */
    private static final int SAMPLE = 100;

    private StreetTable() {}

    static void compare(Engine engine, Path roads, Path homes) {
        Network streets = (Network) Instance.reader()
                .plugins(() -> engine)
                .roads(roads)
                .travel(Travel.FROM_FACILITY)
                .read(homes)
                .space();
        SplittableRandom random = new SplittableRandom(1);
        int[] sites = random.ints(SIZE, 0, streets.size()).toArray();
        int[] clients = random.ints(SIZE, 0, streets.size()).toArray();
        double[][] ours = new double[SIZE][];
        double ourTime = Timer.elapsed(() -> {
            Ruler ruler = streets.rulerTo(clients, SIZE);
            Arrays.setAll(ours, k -> ruler.from(sites[k]));
        });
        Graph<Integer, DefaultWeightedEdge> graph = copy(streets);
        double[][] theirs = new double[SAMPLE][];
        double theirTime = (double) SIZE
                / SAMPLE
                * Timer.elapsed(() -> Arrays.setAll(theirs, k -> {
                    SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
                            new DijkstraShortestPath<>(graph).getPaths(sites[k]);
                    return Arrays.stream(clients).mapToDouble(paths::getWeight).toArray();
                }));
        for (int at = 0; at < SAMPLE * SIZE; at++) {
            if (Math.abs(ours[at / SIZE][at % SIZE] - theirs[at / SIZE][at % SIZE]) > 1e-6) {
                throw new IllegalStateException("the tables differ for the site " + sites[at / SIZE]);
            }
        }
        Benchmarks.header("Table", "Nodes", "locus", "JGraphT", "JGraphT / locus");
        Benchmarks.row(
                SIZE + " x " + SIZE,
                streets.size(),
                Benchmarks.time(ourTime),
                Benchmarks.time(theirTime),
                Benchmarks.ratio(theirTime / ourTime));
    }

    private static Graph<Integer, DefaultWeightedEdge> copy(Network streets) {
        Graph<Integer, DefaultWeightedEdge> graph = new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        IntStream.range(0, streets.size()).forEach(graph::addVertex);
        for (int edge = 0; edge < streets.edgeCount(); edge++) {
            graph.setEdgeWeight(
                    graph.addEdge(streets.from(edge), streets.to(edge)),
                    streets.lengths().get(edge));
        }
        return graph;
    }
}
