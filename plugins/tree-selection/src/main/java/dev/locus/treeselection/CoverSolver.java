package dev.locus.treeselection;

import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import dev.locus.support.Unserved;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The fewest facilities for a radius, in O(n): the linear {@link Trial} by itself. */
@Extension
public final class CoverSolver extends NamedSolver<CoverProblem, Placement> implements Solver<CoverProblem, Placement> {
    /** Creates the solver. */
    public CoverSolver() {
        super(
                "tree-selection/cover",
                CoverProblem.class,
                "fewest facilities for a radius on a tree, by one sweep in O(n)");
    }

    @Override
    public Assessment assess(CoverProblem problem, Profile profile) {
        return Needs.tree(problem.space(), profile).orElseGet(() -> {
            double nodes = problem.space().size();
            double spaced = problem.radius() > 0
                    ? 1 + ((Network) problem.space()).lengths().sum() / (2 * problem.radius())
                    : nodes;
            boolean continuous = problem.allowsAnywhere() && problem.demand() == Demand.EDGES;
            double facilities = continuous ? spaced : Math.min(spaced, nodes);
            // The spacing overstates what a bushy tree needs, so memory is counted only where edges make it certain.
            return estimate(
                    TreeLayout.bytes(problem) + (continuous ? 400 : 12) * facilities,
                    Map.of("nodes", nodes, "facilities", facilities));
        });
    }

    @Override
    public Answer<Placement> solve(CoverProblem problem, SolveContext<Placement> context) {
        TreeLayout layout = new TreeLayout(problem);
        RootedTree tree = layout.tree();
        if (layout.leastRadius() > problem.reach()) {
            int[] beyond = IntStream.range(0, tree.size())
                    .filter(v -> layout.leastRadius(v) > problem.reach())
                    .toArray();
            return layout.edgesAreDemand()
                    ? edgeOutOfReach(problem, tree, beyond)
                    : Unserved.answer(
                            problem.space(),
                            Arrays.stream(beyond).map(tree::node).toArray(),
                            OptionalDouble.of(problem.radius()));
        }
        if (layout.edgesAreDemand() && problem.radius() == 0 && tree.lengths().sum() > 0) {
            return edgeOutOfReach(
                    problem,
                    tree,
                    IntStream.range(0, tree.size())
                            .filter(v -> tree.lengths().get(v) > 0)
                            .toArray());
        }
        Trial fewest = new Trial(layout, problem.reach(), Long.MAX_VALUE, context);
        // The tolerance on the radius would show in the offsets, so it is used only if it saves a facility.
        Trial tidy = layout.allowsAnywhere() ? new Trial(layout, problem.radius(), fewest.opened(), context) : fewest;
        Placement placement = (tidy.suffices() ? tidy : fewest).placement();
        return Answer.optimal(placement, placement.facilities().size());
    }

    private static Answer<Placement> edgeOutOfReach(CoverProblem problem, RootedTree tree, int[] positions) {
        Ids ids = problem.space().ids();
        int lower = positions[0];
        return Answer.infeasible("no facilities bring all of the edge from " + ids.get(tree.node(lower)) + " to "
                + ids.get(tree.node(tree.parent(lower))) + " within " + Unserved.text(problem.radius())
                + (positions.length > 1 ? "; more edges are like it" : ""));
    }
}
