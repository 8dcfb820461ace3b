package dev.locus.linfcenter;

import dev.locus.api.PartitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class PartitionCornersSolverTest extends SolverConformance<PartitionProblem, Placement> {
    @Override
    protected Solver<PartitionProblem, Placement> solver() {
        return new PartitionCornersSolver();
    }
}
