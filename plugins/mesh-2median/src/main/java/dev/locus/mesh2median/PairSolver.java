package dev.locus.mesh2median;

import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Mesh;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;

/** What the papers' solvers share: take the candidate column pairs, first as given and then with the axes swapped. */
abstract class PairSolver extends NamedSolver<MedianProblem, Placement> {
    private static final long REPORT_NANOS = 20_000_000;

    /** Receives a pair's lines, as columns and rows of the current orientation, and its cost. */
    interface Offers {
        void offer(double cost, int left, int leftRow, int right, int rightRow);
    }

    PairSolver(String name, String method) {
        super("mesh-2median/" + name, MedianProblem.class, "l1 2-median in the plane, " + method);
    }

    abstract Assessment assess(PointSet points, Profile profile);

    /** Returns the spacing to count in, or 0 to keep the points' own unit. */
    double step(PointSet points) {
        return 0;
    }

    /** Returns the search of one candidate column pair. */
    abstract CandidatePairs.ColumnVisitor search(
            CandidatePairs pairs, Column weights, Offers offers, SolveContext<?> context);

    /** The search that tries every candidate at its cost from region sums. */
    static CandidatePairs.ColumnVisitor tryAll(
            CandidatePairs pairs, RegionSums sums, Offers offers, SolveContext<?> context) {
        PairCost cost = new PairCost(pairs.columns(), pairs.rows(), sums);
        CandidatePairs.PairVisitor visitor =
                (a, aRow, b, bRow) -> offers.offer(cost.of(a, aRow, b, bRow), a, aRow, b, bRow);
        return (left, right) -> pairs.forEachRowPair(left, right, visitor, context);
    }

    /** On an uneven mesh a pair of rows can have m x m pairs of columns, which lemma 7 overlooks; both orientations count. */
    static double candidates(PointSet points, Profile profile) {
        if (profile.get(Detected.COLUMNS) == 0 || profile.get(Detected.ROWS) == 0) {
            return 0;
        }
        Mesh mesh = points.mesh();
        return CandidatePairs.estimate(mesh.lines(0), mesh.lines(1))
                + CandidatePairs.estimate(mesh.lines(1), mesh.lines(0));
    }

    @Override
    public final Assessment assess(MedianProblem problem, Profile profile) {
        return Manhattan.plainRefusal(problem, 2)
                .or(() -> Needs.that(
                        profile.get(Detected.DIMENSION) == 2,
                        () -> "needs two dimensions; found " + profile.get(Detected.DIMENSION)))
                .orElseGet(() -> assess(Manhattan.points(problem), profile));
    }

    @Override
    public final Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        PointSet points = Manhattan.points(problem);
        if (points.weights().positives() == 0) {
            return Manhattan.withoutDemand();
        }
        double step = step(points);
        Axis x = new Axis(points, 0, step);
        Axis y = new Axis(points, 1, step);
        BestPair best = new BestPair(problem, x, y, step > 0 ? step : 1, Precision.of(points, x, y));
        try {
            searchAll(new CandidatePairs(x, y), points.weights(), best::offer, best, context);
            searchAll(
                    new CandidatePairs(y, x),
                    points.weights(),
                    (cost, y1, x1, y2, x2) -> best.offer(cost, x1, y1, x2, y2),
                    best,
                    context);
        } catch (SolveStoppedException stopped) {
            return best.soFar();
        }
        return best.optimum();
    }

    private void searchAll(
            CandidatePairs pairs, Column weights, Offers offers, BestPair best, SolveContext<Placement> context) {
        CandidatePairs.ColumnVisitor search = search(pairs, weights, offers, context);
        long[] reported = {System.nanoTime()};
        pairs.forEachColumnPair((left, right) -> {
            search.visit(left, right);
            if (System.nanoTime() - reported[0] > REPORT_NANOS) {
                context.report(best.soFar());
                reported[0] = System.nanoTime();
            }
        });
    }
}
