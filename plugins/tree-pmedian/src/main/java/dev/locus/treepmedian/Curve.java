package dev.locus.treepmedian;

import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.Answer;
import dev.locus.support.Needs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** The least cost for each number of new facilities from 0, which both programmes give in one run. */
final class Curve {
    private Curve() {}

    /** Returns the answer with the fewest facilities that reach the least cost, and the whole curve as a detail. */
    static Answer<Placement> answer(PlacementProblem problem, double[] costs, IntFunction<int[]> positionsFor) {
        if (problem.find(OpeningCosts.class).isPresent()
                && problem.space().weights().positives() == 0) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        RootedTree tree = Needs.treeOf(problem);
        int sign = problem.maximizes() ? -1 : 1;
        List<Map<String, Object>> curve = new ArrayList<>();
        int best = 0;
        for (int count = 1; count < costs.length; count++) {
            double before = costs[best];
            best = costs[count] < before ? count : best;
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("facilities", count);
            row.put("objective", sign * costs[best] + 0.0);
            if (Double.isFinite(before)) {
                row.put("saving", before - costs[best]);
            }
            if (Double.isFinite(costs[best])) {
                curve.add(row);
            }
        }
        // The programmes serve all demand, but under a cutoff it may be cheapest to open nothing.
        Placement none = Placement.of(List.of());
        if (problem.find(OpeningCosts.class).isPresent() && problem.existing().length == 0) {
            OptionalDouble without = problem.evaluate(none).objective();
            if (without.orElse(Double.POSITIVE_INFINITY) < costs[best]) {
                return Answer.optimal(none, without.orElseThrow());
            }
        }
        if (costs[best] == Double.POSITIVE_INFINITY) {
            return Answer.infeasible("every plan has a trip that the trip cost forbids; raise `p`");
        }
        int[] nodes = Arrays.stream(positionsFor.apply(best)).map(tree::node).toArray();
        Answer<Placement> answer = Answer.optimal(Placement.atSites(problem.space(), nodes), sign * costs[best]);
        return Roles.limit(problem) == 0 ? answer : answer.withDetail("curve", curve);
    }
}
