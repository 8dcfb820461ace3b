package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import java.util.Map;
import org.pf4j.Extension;

/** Prices every candidate pair by range queries, in O(m n² log m) on any mesh (Golin and Zhang, theorem 1). */
@Extension
public final class RangeSolver extends PairSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public RangeSolver() {
        super(
                "range",
                "by range sums in O(m n^2 log m), which is cubic if no points share a line (Golin and Zhang, theorem 1)");
    }

    @Override
    Assessment assess(PointSet points, Profile profile) {
        double levels = DominanceSums.levels(Math.max(profile.get(Detected.COLUMNS), profile.get(Detected.ROWS)));
        return estimate(
                (60 * levels + 200) * points.size(),
                Map.of(
                        "build",
                        levels * points.size(),
                        "queries",
                        candidates(points, profile) * CostModel.log(points.size())));
    }

    @Override
    CandidatePairs.ColumnVisitor search(CandidatePairs pairs, Column weights, Offers offers, SolveContext<?> context) {
        return tryAll(pairs, new DominanceSums(pairs.columns(), pairs.rows(), weights, context), offers, context);
    }
}
