package dev.locus.largemaps;

import dev.locus.api.CenterProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class CenterSolverTest extends SolverConformance<CenterProblem, Placement> {
    @Override
    protected Solver<CenterProblem, Placement> solver() {
        return new CenterSolver();
    }
}
