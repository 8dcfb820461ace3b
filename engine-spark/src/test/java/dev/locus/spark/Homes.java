package dev.locus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Result;
import dev.locus.core.Engine;
import dev.locus.core.SolveOptions;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Demand in districts, and what one engine makes of it. */
final class Homes {
    static final StructType SHAPE = StructType.fromDDL("id STRING, x DOUBLE, y DOUBLE, weight DOUBLE, district STRING");

    private Homes() {}

    static PointSet of(int size, int seed) {
        return PointLayout.TOWNS.generate(size, 2, Metric.L2, Values.whole(1, 9), seed);
    }

    static Stream<Row> rows(PointSet points, String district) {
        return IntStream.range(0, points.size())
                .mapToObj(i -> RowFactory.create(
                        district + i,
                        points.axis(0).get(i),
                        points.axis(1).get(i),
                        points.weights().get(i),
                        district));
    }

    static Result<Placement> median(PointSet points, int p) {
        try (Engine engine = Engine.builder()
                .pluginFolder(Path.of("target/classes/dev/locus/spark/plugins"))
                .build()) {
            return engine.solve(
                    MedianProblem.of(points, p), SolveOptions.defaults().withGap(points.size() > 1000 ? 0.005 : 0));
        }
    }

    /** Checks that each of two answers respects the other's bound, and that they are close. */
    static void assertAgree(double objective, double bound, Result<Placement> single) {
        assertThat(bound).isBetween(0.98 * objective, single.objective().orElseThrow() * (1 + 1e-9));
        assertThat(objective)
                .isBetween(
                        single.bound().orElseThrow() * (1 - 1e-9),
                        1.01 * single.objective().orElseThrow());
    }
}
