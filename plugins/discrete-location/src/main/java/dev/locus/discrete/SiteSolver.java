package dev.locus.discrete;

import dev.locus.api.Demand;
import dev.locus.api.Evaluation;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Optional;

/** What the solvers of the further models share: a finite set of sites, and the setting {@code search-before-mip}. */
abstract class SiteSolver<P extends PlacementProblem> extends NamedSolver<P, Placement> {
    private final long beforeMip;

    SiteSolver(String name, Class<P> problemType, String description, Settings settings) {
        super("discrete-location/" + name, problemType, description);
        beforeMip = Effort.configured(settings);
    }

    /** Returns why a problem at sites is not for this solver, if it is not. */
    abstract Optional<Assessment> refusal(P problem);

    /** The memory for each pair of a demand and a site. */
    abstract double bytesPerPair();

    abstract Answer<Placement> solve(P problem, Effort effort, SolveContext<Placement> context);

    @Override
    public Assessment assess(P problem, Profile profile) {
        double pairs =
                (double) problem.space().weights().positives() * (problem.siteCount() + problem.existing().length);
        return refusal(problem)
                .or(() -> Needs.that(
                        !problem.allowsAnywhere() && problem.demand() == Demand.NODES,
                        () -> "needs a finite set of sites, and demand at nodes"))
                .orElseGet(() -> estimate(bytesPerPair() * pairs, Map.of("pairs", pairs * Math.max(1, pairs / 1e7))));
    }

    @Override
    public final Answer<Placement> solve(P problem, SolveContext<Placement> context) {
        Effort effort = new Effort(beforeMip);
        return effort.annotate(solve(problem, effort, context));
    }

    /** Returns a valid placement as an answer with a bound, or as proven if the bound is NaN. */
    static Answer<Placement> answer(PlacementProblem problem, Placement placement, double bound) {
        Evaluation evaluation = problem.evaluate(placement);
        double objective = evaluation
                .objective()
                .orElseThrow(
                        () -> new IllegalStateException(evaluation.violation().orElse("")));
        return Double.isNaN(bound)
                ? Answer.optimal(placement, objective)
                : Answer.feasible(placement, objective)
                        .withBound(problem.maximizes() ? Math.max(bound, objective) : Math.min(bound, objective));
    }
}
