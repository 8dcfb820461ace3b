package dev.locus.largemaps;

import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;

/** With one cell for each facility, the bound rests on prices that fit nobody. */
class CoarseMedianTest extends SolverConformance<MedianProblem, Placement> {
    @Override
    protected Solver<MedianProblem, Placement> solver() {
        return new MedianSolver(Settings.of(Map.of("cells-per-facility", 1)));
    }
}
