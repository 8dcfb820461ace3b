package example.linecover;

import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import org.pf4j.Extension;

/** Covers points on a line: from the left, opens the farthest site that still reaches the first uncovered point. */
@Extension
public final class SweepSolver implements Solver<CoverProblem, Placement> {
    private final int mostPoints;

    @Inject
    public SweepSolver(Settings settings) {
        mostPoints = settings.getInt("max-points", 10_000_000, 1, Integer.MAX_VALUE);
    }

    @Override
    public String id() {
        return "line-cover/sweep";
    }

    @Override
    public String description() {
        return "fewest facilities on a line, by one greedy sweep";
    }

    @Override
    public Class<CoverProblem> problemType() {
        return CoverProblem.class;
    }

    @Override
    public Assessment assess(CoverProblem problem, Profile profile) {
        if (!(problem.space() instanceof PointSet points)
                || points.dimension() != 1
                || points.isTorus()
                || points.rounding() != Rounding.NONE) {
            return Assessment.notApplicable("needs points on a plain line");
        }
        if (problem.allowsAnywhere() || problem.siteCount() < points.size() || problem.existing().length > 0) {
            return Assessment.notApplicable("needs the points themselves as sites, and no existing facilities");
        }
        if (points.size() > mostPoints) {
            return Assessment.notApplicable("takes at most " + mostPoints + " points; found " + points.size());
        }
        return Assessment.estimate(5e-8 * points.size(), 24.0 * points.size());
    }

    @Override
    public Answer<Placement> solve(CoverProblem problem, SolveContext<Placement> context) {
        PointSet points = (PointSet) problem.space();
        Column x = points.axis(0);
        int[] order = x.ascendingOrder();
        List<Location> facilities = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < order.length; i++) {
            context.checkpoint();
            if (points.weights().get(order[i]) > 0 && x.get(order[i]) - last > problem.reach()) {
                int site = i;
                while (site + 1 < order.length && x.get(order[site + 1]) - x.get(order[i]) <= problem.reach()) {
                    site++;
                }
                facilities.add(points.site(order[site]));
                last = x.get(order[site]);
            }
        }
        return Answer.optimal(Placement.of(facilities), facilities.size());
    }
}
