package dev.locus.mesh2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;
import java.util.SplittableRandom;

class BoundSolverTest extends SolverConformance<MedianProblem, Placement> {
    @Override
    protected Solver<MedianProblem, Placement> solver() {
        return new BoundSolver(Settings.of(Map.of("leaf-size", 1)));
    }

    /** Beyond six coordinates even tiny instances take a while, and brute force cannot follow. */
    @Override
    protected MedianProblem problem(SplittableRandom random) {
        MedianProblem problem;
        do {
            problem = super.problem(random);
        } while (!(problem.space() instanceof PointSet points) || problem.p() * points.dimension() > 6);
        return problem;
    }
}
