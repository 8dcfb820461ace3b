package dev.locus.discrete.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.CoverProblem;
import dev.locus.api.Metric;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.search.mip.Effort;
import dev.locus.search.mip.Mip;
import dev.locus.testkit.DirectContext;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ScipProcessTest {
    private static final CoverProblem HARD =
            CoverProblem.of(PointLayout.GRID.generate(3600, 2, Metric.L2, Values.unit(), 1), 3);

    @Test
    void theProcessSolvesAModel() {
        Mip.Variable binary = new Mip.Variable(0, 1, true, 1);
        List<Mip.Row> triangle = IntStream.range(0, 3)
                .mapToObj(k -> new Mip.Row(new int[] {k, (k + 1) % 3}, new double[] {1, 1}, 1, 2))
                .toList();
        Mip.Programme model = new Mip.Programme(Collections.nCopies(3, binary), triangle, new double[0]);
        assertThat(ScipProcess.solve(model, DirectContext.of(HARD, 1))
                        .orElseThrow()
                        .wholeBound())
                .isEqualTo(2);
    }

    @Test
    void aSolveThatStopsInsideALongLinearProgrammeLeavesNothingRunning() {
        Mip mip = new Mip(HARD.space().size(), 1);
        double[] distances = new double[HARD.space().size()];
        for (int row = 0; row < distances.length; row++) {
            HARD.space().distancesFrom(row, distances);
            mip.require(
                    IntStream.range(0, distances.length)
                            .filter(site -> distances[site] <= 3)
                            .toArray(),
                    1,
                    Double.POSITIVE_INFINITY);
        }
        assertThatThrownBy(() -> mip.minimise(
                        new int[0], new Effort(0, Optional.of(new OrTools())), DirectContext.stoppingAfter(HARD, 150)))
                .isInstanceOf(SolveStoppedException.class);
        ProcessHandle.current().children().forEach(child -> child.onExit().join());
    }
}
