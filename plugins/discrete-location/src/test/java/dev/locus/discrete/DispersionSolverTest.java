package dev.locus.discrete;

import dev.locus.api.DispersionProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class DispersionSolverTest extends SolverConformance<DispersionProblem, Placement> {
    @Override
    protected Solver<DispersionProblem, Placement> solver() {
        return new DispersionSolver();
    }

    @Nested
    class OnClusters extends SolverConformance<DispersionProblem, Placement> {
        @Override
        protected Solver<DispersionProblem, Placement> solver() {
            return new DispersionSolver(Settings.of(Map.of("clusters-from", 0)));
        }
    }
}
