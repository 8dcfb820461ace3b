package dev.locus.treeselection;

import dev.locus.api.CenterProblem;
import dev.locus.api.Demand;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;

/** What both center solvers keep while they search: the radii that failed, and the best placement for a time limit. */
final class RadiusSearch {
    /** Without a time limit, no placement is measured before the search has become this long. */
    private static final long QUIET_NANOS = 1_000_000_000;

    /** Measuring a placement costs a few trials, so the search goes on for this many times as long before the next. */
    private static final int PAUSE = 20;

    private final CenterProblem problem;
    private final TreeLayout layout;
    private final SolveContext<Placement> context;
    private final double least;
    private double bound;
    private Answer<Placement> best = Answer.unknown();
    private long nextReport;

    RadiusSearch(CenterProblem problem, SolveContext<Placement> context) {
        this.problem = problem;
        this.context = context;
        layout = new TreeLayout(problem);
        least = layout.leastRadius();
        bound = least;
        nextReport = System.nanoTime() + (context.timeLeft().isPresent() ? 0 : QUIET_NANOS);
    }

    /** Facilities inside edges are objects in the answer, and only with edge demand can there be more of them than nodes. */
    static double placementBytes(CenterProblem problem) {
        boolean unbounded = problem.allowsAnywhere() && problem.demand() == Demand.EDGES;
        return 400.0
                * (unbounded
                        ? problem.p()
                        : Math.min(problem.p(), problem.space().size()));
    }

    TreeLayout layout() {
        return layout;
    }

    /** No radius below this suffices. */
    double bound() {
        return bound;
    }

    /** Tests a radius, allowing for the order in which its distance was added up. Any thread may call this. */
    Trial test(double radius) {
        return new Trial(layout, radius * layout.rounding(), problem.p(), context);
    }

    /** Tests a radius and takes note of the outcome. */
    boolean suffices(double radius) {
        return radius * layout.rounding() >= least && note(test(radius));
    }

    boolean note(Trial trial) {
        if (!trial.suffices()) {
            bound = Math.max(bound, trial.nextRadius());
        } else if (System.nanoTime() - nextReport >= 0) {
            long start = System.nanoTime();
            Placement placement = trial.placement();
            double radius = problem.evaluate(placement).objective().orElseThrow();
            best = radius < best.objective().orElse(Double.POSITIVE_INFINITY)
                    ? Answer.feasible(placement, radius)
                    : best;
            nextReport = start + PAUSE * (System.nanoTime() - start);
        }
        context.report(best.withBound(Math.min(bound, best.objective().orElse(bound))));
        return trial.suffices();
    }

    /** Returns the answer for the optimal radius, given a trial of it. */
    Answer<Placement> optimum(double radius, Trial trial) {
        // The allowance for rounding would show in the offsets, and with equal weights nothing depends on it.
        if (layout.allowsAnywhere() && problem.space().weights().hasEqualPositives()) {
            Trial exact = new Trial(layout, radius, problem.p(), context);
            return Answer.optimal((exact.suffices() ? exact : trial).placement(), radius);
        }
        return Answer.optimal(trial.placement(), radius);
    }
}
