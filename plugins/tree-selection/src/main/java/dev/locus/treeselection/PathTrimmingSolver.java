package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import java.util.Map;
import org.pf4j.Extension;

/** Selects by trimming, which needs no ranks: O(n log² n) (sections 2 A and 5). */
@Extension
public final class PathTrimmingSolver extends PathSolver implements Solver<PathProblem, PathEnds> {
    /** Creates the solver. */
    public PathTrimmingSolver() {
        super("path-trimming", "by trimming in O(n log^2 n) expected (Megiddo, Tamir, Zemel and Chandrasekaran)");
    }

    @Override
    Assessment assess(double bytes, double entries, double ends, double nodes) {
        return estimate(
                bytes + SortedSets.bytes(0.75 * entries),
                Map.of("cuts", nodes * CostModel.log(nodes), "rounds", entries * CostModel.log(ends)));
    }

    @Override
    double kthLongest(Decomposition paths, PathProblem problem, SolveContext<?> context) {
        return SortedSets.ofDistances(paths, new double[] {1}, context).trim(problem.k());
    }
}
