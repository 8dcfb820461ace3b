package dev.locus.mesh2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.support.Needs;
import java.util.List;
import java.util.Optional;

/** The conditions that all solvers here share. */
final class Manhattan {
    private Manhattan() {}

    static Optional<Assessment> refusal(MedianProblem problem) {
        return Needs.points(problem.space())
                .or(() -> Needs.that(
                        points(problem).metric() == Metric.L1 || Needs.isLine(points(problem)),
                        () -> "needs the metric l1; found " + points(problem).metric()))
                .or(() -> Needs.anywhere(problem));
    }

    /** The papers' setting has no torus and no existing facilities. */
    static Optional<Assessment> plainRefusal(MedianProblem problem, int p) {
        return refusal(problem)
                .or(() -> Needs.facilities(p, problem.p()))
                .or(() -> Needs.noExisting(problem))
                .or(() -> Needs.that(!points(problem).isTorus(), () -> "does not take a torus"));
    }

    static PointSet points(MedianProblem problem) {
        return (PointSet) problem.space();
    }

    /** The cost straight from the definition, free of the cancellation in prefix sums. */
    static double cost(MedianProblem problem, Placement placement) {
        return problem.evaluate(placement).objective().orElseThrow();
    }

    static Answer<Placement> withoutDemand() {
        return Answer.optimal(Placement.of(List.of()), 0);
    }
}
