package dev.locus.largemaps.internal.capacity;

import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.largemaps.internal.terrain.Standing;
import java.util.Optional;

/** The best solution and the best bound so far. Each improvement is reported. */
public final class Best {
    private final PlacementProblem problem;
    private final SolveContext<Placement> context;
    private final int sign;
    private Optional<Placement> placement = Optional.empty();
    private double objective;
    private double bound;

    public Best(PlacementProblem problem, SolveContext<Placement> context) {
        this.problem = problem;
        this.context = context;
        sign = problem.maximizes() ? -1 : 1;
        objective = sign * Double.POSITIVE_INFINITY;
        bound = -objective;
    }

    /** Keeps a valid solution if it is the best. */
    public void offer(Placement offered) {
        double value = problem.evaluate(offered).objective().orElseThrow();
        if (sign * value < sign * objective) {
            placement = Optional.of(offered);
            objective = value;
            context.report(answer());
        }
    }

    /** Records that no solution beats a value. */
    public void prove(double value) {
        if (sign * value > sign * bound) {
            bound = value;
            context.report(answer());
        }
    }

    public Answer<Placement> answer() {
        return placement
                .map(found -> Math.abs(objective - bound) <= Standing.CLOSE_ENOUGH * objective
                        ? Answer.optimal(found, objective)
                        : Answer.feasible(found, objective).withBound(bound))
                .orElseGet(() -> Answer.<Placement>unknown().withBound(bound));
    }
}
