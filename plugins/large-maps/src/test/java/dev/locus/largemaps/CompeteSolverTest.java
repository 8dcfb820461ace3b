package dev.locus.largemaps;

import dev.locus.api.CompetitionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class CompeteSolverTest extends SolverConformance<CompetitionProblem, Placement> {
    @Override
    protected Solver<CompetitionProblem, Placement> solver() {
        return new CompeteSolver(Settings.none());
    }
}
