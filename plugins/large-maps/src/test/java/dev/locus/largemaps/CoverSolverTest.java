package dev.locus.largemaps;

import dev.locus.api.CoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class CoverSolverTest extends SolverConformance<CoverProblem, Placement> {
    @Override
    protected Solver<CoverProblem, Placement> solver() {
        return new CoverSolver();
    }
}
