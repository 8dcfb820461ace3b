package dev.locus.mesh2median;

import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Selection;
import java.util.List;
import java.util.Map;
import org.pf4j.Extension;

/** The Manhattan distance is a sum over axes, so the 1-median is a weighted median on each: O(q) by selection (Lau, theorem 3.1). */
@Extension
public final class OneMedianSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public OneMedianSolver() {
        super(
                "mesh-2median/one-median",
                MedianProblem.class,
                "l1 1-median in any dimension, by weighted selection in O(q) expected (Lau, Cheng and Tse)");
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        double size = problem.space().size();
        return Manhattan.plainRefusal(problem, 1)
                .orElseGet(() -> estimate(16 * size, Map.of("coordinates", size * profile.get(Detected.DIMENSION))));
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        PointSet points = Manhattan.points(problem);
        double[] median = new double[points.dimension()];
        for (int k = 0; k < median.length; k++) {
            context.checkpoint();
            median[k] = Selection.weighted(
                    points.axis(k).toArray(),
                    points.weights().toArray(),
                    points.size(),
                    points.weights().sum() / 2);
        }
        Placement placement = Placement.of(List.of(Location.at(median)));
        return Answer.optimal(placement, Manhattan.cost(problem, placement));
    }
}
