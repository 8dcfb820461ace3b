package dev.locus.treepmedian;

import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class MaxCoverSolverTest extends SolverConformance<MaxCoverProblem, Placement> {
    @Override
    protected Solver<MaxCoverProblem, Placement> solver() {
        return new MaxCoverSolver();
    }
}
