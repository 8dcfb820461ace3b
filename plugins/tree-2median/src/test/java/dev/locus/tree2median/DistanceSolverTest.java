package dev.locus.tree2median;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class DistanceSolverTest extends SolverConformance<MedianProblem, Placement> {
    @Override
    protected Solver<MedianProblem, Placement> solver() {
        return new DistanceSolver();
    }
}
