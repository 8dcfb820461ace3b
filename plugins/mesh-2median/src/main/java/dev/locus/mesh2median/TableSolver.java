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
import org.pf4j.Extension;

/** Prices every candidate pair from prefix tables, in O(M N²) on a uniform mesh (Golin and Zhang, theorem 2). */
@Extension
public final class TableSolver extends PairSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public TableSolver() {
        super(
                "table",
                "on a uniform mesh by prefix tables in O(M N^2), empty lines included (Golin and Zhang, theorem 2)");
    }

    @Override
    Assessment assess(PointSet points, Profile profile) {
        return PrefixTables.refusal(points, profile)
                .orElseGet(() -> estimate(
                        24 * PrefixTables.cells(points) + 48.0 * points.size(),
                        Map.of(
                                "points",
                                (double) points.size(),
                                "cells",
                                PrefixTables.cells(points),
                                "pairs",
                                candidates(points, profile))));
    }

    @Override
    double step(PointSet points) {
        return points.mesh().spacing().orElseThrow();
    }

    @Override
    CandidatePairs.ColumnVisitor search(CandidatePairs pairs, Column weights, Offers offers, SolveContext<?> context) {
        return tryAll(pairs, new PrefixTables(pairs.columns(), pairs.rows(), weights), offers, context);
    }
}
