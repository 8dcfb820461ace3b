package dev.locus.linfcenter;

import dev.locus.api.CenterProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.List;
import java.util.Map;
import org.pf4j.Extension;

/** The weighted 1-center in O(d n): each axis is a linear programme in two variables, solved by Megiddo's prune and search. */
@Extension
public final class OneCenterSolver extends NamedSolver<CenterProblem, Placement>
        implements Solver<CenterProblem, Placement> {
    /** Creates the solver. */
    public OneCenterSolver() {
        super(
                "linf-center/one-center",
                CenterProblem.class,
                "weighted linf 1-center by prune and search in O(d n) expected (Megiddo)");
    }

    @Override
    public Assessment assess(CenterProblem problem, Profile profile) {
        double size = problem.space().size();
        return Demands.refusal(problem)
                .or(() -> Needs.facilities(1, problem.p()))
                .orElseGet(() -> estimate(60 * size, Map.of("coordinates", size * profile.get(Detected.DIMENSION))));
    }

    @Override
    public Answer<Placement> solve(CenterProblem problem, SolveContext<Placement> context) {
        return center(new Demands(problem), context);
    }

    static Answer<Placement> center(Demands demands, SolveContext<?> context) {
        int[] points = demands.positive();
        if (points.length == 0) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        double radius = 0;
        for (int axis = 0; axis < demands.dimension(); axis++) {
            Direction up = new Direction(demands, axis, 1, demands.heaviest());
            radius = up.leastRadius(
                    up.rear(points, radius), up.opposite().rear(points, radius), Bracket.from(radius), context);
        }
        return Answer.optimal(Facility.placement(demands, List.of(Facility.serving(demands, points, radius))), radius);
    }
}
