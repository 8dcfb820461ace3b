package dev.locus.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SpacesTest {
    private static Network.Builder fork() {
        return Network.builder().edge("hub", "a", 1).edge("hub", "b", 2).edge("b", "c", 4);
    }

    @Test
    void aTreeIsRootedAtItsWeightedMedian() {
        Network network = fork().weight("c", 10).build();
        RootedTree tree = network.tree().orElseThrow();
        assertThat(network.ids().get(tree.node(tree.root()))).isEqualTo("c");
        assertThat(tree.leafCount()).isEqualTo(2);
    }

    @Test
    void loopsAndParallelEdgesLeaveATreeWithTheShorterEdge() {
        Network network = fork().edge("a", "a", 1).edge("c", "b", 3).build();
        assertThat(network.tree().orElseThrow().lengths().sum()).isEqualTo(6);
    }

    @Test
    void saysWhyANetworkIsNoTree() {
        assertThat(fork().edge("a", "c", 1).build().whyNotATree().orElseThrow()).contains("closes a cycle");
        assertThat(fork().edge("x", "y", 1).build().whyNotATree()).contains("no path joins hub and x");
        assertThat(fork().edge("a", "c", 1).weight("alone", 1).build().tree()).isEmpty();
    }

    @Test
    void aBranchWithoutWeightIsNoArmOfTheTrunk() {
        Network network = Network.builder()
                .edge("a", "m", 1)
                .edge("m", "b", 1)
                .weight("a", 2)
                .weight("m", 2)
                .weight("b", 0)
                .build();
        assertThat(network.tree().orElseThrow().trunkArm(1)).isEmpty();
    }

    @Test
    void refusesNegativeNonFiniteAndOverflowingInput() {
        assertThatThrownBy(() -> Network.builder().edge("a", "b", -2)).hasMessageContaining("-2");
        assertThatThrownBy(() -> Column.of(1, Double.NaN)).hasMessageContaining("value 1");
        assertThatThrownBy(() -> Network.builder()
                        .edge("a", "b", 1e200)
                        .weight("a", 1e200)
                        .build())
                .hasMessageContaining("overflow");
        assertThatThrownBy(() -> PointSet.builder(Metric.GEO).point(37, -122).build())
                .hasMessageContaining("swapped");
        assertThatThrownBy(() -> PointSet.builder(Metric.L1).point(4, 0).build().onTorus(4, 4))
                .hasMessageContaining("off the torus");
    }

    @Test
    void ordersAnyNumbersStably() {
        assertThat(Column.of(2.5, -1e300, 0.0, -0.0, 2.5, -3).ascendingOrder()).containsExactly(1, 5, 2, 3, 0, 4);
    }

    @Test
    void aQuarterOfTheEquatorIsAQuarterOfTheCircumference() {
        double[] distances = new double[2];
        PointSet.builder(Metric.GEO).point(180, 5).point(-180, 5).build().distancesFrom(0, distances);
        assertThat(distances[1]).isZero();
        PointSet.builder(Metric.GEO).point(0, 0).point(90, 0).build().distancesFrom(0, distances);
        assertThat(distances[1]).isCloseTo(Math.PI / 2 * 6371.0088, within(1e-9));
    }

    private static OptionalDouble spacing(double[] x, double[] y) {
        return PointSet.of(Metric.L1, List.of(Column.of(x), Column.of(y)), Column.filled(x.length, 1))
                .mesh()
                .spacing();
    }

    @Test
    void findsAUniformMeshWithMissingLinesAnOffsetAndADecimalSpacing() {
        assertThat(spacing(new double[] {5000000.1, 5000000.3, 5000000.6}, new double[] {-0.2, -0.1, 0.7})
                        .orElseThrow())
                .isCloseTo(0.1, within(1e-8));
        assertThat(spacing(new double[] {3, 9, 18}, new double[] {1, 4, 4})).hasValue(3);
    }

    @Test
    void unequalSpacingIsNotUniform() {
        assertThat(spacing(new double[] {0, 1, 2}, new double[] {0, 2, 4})).isEmpty();
        assertThat(spacing(new double[] {0, 1, Math.PI}, new double[] {0, 1, 2}))
                .isEmpty();
    }

    @Test
    void repeatedAndWeightlessPointsAreNotDistinctDemand() {
        Mesh mesh = PointSet.builder(Metric.L1)
                .point(0, 0)
                .point(0, 0)
                .weighing(2)
                .point(1, 1)
                .point(9, 9)
                .weighing(0)
                .build()
                .mesh();
        assertThat(mesh.distinctPoints()).isEqualTo(2);
        assertThat(mesh.fill()).isEqualTo(0.5);
    }
}
