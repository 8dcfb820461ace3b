package dev.locus.linfcenter;

import dev.locus.api.PartitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Collections;
import java.util.Map;
import org.pf4j.Extension;

/**
 * Tries each of the 2^d corners for the facility with the larger radius, and asks whether one more can serve the rest, in
 * O(2^d d n) (section 2). The paper takes the first radius to be the larger; here either may be.
 */
@Extension
public final class PartitionCornersSolver extends NamedSolver<PartitionProblem, Placement>
        implements Solver<PartitionProblem, Placement> {
    private static final int MOST_AXES = 30;

    /** Creates the solver. */
    public PartitionCornersSolver() {
        super(
                "linf-center/partition-corners",
                PartitionProblem.class,
                "tailored linf 2-partition by every side index in O(2^d d n) (Ko and Ching, section 2)");
    }

    @Override
    public Assessment assess(PartitionProblem problem, Profile profile) {
        return Demands.refusal(problem)
                .or(() -> Needs.that(
                        profile.get(Detected.DIMENSION) <= MOST_AXES,
                        () -> "needs at most " + MOST_AXES + " dimensions; found " + profile.get(Detected.DIMENSION)))
                .orElseGet(() -> {
                    double size = problem.space().size();
                    int dimension = profile.get(Detected.DIMENSION);
                    return estimate(
                            24 * size,
                            Map.of(
                                    "corners",
                                    Math.scalb(size * dimension, dimension),
                                    "coordinates",
                                    size * dimension));
                });
    }

    @Override
    public Answer<Placement> solve(PartitionProblem problem, SolveContext<Placement> context) {
        Demands demands = new Demands(problem);
        double[] reaches = Partitions.reaches(problem);
        int larger = reaches[0] >= reaches[1] ? 0 : 1;
        int[] points = demands.positive();
        if (points.length == 0) {
            return Answer.feasible(
                    Placement.of(Collections.nCopies(2, problem.space().site(0))));
        }
        Corners corners = new Corners(demands, points, reaches[larger]);
        for (int index = 0; index < 1 << demands.dimension(); index++) {
            context.checkpoint();
            int sides = index;
            int[][] groups = Facility.split(points, i -> {
                boolean reached =
                        demands.weight(points[i]) * corners.distance(points[i], axis -> (sides >> axis & 1) == 1)
                                <= reaches[larger];
                return reached == (larger == 1);
            });
            int[] rest = groups[1 - larger];
            if (rest.length == 0 || new Corners(demands, rest, reaches[1 - larger]).coincide()) {
                return Answer.feasible(Facility.placement(demands, Facility.servingEach(demands, groups, reaches)));
            }
        }
        return Partitions.infeasible(problem);
    }
}
