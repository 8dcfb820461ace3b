package dev.locus.largemaps;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class MedianSolverTest extends SolverConformance<MedianProblem, Placement> {
    @Override
    protected Solver<MedianProblem, Placement> solver() {
        return new MedianSolver(Settings.none());
    }
}
