package dev.locus.treeselection;

import dev.locus.api.CenterProblem;
import dev.locus.api.Demand;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.CostModel;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/**
 * The paper's search for p centers (sections 6 to 8): the optimum is one of the distances, times a factor that depends on
 * the model, so it splits those candidates with the linear test. That is O(n log² n), or with facilities and demand both
 * along edges O(n min(p log² n, n log p)).
 */
@Extension
public final class CenterSelectionSolver extends NamedSolver<CenterProblem, Placement>
        implements Solver<CenterProblem, Placement> {
    private static final double MOST_SETS = 1e9;

    /** Creates the solver. */
    public CenterSelectionSolver() {
        super(
                "tree-selection/center-selection",
                CenterProblem.class,
                "p-center of a tree by selection among its distances in O(n log^2 n) expected (Megiddo, Tamir, Zemel and Chandrasekaran)");
    }

    @Override
    public Assessment assess(CenterProblem problem, Profile profile) {
        double nodes = problem.space().size();
        return Needs.network(problem.space())
                .or(() -> Needs.that(
                        !problem.allowsAnywhere() || !profile.get(Detected.WEIGHTED),
                        () -> "needs equal weights when facilities may go anywhere"))
                .or(() -> problem.allowsAnywhere() ? Needs.noExisting(problem) : Optional.empty())
                .or(() -> Needs.tree(problem.space(), profile))
                .or(() -> Needs.that(
                        sets(problem) < MOST_SETS, () -> "would have over a billion sets of candidate radii"))
                .or(() -> Decomposition.refusal(nodes, nodes))
                .orElseGet(() -> estimate(
                        Decomposition.bytes(nodes, nodes)
                                + SortedSets.bytes(sets(problem))
                                + TreeLayout.bytes(problem)
                                + RadiusSearch.placementBytes(problem),
                        Map.of("cuts", nodes * CostModel.log(nodes), "rounds", sets(problem) * CostModel.log(nodes))));
    }

    private static boolean isContinuous(CenterProblem problem) {
        return problem.allowsAnywhere() && problem.demand() == Demand.EDGES;
    }

    private static double pairs(CenterProblem problem) {
        return problem.space().size() * (problem.space().size() - 1.0) / 2;
    }

    private static double sets(CenterProblem problem) {
        double rows =
                0.6 * problem.space().size() * CostModel.log(problem.space().size());
        if (isContinuous(problem)) {
            return Math.min(rows * problem.p(), pairs(problem));
        }
        return problem.space().weights().hasEqualPositives()
                ? rows * (problem.demand() == Demand.EDGES ? 2 : 1)
                : 2.5 * rows;
    }

    @Override
    public Answer<Placement> solve(CenterProblem problem, SolveContext<Placement> context) {
        RadiusSearch search = new RadiusSearch(problem, context);
        double radius = search.suffices(0)
                ? 0
                : candidates(problem, context).split(search::suffices).passing();
        return search.optimum(radius, search.test(radius));
    }

    /** The paper's table 1, and section 8. */
    private static SortedSets candidates(CenterProblem problem, SolveContext<?> context) {
        RootedTree tree = Needs.treeOf(problem);
        Decomposition distances = new Decomposition(tree, position -> true, context);
        if (isContinuous(problem)) {
            double[] factors = IntStream.range(0, problem.p())
                    .mapToDouble(i -> 0.5 / (problem.p() - i))
                    .toArray();
            return sets(problem) < pairs(problem)
                    ? SortedSets.ofDistances(distances, factors, context)
                    : SortedSets.ofPairs(distances, factors, (long) pairs(problem), context);
        }
        if (!tree.weights().hasEqualPositives()) {
            return SortedSets.ofWeightedDistances(distances, tree.weights(), context);
        }
        double weight = tree.weights().max();
        double[] factors = problem.demand() == Demand.EDGES
                ? new double[] {0.5, 1}
                : new double[] {problem.allowsAnywhere() ? weight / 2 : weight};
        return SortedSets.ofDistances(distances, factors, context);
    }
}
