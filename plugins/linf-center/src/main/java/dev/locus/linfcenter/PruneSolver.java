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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Ko and Ching's weighted 2-center in O(d² n + d² log d): each axis, each pair of axes, then a coherent labelling. */
@Extension
public final class PruneSolver extends NamedSolver<CenterProblem, Placement>
        implements Solver<CenterProblem, Placement> {
    /** Creates the solver. */
    public PruneSolver() {
        super(
                "linf-center/prune",
                CenterProblem.class,
                "weighted linf 2-center by prune and search in O(d^2 n) expected (Ko and Ching, sections 3 to 5)");
    }

    @Override
    public Assessment assess(CenterProblem problem, Profile profile) {
        return Demands.refusal(problem)
                .or(() -> Needs.facilities(2, problem.p()))
                .orElseGet(() -> {
                    double size = problem.space().size();
                    double dimension = profile.get(Detected.DIMENSION);
                    return estimate(
                            150 * size,
                            Map.of(
                                    "lines",
                                    size * dimension,
                                    "planes",
                                    size * dimension * (dimension - 1),
                                    "axis-pairs",
                                    dimension * dimension));
                });
    }

    @Override
    public Answer<Placement> solve(CenterProblem problem, SolveContext<Placement> context) {
        return centers(new Demands(problem), context);
    }

    static Answer<Placement> centers(Demands demands, SolveContext<Placement> context) {
        int[] points = demands.positive();
        if (points.length == 0) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        int origin = demands.heaviest();
        List<Direction> axes = IntStream.range(0, demands.dimension())
                .mapToObj(axis -> new Direction(demands, axis, 1, origin))
                .toList();
        // Lemma 4: no projection needs more than the whole.
        double onLines = 0;
        for (Direction up : axes) {
            onLines = Separation.radius(up, up.opposite(), points, onLines, context);
            context.report(Answer.<Placement>unknown().withBound(onLines));
        }
        List<Labelling.Choice> choices = new ArrayList<>();
        for (Direction one : axes) {
            for (Direction other : axes.subList(0, one.axis())) {
                choices.add(new Labelling.Choice(
                        one.axis(), other.axis(), true, inPlane(one, other, points, onLines, context)));
                choices.add(new Labelling.Choice(
                        one.axis(), other.axis(), false, inPlane(one, other.opposite(), points, onLines, context)));
            }
        }
        Labelling labelling = new Labelling(demands.dimension(), choices);
        double radius = Math.max(onLines, labelling.radius());
        Corners corners = new Corners(demands, points, radius);
        int[][] groups = Facility.split(
                points,
                i -> corners.distance(points[i], axis -> !labelling.isFlipped(axis))
                        < corners.distance(points[i], labelling::isFlipped));
        return Answer.optimal(
                Facility.distinct(demands, Facility.servingEach(demands, groups, new double[] {radius, radius})),
                radius);
    }

    /** Lemma 6. One facility takes both directions and the other their opposites; a point can fall between them on either side. */
    private static double inPlane(
            Direction one, Direction other, int[] points, double atLeast, SolveContext<?> context) {
        double firstSide = Separation.radius(one, other.opposite(), points, atLeast, context);
        return Separation.radius(other, one.opposite(), points, firstSide, context);
    }
}
