package dev.locus.treeselection;

import dev.locus.api.PathEnds;
import dev.locus.api.PathProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import java.util.Map;
import org.pf4j.Extension;

/** Selects by splitting, which ranks each pivot by a binary search in every set: O(n log³ n) (sections 2 B and 5). */
@Extension
public final class PathSplittingSolver extends PathSolver implements Solver<PathProblem, PathEnds> {
    /** Creates the solver. */
    public PathSplittingSolver() {
        super("path-splitting", "by splitting in O(n log^3 n) expected (Megiddo, Tamir, Zemel and Chandrasekaran)");
    }

    @Override
    Assessment assess(double bytes, double entries, double ends, double nodes) {
        return estimate(
                bytes + SortedSets.bytes(0.75 * entries),
                Map.of("cuts", nodes * CostModel.log(nodes), "rounds", entries * CostModel.log(ends)));
    }

    @Override
    double kthLongest(Decomposition paths, PathProblem problem, SolveContext<?> context) {
        SortedSets sets = SortedSets.ofDistances(paths, new double[] {1}, context);
        return sets.split(length -> sets.countAtLeast(length) < problem.k()).failing();
    }
}
