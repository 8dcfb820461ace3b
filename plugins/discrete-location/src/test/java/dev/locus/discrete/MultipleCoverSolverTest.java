package dev.locus.discrete;

import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class MultipleCoverSolverTest extends SolverConformance<PlacementProblem, Placement> {
    @Override
    protected Solver<PlacementProblem, Placement> solver() {
        return new MultipleCoverSolver(Settings.none());
    }
}
