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
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.pf4j.Extension;

/**
 * Prices only the pairs whose left facility is a median of its own demand, in O(M N log N) expected on a uniform mesh (Golin
 * and Zhang, theorem 3). Slide a pair along its columns, and the left one's demand only grows or only shrinks; so those
 * pairs form an interval, which binary search finds.
 */
@Extension
public final class IntervalSolver extends PairSolver implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public IntervalSolver() {
        super(
                "interval",
                "on a uniform mesh by valid intervals in O(M N log N) expected, empty lines included (Golin and Zhang, theorem 3)");
    }

    @Override
    Assessment assess(PointSet points, Profile profile) {
        return PrefixTables.refusal(points, profile).orElseGet(() -> {
            double across = (double) points.mesh().span(0);
            double down = (double) points.mesh().span(1);
            double slides = Math.min(across, down)
                    * (profile.get(Detected.COLUMNS) * CostModel.log(down)
                            + profile.get(Detected.ROWS) * CostModel.log(across));
            return estimate(
                    24 * PrefixTables.cells(points) + 48.0 * points.size(),
                    Map.of("points", (double) points.size(), "cells", PrefixTables.cells(points), "searches", slides));
        });
    }

    @Override
    double step(PointSet points) {
        return points.mesh().spacing().orElseThrow();
    }

    @Override
    CandidatePairs.ColumnVisitor search(CandidatePairs pairs, Column weights, Offers offers, SolveContext<?> context) {
        PairCost cost =
                new PairCost(pairs.columns(), pairs.rows(), new PrefixTables(pairs.columns(), pairs.rows(), weights));
        int[] lineOfRow = new int[(int) pairs.rows().extent() + 1];
        Arrays.fill(lineOfRow, -1);
        for (int line = 0; line < pairs.rows().size(); line++) {
            lineOfRow[(int) pairs.rows().at(line)] = line;
        }
        return (left, right) -> {
            int most = (int) Math.min(
                    pairs.rows().extent(),
                    pairs.columns().at(right) - pairs.columns().at(left));
            for (int rise = -most; rise <= most; rise++) {
                context.checkpoint();
                slide(cost, left, right, rise, lineOfRow, offers);
            }
        };
    }

    /** Offers the valid pairs on two columns whose right facility is {@code rise} rows above the left. */
    private static void slide(PairCost cost, int left, int right, int rise, int[] lineOfRow, Offers offers) {
        Axis columns = cost.columns();
        double largest = columns.total() * (columns.extent() + cost.rows().extent());
        double slack = columns.weightError() == 0 && largest < 0x1p50
                ? 0
                : 2 * columns.weightError() + largest * Axis.ROUNDING;
        int count = lineOfRow.length - Math.abs(rise);
        // Positions are counted in the direction in which the left facility's demand grows.
        IntUnaryOperator row = position -> rise >= 0 ? position : lineOfRow.length - 1 - position;
        IntToDoubleFunction weight = position -> cost.leftWeight(
                columns.at(left), row.applyAsInt(position), columns.at(right), row.applyAsInt(position) + rise);
        int first = 0;
        for (int end = count; first < end; ) {
            int middle = (first + end) >>> 1;
            if (weight.applyAsDouble(middle) >= 2 * columns.weightBefore(left) - slack) {
                end = middle;
            } else {
                first = middle + 1;
            }
        }
        for (int position = first;
                position < count && weight.applyAsDouble(position) <= 2 * columns.weightBefore(left + 1) + slack;
                position++) {
            int leftRow = lineOfRow[row.applyAsInt(position)];
            int rightRow = lineOfRow[row.applyAsInt(position) + rise];
            if (leftRow >= 0 && rightRow >= 0) {
                offers.offer(cost.of(left, leftRow, right, rightRow), left, leftRow, right, rightRow);
            }
        }
    }
}
