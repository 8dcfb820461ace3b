package dev.locus.largemaps;

import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;

/** With one cell for each facility, the bound rests on prices that fit nobody. */
class CoarseMaxCoverTest extends SolverConformance<MaxCoverProblem, Placement> {
    @Override
    protected Solver<MaxCoverProblem, Placement> solver() {
        return new MaxCoverSolver(Settings.of(Map.of("cells-per-facility", 1)));
    }
}
