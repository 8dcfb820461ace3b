package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;

class PathCountingSolverTest extends SolverConformance<PathProblem, PathEnds> {
    @Override
    protected Solver<PathProblem, PathEnds> solver() {
        return new PathCountingSolver(Settings.of(Map.of("sample-size", 2)));
    }
}
