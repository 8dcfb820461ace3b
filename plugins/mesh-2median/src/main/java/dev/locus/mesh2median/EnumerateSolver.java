package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import java.util.Map;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Measures every candidate pair against every point, in O(m n² q) (Lau, Cheng and Tse, figure 5). */
@Extension
public final class EnumerateSolver extends PairSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public EnumerateSolver() {
        super(
                "enumerate",
                "by measuring each candidate pair in O(m n^2 q), which is quartic if no points share a line (Lau, Cheng and Tse)");
    }

    @Override
    Assessment assess(PointSet points, Profile profile) {
        double pairs = candidates(points, profile);
        return estimate(
                72.0 * points.size(),
                Map.of("points", (double) points.size(), "pairs", pairs, "distances", pairs * points.size()));
    }

    @Override
    CandidatePairs.ColumnVisitor search(CandidatePairs pairs, Column weights, Offers offers, SolveContext<?> context) {
        Axis columns = pairs.columns();
        Axis rows = pairs.rows();
        double[] x =
                IntStream.range(0, weights.size()).mapToDouble(columns::ofPoint).toArray();
        double[] y =
                IntStream.range(0, weights.size()).mapToDouble(rows::ofPoint).toArray();
        CandidatePairs.PairVisitor visitor = (a, aRow, b, bRow) -> {
            context.checkpoint();
            offers.offer(
                    cost(x, y, weights, columns.at(a), rows.at(aRow), columns.at(b), rows.at(bRow)), a, aRow, b, bRow);
        };
        return (left, right) -> pairs.forEachRowPair(left, right, visitor, context);
    }

    private static double cost(double[] x, double[] y, Column weights, double x1, double y1, double x2, double y2) {
        double cost = 0;
        for (int i = 0; i < x.length; i++) {
            cost += weights.get(i)
                    * Math.min(Math.abs(x[i] - x1) + Math.abs(y[i] - y1), Math.abs(x[i] - x2) + Math.abs(y[i] - y2));
        }
        return cost;
    }
}
