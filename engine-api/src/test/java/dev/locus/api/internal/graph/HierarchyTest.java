package dev.locus.api.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    @Test
    void measuresAsDijkstraDoesHoweverFarItContracts() {
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int nodes = random.nextInt(1, 80);
            int edges = random.nextInt(4 * nodes);
            Adjacency graph = new Adjacency(
                    nodes,
                    random.ints(edges, 0, nodes).toArray(),
                    random.ints(edges, 0, nodes).toArray(),
                    random.ints(edges, 0, 6).asDoubleStream().toArray(),
                    random.nextBoolean());
            int[] targets = random.ints(random.nextInt(nodes + 1), 0, nodes).toArray();
            Hierarchy hierarchy = new Hierarchy(graph, targets, 1 << random.nextInt(12));
            for (int source = 0; source < nodes; source++) {
                double[] distance = new double[nodes];
                Arrays.fill(distance, Double.POSITIVE_INFINITY);
                distance[source] = 0;
                graph.spread(distance, new int[nodes], Double.POSITIVE_INFINITY);
                assertThat(hierarchy.from(source))
                        .as("seed %d", seed)
                        .containsExactly(Arrays.stream(targets)
                                .mapToDouble(target -> distance[target])
                                .toArray());
            }
        }
    }
}
