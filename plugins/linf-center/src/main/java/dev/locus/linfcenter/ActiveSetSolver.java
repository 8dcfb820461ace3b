package dev.locus.linfcenter;

import dev.locus.api.CenterProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;

/**
 * The fast path for one or two centers: solves a small {@link ActiveSet} exactly until its facilities serve every point.
 * The rounds are bounded, and past the bound prune and search takes over, so no input makes this quadratic.
 */
@Extension
public final class ActiveSetSolver extends NamedSolver<CenterProblem, Placement>
        implements Solver<CenterProblem, Placement> {
    /** A point within this of the radius, relatively, is served: far above rounding, far below the promised 1e-9. */
    private static final double TOLERANCE = 1e-12;

    private final int mostRounds;

    /** Creates the solver. Its setting {@code max-rounds} bounds the rounds. */
    @Inject
    public ActiveSetSolver(Settings settings) {
        super(
                "linf-center/active-set",
                CenterProblem.class,
                "weighted linf 1- or 2-center on an active set, usually in a few scans and with a certificate; else by prune and search");
        mostRounds = settings.getInt("max-rounds", 100, 1, 10_000);
    }

    @Override
    public Assessment assess(CenterProblem problem, Profile profile) {
        return Demands.refusal(problem)
                .or(() -> Needs.that(problem.p() <= 2, () -> "needs p = 1 or 2; found " + problem.p()))
                .orElseGet(() -> estimate(
                        ActiveSet.bytes((PointSet) problem.space()), ActiveSet.work((PointSet) problem.space())));
    }

    @Override
    public Answer<Placement> solve(CenterProblem problem, SolveContext<Placement> context) {
        Demands demands = new Demands(problem);
        ActiveSet active = new ActiveSet(demands, context);
        for (int round = 0; round < mostRounds; round++) {
            Conflicts conflicts = new Conflicts(active, problem.p());
            double radius = conflicts.radius();
            int[] points = active.points();
            List<Facility> facilities = Facility.servingEach(
                    demands, Facility.split(points, conflicts::isSecond), new double[] {radius, radius});
            context.report(Answer.<Placement>unknown().withBound(radius));
            if (!active.addMissedBy(
                    new Fit(facilities, new double[] {radius * (1 + TOLERANCE), radius * (1 + TOLERANCE)}))) {
                Answer<Placement> answer = Answer.optimal(Facility.distinct(demands, facilities), radius);
                if (radius > 0) {
                    int[] proof = problem.p() == 1 ? conflicts.criticalPair() : conflicts.oddCycle();
                    answer = answer.withDetail(
                            problem.p() == 1 ? "criticalPair" : "oddCycle",
                            demands.ids(Arrays.stream(proof)
                                    .map(place -> points[place])
                                    .toArray()));
                }
                return answer.withDetail("scans", active.scans());
            }
        }
        return (problem.p() == 1 ? OneCenterSolver.center(demands, context) : PruneSolver.centers(demands, context))
                .withDetail("fallback", "prune and search");
    }
}
