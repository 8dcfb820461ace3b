package dev.locus.support;

import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import java.util.Optional;

/** The answer that a solver reports before any long phase, so that a limit or an interrupt leaves one. */
public final class FirstAnswer {
    private FirstAnswer() {}

    /** Reports and returns the best answer of an earlier solver, or else the problem's guess, if that is valid. */
    public static Optional<Answer<Placement>> report(PlacementProblem problem, SolveContext<Placement> context) {
        Placement start = context.start()
                .filter(known ->
                        known.facilities().stream().allMatch(at -> at.edge().isEmpty()))
                .or(problem::guess)
                .orElseThrow();
        Optional<Answer<Placement>> first = problem.evaluate(start).objective().stream()
                .mapToObj(objective -> Answer.feasible(start, objective)
                        .withBound(
                                problem.maximizes()
                                        ? Math.max(
                                                objective,
                                                problem.space().weights().sum()
                                                        * (problem instanceof MaxCoverProblem cover ? cover.gain(0) : 1)
                                                        * (1 + 1e-10))
                                        : 0))
                .findFirst();
        first.ifPresent(context::report);
        return first;
    }
}
