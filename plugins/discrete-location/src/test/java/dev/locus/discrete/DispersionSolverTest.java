package dev.locus.discrete;

import dev.locus.api.DispersionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class DispersionSolverTest extends SolverConformance<DispersionProblem, Placement> {
    @Override
    protected Solver<DispersionProblem, Placement> solver() {
        return new DispersionSolver();
    }
}
