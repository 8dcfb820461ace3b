package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;

class PathSplittingSolverTest extends SolverConformance<PathProblem, PathEnds> {
    @Override
    protected Solver<PathProblem, PathEnds> solver() {
        return new PathSplittingSolver();
    }
}
